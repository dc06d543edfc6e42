import { weightOf, type PulseLink } from '../../../channel/link.js';
import { TIE_TOLERANCE } from '../../../channel/ties.js';
import { gaussianTail } from '../../../math/gaussian.js';
import { log2 } from '../../../math/portable.js';
import { errorCurve, RATE_BEYOND, type ErrorCurve } from '../../decision/error-curve.js';
import type { Moments } from './moments.js';

export { decisiveMai } from '../../decision/error-curve.js';

/** The distribution of the MAI below a limit, and the probability of the rest. */
export interface MaiDistribution {
  /** The values that have a probability of their own. */
  readonly atoms: ReadonlyMap<number, number>;
  /** The probability spread over each step of the grid, whose end is the limit. */
  readonly steps: Float64Array;
  readonly stepsPerPulse: number;
  readonly beyond: number;
}

/** The mixture of many sets of interferers. */
export interface MixedMai extends MaiDistribution {
  /** The error rate under each set; null where there were too many to keep. */
  ratesBySet(curve: ErrorCurve): number[] | null;
}

/** The mean of the curve under this MAI. Each tail is summed directly, never as 1 − cdf. */
export function rateUnder(
  { atoms, steps, stepsPerPulse, beyond }: MaiDistribution,
  curve: ErrorCurve,
): number {
  let rate = RATE_BEYOND * beyond;
  // A costly curve is not asked about terms that rounding would drop.
  const counts = (probability: number): boolean => probability > 1e-17 * rate;
  for (const { at, over } of curve.terms ?? [curve]) {
    for (const [mai, probability] of atoms) if (counts(probability)) rate += probability * at(mai);
    for (let step = 0; step < steps.length; step++) {
      if (counts(steps[step])) rate += steps[step] * over(step / stepsPerPulse, 1 / stepsPerPulse);
    }
  }
  return rate;
}

export function correlatorErrorRate(
  link: PulseLink,
  mai: MaiDistribution,
  threshold: number,
): number {
  return rateUnder(mai, errorCurve(link, weightOf(link), threshold));
}

/** The probability of each whole pulse of MAI, up to the limit. */
export function wholePulseHistogram({ atoms, steps, stepsPerPulse }: MaiDistribution): number[] {
  const bins = new Array<number>(steps.length / stepsPerPulse).fill(0);
  for (const [mai, probability] of atoms) bins[Math.floor(mai + TIE_TOLERANCE)] += probability;
  steps.forEach((probability, step) => (bins[Math.floor(step / stepsPerPulse)] += probability));
  while (bins.at(-1) === 0) bins.pop();
  return bins;
}

/** A grid of `steps` steps or fewer, in a power of two so that halves fall on it. */
export function stepsPerPulseFor(limit: number, steps = 16_384): number {
  return 1 << Math.max(1, Math.min(8, Math.floor(log2(steps / limit))));
}

/** A Gaussian MAI. MAI cannot be negative, so the part below 0 counts as none. */
export function gaussianMai({ mean, variance }: Moments, limit: number): MaiDistribution {
  const stepsPerPulse = stepsPerPulseFor(limit);
  const steps = new Float64Array(limit * stepsPerPulse);
  if (variance <= 0) return { atoms: new Map([[mean, 1]]), steps, stepsPerPulse, beyond: 0 };
  const z = (mai: number): number => (mai - mean) / Math.sqrt(variance);
  for (let step = 0; step < steps.length; step++) {
    const [from, to] = [z(step / stepsPerPulse), z((step + 1) / stepsPerPulse)];
    steps[step] =
      from > 0 ? gaussianTail(from) - gaussianTail(to) : gaussianTail(-to) - gaussianTail(-from);
  }
  const atoms = new Map([[0, gaussianTail(-z(0))]]);
  return { atoms, steps, stepsPerPulse, beyond: gaussianTail(z(limit)) };
}
