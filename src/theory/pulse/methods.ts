// The theory of pulse codes, each method with the features that it handles.
import { Detector } from '../../channel/detector.js';
import {
  CLASSIC_RECEIVERS,
  DELAYS,
  DETECTOR_NOISE,
  PULSES,
  UNEQUAL_POWERS,
  WHOLE_CHIP_DELAYS,
} from '../../channel/features.js';
import { weightOf, type PulseLink } from '../../channel/link.js';
import { serves } from '../../channel/method.js';
import { spreadOf } from '../../channel/power.js';
import { opticsOf } from '../../channel/pulse/optics.js';
import { receiversOf } from '../../channel/users.js';
import { oncePer } from '../../math/memoize.js';
import { minimize } from '../../math/minimize.js';
import { dot, sum } from '../../math/sequences.js';
import type {
  ErrorFreeProof,
  ExactMethod,
  MaiTheory,
  RateFormula,
  TextbookFormula,
} from '../method.js';
import { chernoffBound } from './chernoff.js';
import { correlatorRatesByUser, exactCorrelator, maiOnGrids, ratesOnGrids } from './correlator.js';
import {
  correlatorErrorRate,
  decisiveMai,
  fineStepsPerPulse,
  gaussianMai,
  wholePulseHistogram,
} from './distribution.js';
import { interferenceOf, jitterOf, spreadPowers, type Interference } from './interference.js';
import { errorsByLitCount, litCountDistribution, litCountLimit } from './lit-cells.js';
import { maiMoments } from './moments.js';
import { skewLimit } from './skewed-pairs.js';
import { isSafe, isSafeUnderJitter, supportOf } from './support.js';
import { multinomialRates, occupancyRates } from './textbook.js';

/** Operations that one exact rate may take: a count, so that it is the same on any machine. */
const EXACT_BUDGET = 1e10;
const HISTOGRAM_BUDGET = 2e8;

const UNRESOLVED = { failure: 'it is too costly, or too small, to compute to its stated accuracy' };

/** Powers that add, under any delays. */
const ADDING_POWERS = [
  ...PULSES,
  ...DELAYS,
  ...DETECTOR_NOISE,
  ...UNEQUAL_POWERS,
  'classes',
  'class-powers',
] as const;
/** Pulses of one power that fill a cell or miss it. */
const WHOLE_CELLS = [...PULSES, ...WHOLE_CHIP_DELAYS, ...DETECTOR_NOISE, 'classes'] as const;

/** Under skew the cells' signals differ, so their sum says too little about a detector for each. */
function summedSignalLimit(link: PulseLink): string | null {
  return link.skew && opticsOf(link).detectorPerCell ? 'no skew' : skewLimit(link);
}

// Workings that several methods share.
const interferenceFor = oncePer((link: PulseLink) => interferenceOf(link));
const litCountsFor = oncePer((link: PulseLink) => litCountDistribution(link, EXACT_BUDGET));
const momentsFor = oncePer((link: PulseLink) => {
  const interference = interferenceFor(link);
  return interference && maiMoments(interference, spreadOf(link));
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
const convolvedFor = oncePer((link: PulseLink) => {
  const interference = interferenceFor(link);
  return interference && exactCorrelator(link, interference, { left: EXACT_BUDGET });
});
/** With its powers spread. Under jitter an exact rate refines it. */
const finestFor = oncePer((link: PulseLink): Interference | null => {
  const refined = serves(convolution, link) && !isOutOfReach(link) ? convolvedFor(link) : null;
  const interference = interferenceFor(link);
  return refined?.interference ?? (interference && spreadPowers(interference, spreadOf(link)));
});

/** The scan takes in every quarter pulse, so it meets the whole numbers where ties make steps. */
function bestThreshold(rateAt: (threshold: number) => number, highest: number): number {
  return minimize(rateAt, 0.25, highest, 4 * highest - 1);
}

export const convolution: ExactMethod = {
  name: 'convolution',
  handles: ['correlator', ...ADDING_POWERS, 'skew'],
  limit: skewLimit,
  // A rate of 0 that is not proved has only fallen below what the method resolves.
  errorRate: (link: PulseLink) => convolvedFor(link)?.rate || UNRESOLVED,
  byUser(link: PulseLink) {
    const settled = convolvedFor(link);
    return settled && correlatorRatesByUser(link, settled);
  },
  optimalThreshold(link: PulseLink) {
    const interference = interferenceOf(link, 6);
    if (interference === null) return null;
    const { mean, variance } = maiMoments(interference, spreadOf(link));
    const highest = Math.ceil(weightOf(link) + mean + 3 * Math.sqrt(variance));
    const limit = decisiveMai(link, highest);
    const onGrid = ratesOnGrids(link, spreadPowers(interference, spreadOf(link)), limit, {
      left: EXACT_BUDGET,
    });
    const rateAt = onGrid(Math.min(64, fineStepsPerPulse(limit)));
    return rateAt && bestThreshold(rateAt, highest);
  },
};

function litCellsRate(link: PulseLink, threshold = link.threshold): number | null {
  const errors = errorsByLitCount(link, threshold);
  const byReceiver = errors && litCountsFor(link);
  const meanChance = (all: number[][], lit: number): number =>
    sum(all.map((counts) => counts[lit] / all.length));
  return byReceiver && sum(errors.map((rate, lit) => meanChance(byReceiver, lit) * rate));
}

export const litCells: ExactMethod = {
  name: 'sets of lit cells',
  handles: ['hard-limiter', ...WHOLE_CELLS],
  errorRate: (link: PulseLink) => litCellsRate(link) || UNRESOLVED,
  byUser(link: PulseLink) {
    const errors = errorsByLitCount(link);
    return errors && (litCountsFor(link)?.map((counts) => dot(counts, errors)) ?? null);
  },
  optimalThreshold: (link: PulseLink) =>
    litCountsFor(link) &&
    bestThreshold((threshold) => litCellsRate(link, threshold) ?? 1, weightOf(link)),
};

export const allCellsLit: ExactMethod = {
  name: 'all cells lit',
  handles: ['and', ...WHOLE_CELLS],
  limit: litCountLimit,
  errorRate: litCells.errorRate,
  byUser: litCells.byUser,
};

export const supportProof: ErrorFreeProof = {
  name: 'support of the MAI',
  handles: [...CLASSIC_RECEIVERS, ...ADDING_POWERS, 'skew'],
  limit: summedSignalLimit,
  proves: isOutOfReach,
};

export const darkCellProof: ErrorFreeProof = {
  name: 'a cell stays dark',
  handles: ['hard-limiter', 'and', ...WHOLE_CELLS],
  proves: (link: PulseLink) => !new Detector(link).noisy && litCellsRate(link) === 0,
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

/** A Gaussian tail is never 0, so there a 0 is a number too small to hold. */
function unlessUnderflow(rate: number | null, hasGaussianTail: boolean): number | null {
  return rate === 0 && hasGaussianTail ? null : rate;
}

export const gaussian: RateFormula = {
  name: 'Gaussian MAI',
  handles: ['correlator', ...ADDING_POWERS],
  errorRate(link: PulseLink) {
    const moments = momentsFor(link);
    if (moments === null) return null;
    // Forty standard deviations up, a Gaussian has nothing left that a number can hold.
    const farthest = Math.ceil(moments.mean + 40 * Math.sqrt(moments.variance)) + 1;
    const mai = gaussianMai(moments, Math.min(decisiveMai(link, link.threshold), farthest));
    const hasTail = new Detector(link).noisy || moments.variance !== 0;
    return unlessUnderflow(correlatorErrorRate(link, mai, link.threshold), hasTail);
  },
};

function textbookFormula(
  byInterferers: (link: PulseLink) => number[] | null,
): Pick<TextbookFormula, 'byInterferers' | 'errorRate'> {
  return {
    byInterferers,
    errorRate: (link: PulseLink) =>
      unlessUnderflow(byInterferers(link)?.at(-1) ?? null, new Detector(link).noisy),
  };
}

// The literature's formulas assume whole-chip delays, and are shown beside any others.
export const multinomial: TextbookFormula = {
  name: 'multinomial',
  handles: ['correlator', ...PULSES, ...DELAYS, ...DETECTOR_NOISE],
  ...textbookFormula(multinomialRates),
};

export const occupancy: TextbookFormula = {
  name: 'occupancy chain',
  handles: ['hard-limiter', 'and', ...PULSES, ...DELAYS, ...DETECTOR_NOISE],
  limit: litCountLimit,
  ...textbookFormula(occupancyRates),
};

/** The MAI is the sum of the hits' energies, whatever beating or a receiver then makes of them. */
export const maiTheory: MaiTheory = {
  name: 'convolution',
  handles: [...CLASSIC_RECEIVERS, ...ADDING_POWERS, 'beatNoise', 'skew'],
  limit: skewLimit,
  statistics(link: PulseLink, histogram) {
    const [moments, interference] = [momentsFor(link), histogram ? finestFor(link) : null];
    const bulk = moments ? Math.ceil(moments.mean + 8 * Math.sqrt(moments.variance)) + 2 : 0;
    const mai = interference && maiOnGrids(interference, bulk, { left: HISTOGRAM_BUDGET })(16);
    return {
      maiMean: moments?.mean ?? null,
      maiVariance: moments?.variance ?? null,
      maiHistogram: mai && wholePulseHistogram(mai),
    };
  },
};
