import { Detector, TIE_TOLERANCE } from '../../channel/detector.js';
import { weightOf, type PulseLink } from '../../channel/link.js';
import { bitPower } from '../../channel/power.js';
import { gaussianTail, gaussianTailArea } from '../../math/gaussian.js';
import { log2 } from '../../math/portable.js';
import type { Moments } from './moments.js';

/** The distribution of the MAI below a limit, and the probability of the rest. */
export interface MaiDistribution {
  /** The values that have a probability of their own. */
  readonly atoms: ReadonlyMap<number, number>;
  /** The probability spread over each step of the grid, whose end is the limit. */
  readonly steps: Float64Array;
  readonly stepsPerPulse: number;
  readonly beyond: number;
}

/** A limit past which the MAI makes the correlator decide 1, all but 1e-13 of the time. */
export function decisiveMai(link: PulseLink, threshold: number): number {
  const detector = new Detector(link, threshold);
  let mai = Math.max(1, Math.ceil(threshold));
  while (detector.errorChanceAt(mai, 1) > 1e-13) mai = Math.ceil(mai * 1.1);
  return mai;
}

/** The correlator's error rate under this MAI. Each tail is summed directly, never as 1 − cdf. */
export function correlatorErrorRate(
  link: PulseLink,
  { atoms, steps, stepsPerPulse, beyond }: MaiDistribution,
  threshold: number,
  signal = weightOf(link),
): number {
  const detector = new Detector(link, threshold);
  let rate = beyond;
  for (const bit of [0, 1]) {
    const wanted = signal * bitPower(link, bit);
    for (const [mai, probability] of atoms) {
      rate += probability * detector.errorChanceAt(wanted + mai, bit);
    }
    for (let step = 0; step < steps.length; step++) {
      if (steps[step] === 0) continue;
      rate +=
        steps[step] *
        errorChanceOver(detector, wanted + step / stepsPerPulse, 1 / stepsPerPulse, bit);
    }
  }
  return rate / 2;
}

/** The correlator's error rate as a function of the MAI, for many distributions on one grid. */
export interface ErrorCurve {
  at(mai: number): number;
  /** Its mean over each step of the grid. Past the last it is `RATE_BEYOND`. */
  readonly steps: Float64Array;
  readonly stepsPerPulse: number;
}

/** Past the decisive MAI every 0 is wrong, and every 1 right. */
export const RATE_BEYOND = 0.5;

export function errorCurve(
  link: PulseLink,
  signal: number,
  limit: number,
  stepsPerPulse: number,
): ErrorCurve {
  const detector = new Detector(link);
  const overBits = (chance: (wanted: number, bit: number) => number): number =>
    (chance(signal * bitPower(link, 0), 0) + chance(signal, 1)) / 2;
  return {
    at: (mai) => overBits((wanted, bit) => detector.errorChanceAt(wanted + mai, bit)),
    steps: Float64Array.from({ length: limit * stepsPerPulse }, (_, step) =>
      overBits((wanted, bit) =>
        errorChanceOver(detector, wanted + step / stepsPerPulse, 1 / stepsPerPulse, bit),
      ),
    ),
    stepsPerPulse,
  };
}

/** The chance of an error, averaged over levels from `from` to `from + width`. */
function errorChanceOver(detector: Detector, from: number, width: number, bit: number): number {
  const sigma = detector.sigmaAt(from + width / 2);
  if (sigma > 1024 * width) return detector.errorChanceAt(from + width / 2, bit);
  // How far the step's nearer end lies on the safe side of the threshold.
  const margin = bit === 1 ? from - detector.threshold : detector.threshold - from - width;
  if (sigma === 0) return Math.min(1, Math.max(0, -margin / width));
  if (margin + width < -9 * sigma) return 1;
  return (
    ((gaussianTailArea(margin / sigma) - gaussianTailArea((margin + width) / sigma)) * sigma) /
    width
  );
}

/** The probability of each whole pulse of MAI, up to the limit. */
export function wholePulseHistogram({ atoms, steps, stepsPerPulse }: MaiDistribution): number[] {
  const bins = new Array<number>(steps.length / stepsPerPulse).fill(0);
  for (const [mai, probability] of atoms) bins[Math.floor(mai + TIE_TOLERANCE)] += probability;
  steps.forEach((probability, step) => (bins[Math.floor(step / stepsPerPulse)] += probability));
  while (bins.at(-1) === 0) bins.pop();
  return bins;
}

/** As fine a grid as is worth its cost, in a power of two so that halves fall on it. */
export function fineStepsPerPulse(limit: number): number {
  return 1 << Math.max(1, Math.min(8, Math.floor(log2(16_384 / limit))));
}

/** A Gaussian MAI. MAI cannot be negative, so the part below 0 counts as none. */
export function gaussianMai({ mean, variance }: Moments, limit: number): MaiDistribution {
  const stepsPerPulse = fineStepsPerPulse(limit);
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
