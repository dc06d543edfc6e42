// The error rate as a function of the MAI: any detector, under any fade of the wanted user.
// An exact rate is the mean of this curve over the MAI's distribution.
import { ThresholdDecision } from '../../channel/decision/threshold.js';
import { GaussianDetector } from '../../channel/detector/gaussian.js';
import { detectorOf } from '../../channel/kinds.js';
import type { Link } from '../../channel/link.js';
import { fadeQuantileOf, trackedFade } from '../../channel/path/fading.js';
import { bitPower } from '../../channel/path/power.js';
import { gaussianTailArea } from '../../math/gaussian.js';
import { gaussianMean } from './gaussian-mean.js';
import { Interpolant } from './interpolant.js';

/** Past the decisive MAI every 0 is wrong, and every 1 right. */
export const RATE_BEYOND = 0.5;

/** Of the integral over the fade. Both are several times the error that is left. */
const TOLERANCE = 1e-3;
export const ROUGH_TOLERANCE = 5e-3;

/** Fades are followed as far as this chance, which every faded chance then includes. */
const FADE_FLOOR = 1e-28;
/** So a faded rate below this has too few digits to be called exact. */
export const LEAST_FADED_RATE = 1e-24;

export interface ErrorCurve {
  at(mai: number): number;
  /** Its mean from `mai` to `mai + width`. */
  over(mai: number, width: number): number;
  /** Curves that add up to it. Summing them in turn keeps the digits that have been published. */
  readonly terms?: readonly ErrorCurve[];
}

/** Whether the wanted user's fade changes any decision. Without noise, a shared, tracked one cancels. */
export function feelsFade(link: Link): boolean {
  const { fading } = link;
  return !!fading && (!fading.shared || !fading.tracking || detectorOf(link).noisy);
}

/** The chance of getting `bit` wrong, over the noise and the fade h, at the level h·own + MAI. */
export function errorChanceOf(
  link: Link,
  threshold = link.threshold,
  tolerance = TOLERANCE,
): (own: number, mai: number, bit: number, beside?: number) => number {
  const decision = new ThresholdDecision(link, threshold);
  const fadeAt = feelsFade(link) ? fadeQuantileOf(link.fading!) : null;
  if (fadeAt === null) return (own, mai, bit) => decision.errorChanceAt(own + mai, bit);
  const { shared, tracking } = link.fading!;
  // A threshold that follows the fade passes one count after another.
  const roughness = tracking && decision.detector.lattice ? 0.03 : 0;
  return (own, mai, bit, beside = 0) => {
    if (own === 0 && !shared && !tracking) return decision.errorChanceAt(mai, bit);
    const under = (fade: number): number =>
      decision.errorChanceAt(
        fade * own + (shared ? fade : 1) * mai,
        bit,
        1,
        trackedFade(link, fade),
      );
    const accuracy = { tolerance, beside: beside + FADE_FLOOR, roughness };
    return FADE_FLOOR + gaussianMean((z) => under(fadeAt(z)), accuracy);
  };
}

/**
 * A limit past which the MAI makes the correlator decide 1, all but 1e-13 of the time. Under a fade,
 * all but 1e-3 is enough: the other fades then err on a 0, so the rate moves by no more than that share.
 */
export function decisiveMai(link: Link, threshold: number): number {
  const chanceOf = errorChanceOf(link, threshold, ROUGH_TOLERANCE);
  const doubt = feelsFade(link) ? 1e-3 : 1e-13;
  let mai = Math.max(1, Math.ceil(threshold));
  while (chanceOf(0, mai, 1, doubt) > doubt) mai = Math.ceil(mai * 1.1);
  return mai;
}

/** For a correlator whose 1 gives `signal`. */
export function errorCurve(
  link: Link,
  signal: number,
  threshold = link.threshold,
  tolerance = TOLERANCE,
): ErrorCurve {
  const chanceOf = errorChanceOf(link, threshold, tolerance);
  const leak = signal * bitPower(link, 0);
  const at = (mai: number): number => {
    const onZero = chanceOf(leak, mai, 0);
    return (onZero + chanceOf(signal, mai, 1, onZero)) / 2;
  };
  const decision = new ThresholdDecision(link, threshold);
  if (decision.detector instanceof GaussianDetector && !feelsFade(link)) {
    const [zero, one] = [leak, signal].map((own, bit): ErrorCurve => ({
      at: (mai) => chanceOf(own, mai, bit) / 2,
      over: (mai, width) => gaussianChanceOver(decision, own + mai, width, bit) / 2,
    }));
    return { at, over: (...step) => zero.over(...step) + one.over(...step), terms: [zero, one] };
  }
  // The curve dips over a stretch as wide as the signal, which the first samples must not miss.
  const smooth = new Interpolant(at, Math.max(1, Math.round(2 * signal)), 8 * tolerance);
  const atWhole: number[] = [];
  return {
    at: (mai) => (Number.isInteger(mai) ? (atWhole[mai] ??= at(mai)) : smooth.meanOver(mai, mai)),
    over: (mai, width) => smooth.meanOver(mai, mai + width),
  };
}

/** The chance of an error, averaged over levels from `from` to `from + width`, in closed form. */
function gaussianChanceOver(
  decision: ThresholdDecision,
  from: number,
  width: number,
  bit: number,
): number {
  const sigma = decision.sigmaAt(from + width / 2);
  if (sigma > 1024 * width) return decision.errorChanceAt(from + width / 2, bit);
  // How far the step's nearer end lies on the safe side of the threshold.
  const margin = bit === 1 ? from - decision.threshold : decision.threshold - from - width;
  if (sigma === 0) return Math.min(1, Math.max(0, -margin / width));
  if (margin + width < -9 * sigma) return 1;
  return (
    ((gaussianTailArea(margin / sigma) - gaussianTailArea((margin + width) / sigma)) * sigma) /
    width
  );
}
