import { exp, log, pow } from '../../../math/portable.js';
import { dot, range } from '../../../math/sequences.js';

/** How a receiver's cell gathers light. */
export interface CellRule {
  /** Two heads, or two tails, as one: they overlap under a limiter, and otherwise add. */
  readonly join: (held: number, added: number) => number;
  /** The level past which more light makes no difference. */
  readonly full: number;
  /** A cell's factor in the chance of an error, if it ends at this level; 1 for a full one. */
  readonly errorFactor: (level: number) => number;
}

/** Levels between dark and full are told apart in so many bins. Those two have bins of their own. */
const BINS = 32;
const SAMPLED_FRACTIONS = 2 * BINS;

/** The mean numbers of pulses still to reach a cell that are tabulated, in even steps of their log. */
const [LEAST_LOAD, LOAD_RATIO, LOADS] = [1e-4, 1.2, 66];
/** Enough of a Poisson series for the greatest load. */
const MOST_PULSES = 48;

/** The guess is rough, and a tilt by a power of it below 1 keeps the weights of its misses modest. */
const CAUTION = 0.9;

/** The row of a `CellImportance` that is nearest to a load. */
export function loadRow(load: number): number {
  const row = Math.round(log(load / LEAST_LOAD) / log(LOAD_RATIO));
  return row > 0 ? Math.min(row, LOADS - 1) : 0;
}

/**
 * One cell's importance function: E[errorFactor(final level) | level], if a Poisson number of pulses
 * has yet to fall on it, each at a uniform delay. Its level is then all that matters of its past.
 */
export class CellImportance {
  /** By row of load, then by bin of level. */
  readonly values: readonly Float64Array[];
  /** `values` to the power `CAUTION`, which is what to tilt by. */
  readonly cautiousValues: readonly Float64Array[];
  /** The factor by which one more pulse raises the importance, on average. */
  readonly gain: readonly Float64Array[];

  constructor(readonly rule: CellRule) {
    const levels = [0, ...range(BINS).map((bin) => (rule.full * (bin + 0.5)) / BINS), rule.full];
    const moves = levels.map((level) => this.movesFrom(level));
    const afterPulse = (values: Float64Array): Float64Array =>
      Float64Array.from(moves, (chances) => dot(chances, values));
    const byPulses: Float64Array[] = [
      Float64Array.from(levels, (at) => (at < rule.full ? rule.errorFactor(at) : 1)),
    ];
    while (byPulses.length < MOST_PULSES) byPulses.push(afterPulse(byPulses[byPulses.length - 1]));

    this.values = range(LOADS).map((row) => {
      const load = LEAST_LOAD * pow(LOAD_RATIO, row);
      const mean = new Float64Array(levels.length);
      let chance = exp(-load);
      byPulses.forEach((values, pulses) => {
        for (let bin = 0; bin < mean.length; bin++) mean[bin] += chance * values[bin];
        chance *= load / (pulses + 1);
      });
      return mean;
    });
    this.cautiousValues = this.values.map((row) => row.map((value) => pow(value, CAUTION)));
    this.gain = this.values.map((values) =>
      afterPulse(values).map((next, bin) => next / values[bin]),
    );
  }

  binOf(level: number): number {
    return level >= this.rule.full ? BINS + 1 : Math.ceil((level / this.rule.full) * BINS);
  }

  /** The chance of each bin after one more pulse, for a cell that holds `level` at its head. */
  private movesFrom(level: number): Float64Array {
    const chances = new Float64Array(BINS + 2);
    for (let step = 0; step < SAMPLED_FRACTIONS; step++) {
      const light = (step + 0.5) / SAMPLED_FRACTIONS;
      for (const next of [this.rule.join(level, light), level + light]) {
        chances[this.binOf(next)] += 0.5 / SAMPLED_FRACTIONS;
      }
    }
    return chances;
  }
}
