import { TIE_TOLERANCE } from '../channel/ties.js';
import { hypot } from '../math/portable.js';
import type { Random } from '../math/random.js';

/** Sums over the interference that the real channel, never a tilted one, gave. */
export interface MaiTally {
  readonly samples: number;
  readonly sum: number;
  readonly sumOfSquares: number;
  readonly max: number;
  readonly histogram: readonly number[];
}

/** Sums over independent estimates of the rate: tilted trials' scores, or splitting's populations. */
export interface ScoreTally {
  readonly sum: number;
  /** The square root of the sum of squares, since the squares of tiny scores underflow. */
  readonly norm: number;
  readonly max: number;
}

/** What a batch of trials found. It is plain JSON. */
export interface Tally {
  readonly trials: number;
  /** Where there are `scores`, how many of them are above 0. */
  readonly errors: number;
  readonly mai: MaiTally;
  /** null under plain sampling. */
  readonly scores: ScoreTally | null;
  /** Under splitting, the count of the scores. Otherwise each trial has one. */
  readonly populations?: number;
  /** On a keyed link a trial is a symbol. These stand for the two above in the symbol error rate. */
  readonly symbols?: Errors;
}

type Errors = Pick<Tally, 'errors' | 'scores'>;

/** Bins in a histogram at most; the last takes all that lies beyond. */
const MOST_BINS = 4096;

function mergeMai(a: MaiTally, b: MaiTally): MaiTally {
  const bins = Math.max(a.histogram.length, b.histogram.length);
  return {
    samples: a.samples + b.samples,
    sum: a.sum + b.sum,
    sumOfSquares: a.sumOfSquares + b.sumOfSquares,
    max: Math.max(a.max, b.max),
    histogram: Array.from(
      { length: bins },
      (_, k) => (a.histogram[k] ?? 0) + (b.histogram[k] ?? 0),
    ),
  };
}

function mergeErrors(a: Errors, b: Errors): Errors {
  return {
    errors: a.errors + b.errors,
    scores: a.scores &&
      b.scores && {
        sum: a.scores.sum + b.scores.sum,
        norm: hypot(a.scores.norm, b.scores.norm),
        max: Math.max(a.scores.max, b.scores.max),
      },
  };
}

export function mergeTallies(a: Tally, b: Tally): Tally {
  return {
    trials: a.trials + b.trials,
    ...mergeErrors(a, b),
    mai: mergeMai(a.mai, b.mai),
    ...(a.symbols && b.symbols && { symbols: mergeErrors(a.symbols, b.symbols) }),
    ...(a.populations !== undefined && { populations: a.populations + (b.populations ?? 0) }),
  };
}

/** Adds up scores, in memory that does not grow with their number. */
export class ScoreCounter {
  /** How many were above 0. */
  scored = 0;
  private sum = 0;
  private max = 0;
  /** In units of `max`², which saves them from underflow. */
  private squares = 0;

  count(score: number): void {
    if (score === 0) return;
    this.scored++;
    this.sum += score;
    if (score > this.max)
      [this.squares, this.max] = [this.squares * (this.max / score) ** 2, score];
    this.squares += (score / this.max) ** 2;
  }

  tally(): ScoreTally {
    return { sum: this.sum, norm: this.max * Math.sqrt(this.squares), max: this.max };
  }
}

/** Counts plain trials, in memory that does not grow with their number. */
export class TrialCounter {
  private trials = 0;
  private errors = 0;
  /** Those in which the bit that was judged is right. */
  private otherSymbolErrors = 0;
  private sum = 0;
  private sumOfSquares = 0;
  private max = 0;
  private readonly histogram = new Float64Array(MOST_BINS);
  private readonly binsPerUnit: number;

  constructor(
    binWidth: number,
    private readonly isKeyed = false,
  ) {
    this.binsPerUnit = 1 / binWidth;
  }

  /** `error` is 1 or 0, so that a hot loop need not branch on it. */
  count(mai: number, error: number, times = 1): void {
    this.trials += times;
    this.errors += times * error;
    this.sum += times * mai;
    this.sumOfSquares += times * mai * mai;
    if (mai > this.max) this.max = mai;
    this.histogram[binOf(mai * this.binsPerUnit)] += times;
  }

  /**
   * Counts a symbol of this many bits, of which `flips` are wrong. Its bits err together, so one of
   * them is judged, at random. The errors are then binomial, and their interval holds.
   */
  countSymbol(mai: number, flips: number, bits: number, random: Random): void {
    const error = flips === 0 || bits === 1 ? flips : (flips >> random.below(bits)) & 1;
    if (flips !== 0) this.otherSymbolErrors += 1 - error;
    this.count(mai, error);
  }

  /** The same as `count` for each of these trials, of which `errors` erred. */
  countAll(mais: Float64Array, errors: number): void {
    const { histogram, binsPerUnit } = this;
    let { sum, sumOfSquares, max } = this;
    for (let trial = 0; trial < mais.length; trial++) {
      const mai = mais[trial];
      sum += mai;
      sumOfSquares += mai * mai;
      if (mai > max) max = mai;
      histogram[binOf(mai * binsPerUnit)]++;
    }
    Object.assign(this, {
      sum,
      sumOfSquares,
      max,
      trials: this.trials + mais.length,
      errors: this.errors + errors,
    });
  }

  tally(): Tally {
    const { trials, errors, sum, sumOfSquares, max } = this;
    const histogram = Array.from(this.histogram.subarray(0, binOf(max * this.binsPerUnit) + 1));
    return {
      trials,
      errors,
      scores: null,
      mai: { samples: trials, sum, sumOfSquares, max, histogram },
      ...(this.isKeyed && { symbols: { errors: errors + this.otherSymbolErrors, scores: null } }),
    };
  }
}

function binOf(widths: number): number {
  const bin = widths + TIE_TOLERANCE;
  return bin < MOST_BINS ? bin | 0 : MOST_BINS - 1;
}
