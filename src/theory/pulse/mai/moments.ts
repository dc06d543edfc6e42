import type { PulseLink } from '../../../channel/link.js';
import { spreadOf } from '../../../channel/path/power.js';
import { sumOver, type Interference } from './interference.js';
import { momentsOf } from '../pairs/piecewise.js';
import { fadeMeanSquare, fadesAlone } from './powers.js';

export interface Moments {
  readonly mean: number;
  readonly variance: number;
}

/** The MAI's mean and variance, over all receivers together, before any shared fade. */
export function maiMoments(
  link: PulseLink,
  { distributions, interfererSets, weights }: Interference,
): Moments {
  const spread = spreadOf(link);
  const powerSquared = spread.moment(2) * (fadesAlone(link) ? fadeMeanSquare(link.fading!) : 1);
  const moments = distributions.map(momentsOf);
  const means = moments.map(({ mean }) => mean * spread.moment(1));
  const variances = moments.map(
    ({ meanSquare }, distribution) => meanSquare * powerSquared - means[distribution] ** 2,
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

/** var(h·I) = E h²·(var I + (E I)²) − (E I)². */
export function underSharedFade({ fading }: PulseLink, { mean, variance }: Moments): Moments {
  if (!fading?.shared) return { mean, variance };
  return { mean, variance: fadeMeanSquare(fading) * (variance + mean ** 2) - mean ** 2 };
}
