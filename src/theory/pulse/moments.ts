import { PowerSpread } from '../../channel/power.js';
import { sumOver, type Interference } from './interference.js';
import { momentsOf } from './piecewise.js';

export interface Moments {
  readonly mean: number;
  readonly variance: number;
}

/** The MAI's mean and variance, over all receivers together. */
export function maiMoments(
  { distributions, interfererSets, weights }: Interference,
  spread: PowerSpread,
): Moments {
  const moments = distributions.map(momentsOf);
  const means = moments.map(({ mean }) => mean * spread.moment(1));
  const variances = moments.map(
    ({ meanSquare }, distribution) => meanSquare * spread.moment(2) - means[distribution] ** 2,
  );

  const setMeans = interfererSets.map((interferers) => sumOver(interferers, means));
  const mean = setMeans.reduce((total, value, index) => total + weights[index] * value, 0);
  const variance = interfererSets.reduce(
    (total, interferers, index) =>
      total + weights[index] * (sumOver(interferers, variances) + (setMeans[index] - mean) ** 2),
    0,
  );
  return { mean, variance };
}
