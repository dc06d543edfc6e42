import type { OutageCurve } from '../correction/outage.js';
import type { Sampling } from '../montecarlo/samplers.js';
import type { NetworkResult } from '../network/statistics/summary.js';
import type { DealtClass } from '../scenario/points/classes.js';
import type { SkippedPoint } from '../scenario/plan.js';
import type { PointSettings } from '../scenario/point.js';
import type { Scenario } from '../scenario/schema.js';
import type { Theory } from '../theory/prediction.js';
import type { LinkBudget } from './budget.js';
import type { StopReason } from './series.js';
import type { Solution, Tried } from './solve/solution.js';

export const RESULT_FORMAT = 1;

/** A simulated bit error rate, with its 95% interval. Under `method: theory` the figures are null. */
export interface ErrorRate {
  /** null where no error was seen, unless theory proves that the rate is 0. */
  readonly estimate: number | null;
  readonly low: number | null;
  readonly high: number | null;
  /** Whether no error was seen, so that `high` is all that the simulation can say. */
  readonly upperLimit: boolean;
  /** Under importance sampling, the tilted trials that scored; under splitting, the populations. */
  readonly errors: number | null;
  readonly trials: number | null;
  readonly method: Sampling | 'theory';
  readonly stoppedBy: StopReason | null;
  /** For importance sampling and splitting only. */
  readonly effectiveSampleSize: number | null;
}

/** The simulated interference on the real channel; null where no independent trials were run. */
export interface MaiStatistics {
  readonly mean: number | null;
  readonly variance: number | null;
  readonly max: number | null;
  readonly samples: number | null;
  /** Entry k counts the samples in [k, k + 1) times `binWidth`. */
  readonly histogram: readonly number[] | null;
  readonly binWidth: number;
}

/** The user with the highest exact rate. */
export interface WorstUser {
  /** Numbered from 0. It holds that word of the file `codewords` or, with code shift, that run of M words. */
  readonly user: number;
  readonly exact: number;
  /** Its first, as a JSON code file lists it. */
  readonly codeword: readonly (number | readonly number[])[];
  readonly codewords: string;
}

/** The rates after decoding. One that is exact has `method: theory`, and `low` and `high` equal to it. */
export interface Corrected {
  readonly ber: ErrorRate;
  readonly wordErrorRate: ErrorRate;
  /** The bit error rate if errors were independent, from the mean raw rate; null without one. */
  readonly textbook: number | null;
}

export interface FurtherRates {
  /** With `ppm` and `codeShift` only. */
  readonly symbolErrorRate?: ErrorRate;
  /** With `correction` only. */
  readonly corrected?: Corrected;
  /** With `outageBer`: the chance that the slow state gives a raw rate above it. It may be exact too. */
  readonly outage?: ErrorRate;
  /** The same against the raw rate. `correction` alone gives it where it is exact. */
  readonly outageCurve?: OutageCurve;
}

/** What some receivers found: all of a point's, or one class's. */
export interface ReceiverFindings extends FurtherRates {
  /** Where classes or draws differ in it, their mean. */
  readonly threshold: number;
  /** Always the raw rate. */
  readonly ber: ErrorRate;
  readonly mai: MaiStatistics;
  readonly theory: Theory;
  /** Only where theory gives each user's rate, and some user errs. */
  readonly worstUser?: WorstUser;
  /** With `traffic` only. */
  readonly network?: NetworkResult;
  readonly notes: readonly string[];
  /** With repeats: how the error rate varies between the draws; null where some draw has no value. */
  readonly spread?: { readonly ber: Spread | null; readonly exact: Spread | null };
}

/** Its levels are in units of a 0 dB pulse. `theory.exactByUser` follows `members`. */
export interface ClassFindings extends DealtClass, ReceiverFindings {}

/** What one assignment of codewords gave. */
export interface Findings extends ReceiverFindings {
  /** The saved code file whose first `users` words were assigned. */
  readonly codewords: string;
  /** The larger of the two below, for codes that promise no κ. */
  readonly measuredKappa: number | null;
  /** The assigned codewords' largest correlations: with their own shifts, and with one another. */
  readonly measuredAutocorrelation?: number;
  readonly measuredCrossCorrelation?: number;
  /** With `classes`, or a code of mixed weights. A class with no users is left out. */
  readonly classes?: readonly ClassFindings[];
}

export interface Spread {
  readonly min: number;
  readonly max: number;
  readonly standardDeviation: number;
}

/** With repeats, the findings are the mean over `draws`, and `codewords` is the first draw's. */
export interface PointResult extends PointSettings, Findings {
  readonly draws?: readonly Findings[];
  /** With `fibre` or `freeSpace`. */
  readonly budget?: LinkBudget;
  /** With `solve`: the question that it served, and the key's value. */
  readonly tried?: Tried;
}

/** The k-th of n shares of the points, k from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

export interface Result {
  readonly formatVersion: typeof RESULT_FORMAT;
  readonly version: string;
  /** Running it gives these points again. */
  readonly scenario: Scenario;
  /** Whether every point of the scenario, or of the shard, ran to its stop rule. */
  readonly complete: boolean;
  readonly shard: Shard | null;
  /** All that may differ between two runs of one scenario. */
  readonly run: {
    readonly startedAt: string;
    readonly seconds: number;
    readonly workers: number;
    /** Trials, or with traffic bits, taken from saved progress. */
    readonly reusedTrials: number;
  };
  readonly skipped: readonly SkippedPoint[];
  /** The points that should be here but were not reached. */
  readonly missing: readonly PointSettings[];
  /** With `solve`, every value that was tried. */
  readonly points: readonly PointResult[];
  /** With `solve` only. */
  readonly solutions?: readonly Solution[];
}
