// The theory of pulse codes, each method with the features that it handles.
import { detectorOf } from '../../channel/kinds.js';
import {
  CLASSIC_RECEIVERS,
  DELAYS,
  DETECTOR_NOISE,
  PULSES,
  UNEQUAL_POWERS,
  WHOLE_CHIP_DELAYS,
  type Feature,
} from '../../channel/features.js';
import { weightOf, type PulseLink } from '../../channel/link.js';
import { serves } from '../../channel/method.js';
import { spreadOf } from '../../channel/path/power.js';
import { opticsOf } from '../../channel/pulse/optics.js';
import { receiversOf } from '../../channel/users.js';
import { oncePer } from '../../math/memoize.js';
import { dot, sum } from '../../math/sequences.js';
import { bestThreshold } from '../decision/best-threshold.js';
import {
  decisiveMai,
  feelsFade,
  LEAST_FADED_RATE,
  ROUGH_TOLERANCE,
} from '../decision/error-curve.js';
import type {
  ErrorFreeProof,
  ExactMethod,
  MaiTheory,
  RateFormula,
  TextbookFormula,
} from '../method.js';
import { chernoffBound } from './chernoff.js';
import { correlatorThreshold, exactCorrelator, maiOnGrids } from './correlator.js';
import { correlatorErrorRate, gaussianMai, wholePulseHistogram } from './mai/distribution.js';
import { interferenceOf, jitterOf, type Interference } from './mai/interference.js';
import { errorsByLitCount, litCountDistribution, litCountLimit } from './cells/lit-cells.js';
import { maiMoments, underSharedFade } from './mai/moments.js';
import { fadesAlone, spreadPowers } from './mai/powers.js';
import { skewLimit } from './pairs/skewed-pairs.js';
import { isSafe, isSafeUnderJitter, supportOf } from './mai/support.js';
import { multinomialRates, occupancyRates } from './textbook.js';

/** Operations that one exact rate may take: a count, so that it is the same on any machine. */
export const EXACT_BUDGET = 1e10;
const HISTOGRAM_BUDGET = 2e8;

export const UNRESOLVED = {
  failure: 'it is too costly, or too small, to compute to its stated accuracy',
};

/** Detectors of which only the two tails are asked. */
export const ANY_DETECTOR = [...DETECTOR_NOISE, 'amplifier', 'counting'] as const;
/** Powers that add, under any delays. */
const ADDING_POWERS = [
  ...PULSES,
  ...DELAYS,
  ...ANY_DETECTOR,
  ...UNEQUAL_POWERS,
  'activity',
  'classes',
  'class-powers',
] as const;
/** Pulses of one power that fill a cell or miss it. */
const WHOLE_CELLS = [
  ...PULSES,
  ...WHOLE_CHIP_DELAYS,
  ...ANY_DETECTOR,
  'activity',
  'fading',
  'classes',
] as const;

/** Under skew the cells' signals differ, so their sum says too little about a detector for each. */
function summedSignalLimit(link: PulseLink): string | null {
  return link.skew && opticsOf(link).detectorPerCell ? 'no skew' : skewLimit(link);
}

// Workings that several methods share.
const interferenceFor = oncePer((link: PulseLink) => interferenceOf(link));
const litCountsFor = oncePer((link: PulseLink) => litCountDistribution(link, EXACT_BUDGET));
const momentsFor = oncePer((link: PulseLink) => {
  const interference = interferenceFor(link);
  return interference && maiMoments(link, interference);
});
const isOutOfReach = oncePer((link: PulseLink) => {
  const interference = interferenceFor(link);
  if (interference === null) return false;
  if (jitterOf(link) > 0) return isSafeUnderJitter(link);
  const supports = supportOf(
    interference.distributions,
    interference.interfererSets,
    spreadOf(link),
  );
  return receiversOf(link).every((user, place) => isSafe(link, user, supports[place]));
});
const convolvedFor = oncePer((link: PulseLink) => exactCorrelator(link, { left: EXACT_BUDGET }));
/** With its powers spread. Under jitter an exact rate refines it. */
const finestFor = oncePer((link: PulseLink): Interference | null => {
  const refined = serves(convolution, link) && !isOutOfReach(link) ? convolvedFor(link) : null;
  const interference = interferenceFor(link);
  return refined?.interference ?? (interference && spreadPowers(link, interference));
});

/** A rate of 0 that is not proved has only fallen below what the method resolves. */
function resolved(link: PulseLink, rate?: number | null): number | typeof UNRESOLVED {
  return rate && rate > (feelsFade(link) ? LEAST_FADED_RATE : 0) ? rate : UNRESOLVED;
}

export const convolution: ExactMethod = {
  name: 'convolution',
  handles: ['correlator', ...ADDING_POWERS, 'skew', 'fading'],
  // A user's other bits follow its own fade, and not the interferers'.
  limit: (link: PulseLink) =>
    link.skew && fadesAlone(link) ? 'a shared fade, or no skew' : skewLimit(link),
  errorRate: (link: PulseLink) => resolved(link, convolvedFor(link)?.rate),
  byUser: (link: PulseLink) => convolvedFor(link)?.byUser() ?? null,
  optimalThreshold: (link: PulseLink) => correlatorThreshold(link, { left: EXACT_BUDGET }),
};

function litCellsRate(
  link: PulseLink,
  threshold = link.threshold,
  tolerance?: number,
): number | null {
  const errors = errorsByLitCount(link, threshold, tolerance);
  const byReceiver = errors && litCountsFor(link);
  const meanChance = (all: number[][], lit: number): number =>
    sum(all.map((counts) => counts[lit] / all.length));
  return byReceiver && sum(errors.map((rate, lit) => meanChance(byReceiver, lit) * rate));
}

export const litCells: ExactMethod = {
  name: 'sets of lit cells',
  handles: ['hard-limiter', ...WHOLE_CELLS],
  limit: litCountLimit,
  errorRate: (link: PulseLink) => resolved(link, litCellsRate(link)),
  byUser(link: PulseLink) {
    const errors = errorsByLitCount(link);
    return errors && (litCountsFor(link)?.map((counts) => dot(counts, errors)) ?? null);
  },
  optimalThreshold: (link: PulseLink) =>
    litCountsFor(link) &&
    bestThreshold(
      link,
      (threshold) => litCellsRate(link, threshold, ROUGH_TOLERANCE) ?? 1,
      weightOf(link),
    ),
};

export const allCellsLit: ExactMethod = {
  ...litCells,
  name: 'all cells lit',
  handles: ['and', ...WHOLE_CELLS],
  optimalThreshold: undefined,
};

export const supportProof: ErrorFreeProof = {
  name: 'support of the MAI',
  handles: [...CLASSIC_RECEIVERS, ...ADDING_POWERS, 'skew', 'fading'],
  limit: summedSignalLimit,
  proves: isOutOfReach,
};

export const darkCellProof: ErrorFreeProof = {
  name: 'a cell stays dark',
  handles: ['hard-limiter', 'and', ...WHOLE_CELLS],
  limit: litCountLimit,
  proves: (link: PulseLink) => !detectorOf(link).noisy && litCellsRate(link) === 0,
};

export const chernoff: RateFormula = {
  name: "Chernoff's bound",
  handles: [...CLASSIC_RECEIVERS, ...ADDING_POWERS, 'skew'],
  limit: summedSignalLimit,
  errorRate(link: PulseLink) {
    const interference = finestFor(link);
    return interference && chernoffBound(link, interference);
  },
};

/** A fade has no Chernoff bound, but a rate that is too small to resolve is known to be small. */
export const belowResolution: RateFormula = {
  name: 'below what a fade resolves',
  handles: [...new Set([...convolution.handles, ...litCells.handles] as Feature[])],
  limit: (link: PulseLink) => (feelsFade(link) ? null : 'a fade'),
  errorRate(link: PulseLink) {
    const rate = serves(convolution, link)
      ? convolvedFor(link)?.rate
      : serves(litCells, link)
        ? litCellsRate(link)
        : null;
    return (rate ?? 1) <= LEAST_FADED_RATE ? 10 * LEAST_FADED_RATE : null;
  },
};

/** A Gaussian tail is never 0, so there a 0 is a number too small to hold. */
function unlessUnderflow(rate: number | null, hasGaussianTail: boolean): number | null {
  return rate === 0 && hasGaussianTail ? null : rate;
}

export const gaussian: RateFormula = {
  name: 'Gaussian MAI',
  handles: ['correlator', ...ADDING_POWERS, 'fading'],
  errorRate(link: PulseLink) {
    const moments = momentsFor(link);
    if (moments === null) return null;
    // Forty standard deviations up, a Gaussian has nothing left that a number can hold.
    const farthest = Math.ceil(moments.mean + 40 * Math.sqrt(moments.variance)) + 1;
    const mai = gaussianMai(moments, Math.min(decisiveMai(link, link.threshold), farthest));
    const hasTail = detectorOf(link).noisy || moments.variance !== 0;
    const rate = correlatorErrorRate(link, mai, link.threshold);
    return feelsFade(link) && rate < LEAST_FADED_RATE ? null : unlessUnderflow(rate, hasTail);
  },
};

function textbookFormula(
  byInterferers: (link: PulseLink) => number[] | null,
): Pick<TextbookFormula, 'byInterferers' | 'errorRate'> {
  return {
    byInterferers,
    errorRate: (link: PulseLink) =>
      unlessUnderflow(byInterferers(link)?.at(-1) ?? null, detectorOf(link).noisy),
  };
}

// The literature's formulas assume whole-chip delays, and are shown beside any others.
export const multinomial: TextbookFormula = {
  name: 'multinomial',
  handles: ['correlator', ...PULSES, ...DELAYS, ...ANY_DETECTOR, 'activity'],
  ...textbookFormula(multinomialRates),
};

export const occupancy: TextbookFormula = {
  name: 'occupancy chain',
  handles: ['hard-limiter', 'and', ...PULSES, ...DELAYS, ...ANY_DETECTOR, 'activity'],
  limit: litCountLimit,
  ...textbookFormula(occupancyRates),
};

/** The MAI is the sum of the hits' energies, whatever beating or a receiver then makes of them. */
export const maiTheory: MaiTheory = {
  name: 'convolution',
  handles: [...CLASSIC_RECEIVERS, ...ADDING_POWERS, 'beatNoise', 'skew', 'fading'],
  limit: skewLimit,
  statistics(link: PulseLink, histogram) {
    const unshared = momentsFor(link);
    const moments = unshared && underSharedFade(link, unshared);
    const interference = histogram && !link.fading?.shared ? finestFor(link) : null;
    const bulk = moments ? Math.ceil(moments.mean + 8 * Math.sqrt(moments.variance)) + 2 : 0;
    const mai = interference && maiOnGrids(interference, bulk, { left: HISTOGRAM_BUDGET })(16);
    return {
      maiMean: moments?.mean ?? null,
      maiVariance: moments?.variance ?? null,
      maiHistogram: mai && wholePulseHistogram(mai),
    };
  },
};
