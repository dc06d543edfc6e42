import { sumOver, type Interference } from './interference.js';
import { lawMoments } from './light-law.js';

export interface Moments {
  readonly mean: number;
  readonly variance: number;
}

/** The MAI's mean and variance, over all receivers together. */
export function maiMoments({ laws, crowds, weights }: Interference, spreadDb: number): Moments {
  const halfSpread = (spreadDb * Math.LN10) / 20;
  const powerMoment = (order: number): number =>
    spreadDb === 0 ? 1 : Math.sinh(order * halfSpread) / (order * halfSpread);
  const moments = laws.map(lawMoments);
  const means = moments.map(({ mean }) => mean * powerMoment(1));
  const variances = moments.map(
    ({ meanSquare }, law) => meanSquare * powerMoment(2) - means[law] ** 2,
  );

  const crowdMeans = crowds.map((crowd) => sumOver(crowd, means));
  const mean = crowdMeans.reduce((total, value, index) => total + weights[index] * value, 0);
  const variance = crowds.reduce(
    (total, crowd, index) =>
      total + weights[index] * (sumOver(crowd, variances) + (crowdMeans[index] - mean) ** 2),
    0,
  );
  return { mean, variance };
}
