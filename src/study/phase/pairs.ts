import { PairClasses } from '../../channel/phase/pairs.js';
import { magnitudeSweep, pairSpectrum, powerAt } from '../../channel/phase/spectrum.js';
import type { PhaseCode } from '../../codes/code.js';
import { InputError } from '../../errors.js';
import { powerOfTwoAtLeast, type ComplexArray } from '../../math/chirp.js';
import { minimize } from '../../math/minimize.js';
import { cos } from '../../math/portable.js';

/** The wanted user's sequence, then the interferer's. */
export type Pair = readonly [number, number];

/** One pair's |Θ|² over a period. */
export interface PairMeasure {
  readonly pair: Pair;
  /** The largest and smallest at whole chips. */
  readonly gridPeak: number;
  readonly gridFloor: number;
  /** The largest anywhere, and its delay in chips, within half a period of 0. */
  readonly peak: number;
  readonly peakDelay: number;
  readonly mean: number;
}

/** Limits, in modes handled, that keep a study under about a minute. */
const MOST_SORTED = 5e9;
const MOST_MEASURED = 1.5e8;

/** One pair for each phase difference that the code holds. A pair's reverse is its mirror image. */
export function distinctPairs(code: PhaseCode): Pair[] {
  const users = code.sequences.length;
  const mostClasses = Math.floor(MOST_MEASURED / code.modes);
  const isSortable = users ** 2 * code.modes <= MOST_SORTED;
  const classes = isSortable && new PairClasses({ code, offsets: 'asynchronous' }, mostClasses);
  if (!classes || !classes.complete) {
    const fewer = Math.floor(Math.sqrt(mostClasses));
    const problem = `${users} sequences have too many pairs to measure. Try ${fewer} or fewer.`;
    throw new InputError(problem, { key: 'users' });
  }
  const pairs = new Map<number, Pair>();
  for (let user = 0; user < users; user++) {
    for (let other = user + 1; other < users; other++) {
      const index = classes.classOf(user, other);
      if (!pairs.has(index)) pairs.set(index, [user, other]);
    }
  }
  return [...pairs.values()];
}

export function spectrumOf({ sequences }: PhaseCode, [user, other]: Pair): ComplexArray {
  return pairSpectrum(sequences[user], sequences[other]);
}

export function measurePairs(code: PhaseCode, pairs: readonly Pair[]): PairMeasure[] {
  const { modes } = code;
  const count = powerOfTwoAtLeast(8 * modes);
  const [start, step] = [-modes / 2, modes / count];
  const fineSweep = magnitudeSweep(modes, { start, step, count });
  const gridSweep = magnitudeSweep(modes, { start: 0, step: 1, count: modes });
  return pairs.map((pair) => {
    const spectrum = spectrumOf(code, pair);
    const [fine, grid] = [fineSweep(spectrum), gridSweep(spectrum)];
    // By Bernstein's inequality, the sample nearest to the peak is at least this high.
    const contender = fine.reduce((a, b) => Math.max(a, b)) * cos((Math.PI * step) / 2);
    let best = { peak: 0, peakDelay: 0 };
    fine.forEach((magnitude, at) => {
      if (magnitude < contender) return;
      const [from, to] = [start + (at - 1 / 2) * step, start + (at + 1 / 2) * step];
      const peakDelay = minimize((delay) => -powerAt(spectrum, delay), from, to, 2);
      const peak = powerAt(spectrum, peakDelay);
      if (peak > best.peak) best = { peak, peakDelay };
    });
    const gridPeak = grid.reduce((a, b) => Math.max(a, b)) ** 2;
    return {
      pair,
      gridPeak,
      gridFloor: grid.reduce((a, b) => Math.min(a, b)) ** 2,
      peak: Math.max(best.peak, gridPeak),
      peakDelay: best.peakDelay,
      mean: fine.reduce((total, magnitude) => total + magnitude ** 2, 0) / count,
    };
  });
}

/** The largest of `value` over the items. */
export function largestOf<Item>(items: readonly Item[], value: (item: Item) => number): number {
  return items.reduce((most, item) => Math.max(most, value(item)), -Infinity);
}
