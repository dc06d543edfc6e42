import { Detector } from '../../channel/detector.js';
import { weightOf, type PulseLink } from '../../channel/link.js';
import { minimize } from '../../math/minimize.js';
import { dot } from '../../math/sequences.js';
import type { Prediction } from '../prediction.js';
import { chernoffBound } from './chernoff.js';
import { exactCorrelator, maiOnGrids } from './correlator.js';
import {
  correlatorErrorRate,
  decisiveLight,
  fineStepsPerPulse,
  gaussianMai,
  wholePulseHistogram,
} from './distribution.js';
import { interferenceOf, jitterOf, spreadPowers, type Interference } from './interference.js';
import { errorsByLitCount, lightsWholeCells, litCountDistribution } from './lit-cells.js';
import { maiMoments } from './moments.js';
import { isSafe, isSafeUnderJitter, reachOf } from './reach.js';
import { textbookErrorRates } from './textbook.js';

/** Operations that one exact rate may take: a count, so that it is the same on any machine. */
const EXACT_BUDGET = 1e10;
const HISTOGRAM_BUDGET = 2e8;

/** Why no exact method serves this link, or null where one does. */
export function exactObstacle(link: PulseLink): string | null {
  if (link.beatNoise) return 'there is no exact method for beat noise';
  if (link.receiver === 'correlator') return null;
  if (!lightsWholeCells(link)) {
    return `the ${link.receiver} receiver has an exact method only for whole-chip delays (chip-synchronous, synchronous or whole fixed offsets), equal powers and full extinction`;
  }
  if (errorsByLitCount(link) === null) {
    return 'the and receiver has an exact method only without noise, at a threshold up to the weight';
  }
  return null;
}

function exactLimiter(link: PulseLink): number | null {
  const errors = errorsByLitCount(link);
  const counts = errors && litCountDistribution(link, EXACT_BUDGET);
  return counts && dot(counts, errors);
}

function isErrorFree(link: PulseLink, interference: Interference): boolean {
  if (jitterOf(link) > 0) return isSafeUnderJitter(link);
  const reaches = reachOf(interference.laws, interference.crowds, link.powerSpreadDb);
  return reaches.every((reach) => isSafe(link, reach));
}

interface ExactOutcome {
  readonly exact: number | null;
  readonly errorFree: boolean;
  /** The finest that was worked out. */
  readonly refined?: Interference;
}

function solve(link: PulseLink, interference: Interference | null): ExactOutcome {
  if (interference && isErrorFree(link, interference)) return { exact: 0, errorFree: true };
  if (exactObstacle(link) !== null) return { exact: null, errorFree: false };
  if (link.receiver !== 'correlator') {
    const exact = exactLimiter(link);
    const errorFree = exact === 0 && !new Detector(link).noisy;
    return { exact: errorFree ? 0 : exact || null, errorFree };
  }
  const found = interference && exactCorrelator(link, interference, { left: EXACT_BUDGET });
  // A rate of 0 that is not proved has only fallen below what the method resolves.
  return { exact: found?.rate || null, errorFree: false, refined: found?.interference };
}

/** The exact error rate alone; null where `exactObstacle` says why, or where it costs too much. */
export function exactPulseErrorRate(link: PulseLink): number | null {
  return solve(link, interferenceOf(link)).exact;
}

export function predictPulse(link: PulseLink): Prediction {
  const interference = interferenceOf(link);
  const { exact, errorFree, refined } = solve(link, interference);
  const spread = refined ?? (interference && spreadPowers(interference, link.powerSpreadDb));
  const moments = interference && maiMoments(interference, link.powerSpreadDb);
  const { noisy } = new Detector(link);
  const linear = link.receiver === 'correlator' && !link.beatNoise;
  const gaussian = linear && moments ? gaussianMai(moments, gaussianLimit(link, moments)) : null;
  const bulk = moments ? Math.ceil(moments.mean + 8 * Math.sqrt(moments.variance)) + 2 : 0;
  const mai = spread && maiOnGrids(spread, bulk, { left: HISTOGRAM_BUDGET })(16);
  const why =
    exactObstacle(link) ?? 'it is too costly, or too small, to compute to its stated accuracy';
  return {
    theory: {
      exact,
      textbook: unlessUnderflow(textbookErrorRates(link)?.at(-1) ?? null, noisy),
      gaussian:
        gaussian &&
        unlessUnderflow(
          correlatorErrorRate(link, gaussian, link.threshold),
          noisy || moments?.variance !== 0,
        ),
      upperBound: errorFree ? 0 : spread && !link.beatNoise ? chernoffBound(link, spread) : null,
      maiMean: moments?.mean ?? null,
      maiVariance: moments?.variance ?? null,
      maiHistogram: mai && wholePulseHistogram(mai),
    },
    errorFree,
    notes: exact === null ? [`No exact rate: ${why}.`] : [],
  };
}

/** A Gaussian tail is never 0, so there a 0 is a number too small to hold. */
function unlessUnderflow(rate: number | null, hasGaussianTail: boolean): number | null {
  return rate === 0 && hasGaussianTail ? null : rate;
}

/** Forty standard deviations up, a Gaussian has nothing left that a number can hold. */
function gaussianLimit(
  link: PulseLink,
  { mean, variance }: { mean: number; variance: number },
): number {
  return Math.min(
    decisiveLight(link, link.threshold),
    Math.ceil(mean + 40 * Math.sqrt(variance)) + 1,
  );
}

/** The threshold with the lowest exact error rate; null where theory cannot compare them all. */
export function optimalPulseThreshold(link: PulseLink): number | null {
  const weight = weightOf(link);
  if (link.receiver === 'and' || exactObstacle(link) !== null) return null;
  // The scan takes in every quarter pulse, so it meets the whole numbers where ties make steps.
  const best = (rate: (threshold: number) => number, highest: number): number =>
    minimize(rate, 0.25, highest, 4 * highest - 1);

  if (link.receiver === 'hard-limiter') {
    const counts = litCountDistribution(link, EXACT_BUDGET);
    return (
      counts && best((threshold) => dot(counts, errorsByLitCount(link, threshold) ?? []), weight)
    );
  }
  const interference = interferenceOf(link, 6);
  if (interference === null) return null;
  const { mean, variance } = maiMoments(interference, link.powerSpreadDb);
  const highest = Math.ceil(weight + mean + 3 * Math.sqrt(variance));
  const limit = decisiveLight(link, highest);
  const spread = spreadPowers(interference, link.powerSpreadDb);
  const mai = maiOnGrids(spread, limit, { left: EXACT_BUDGET })(
    Math.min(64, fineStepsPerPulse(limit)),
  );
  return mai && best((threshold) => correlatorErrorRate(link, mai, threshold), highest);
}
