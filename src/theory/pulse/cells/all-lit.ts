// The chance that interferers light every cell of a codeword, by inclusion and exclusion. That
// cancels all but a sliver of the sum, so it is carried in pairs of doubles: about 32 digits.
import { log2, pow } from '../../../math/portable.js';
import { zeroFloats } from '../../../math/small-arrays.js';
import { evenLitCounts } from './lit-cells.js';

/** Time and memory double with each cell. */
export const MOST_CELLS = 20;
const SPLITTER = 2 ** 27 + 1;

/** Sets of cells as bit masks, each with how many of an interferer's outcomes light just that set. */
export type OutcomeCounts = ReadonlyMap<number, number>;

/** Sets are taken in blocks, within which only the lowest cells vary. */
const BLOCK_SETS = 128;
const ALWAYS_DARK: OutcomeCounts = new Map([[0, 1]]);

/** Adds `count` to each set that holds all of `cells`. */
function addToSupersets(within: Float64Array, cells: number, count: number): void {
  for (let set = cells; set < within.length; set = (set + 1) | cells) within[set] += count;
}

/** For each set of a block, one interferer's outcomes that light nothing outside that set. */
class Factor {
  /** Each count is `within[set] + more`. */
  readonly within: Float64Array;
  more = 0;
  /** The sets that it can light which reach past the first block, each followed by its count. */
  private readonly reaching: number[] = [];

  constructor(counts: OutcomeCounts, size: number) {
    const within = (this.within = zeroFloats(size));
    within[0] = counts.get(0) ?? 0;
    for (let top = 1; top < size; top *= 2) {
      const alone = counts.get(top) ?? 0;
      for (let set = 0; set < top; set++) within[top + set] = within[set] + alone;
    }
    counts.forEach((count, lit) => {
      if (lit >= size) this.reaching.push(lit, count);
      else if ((lit & (lit - 1)) !== 0) addToSupersets(within, lit, count);
    });
  }

  /** The two blocks, named by their first sets, differ by one cell. */
  move(from: number, to: number): void {
    const { within, reaching } = this;
    const varying = within.length - 1;
    for (let index = 0; index < reaching.length; index += 2) {
      const lit = reaching[index];
      if ((lit & (from ^ to)) === 0 || (lit & ~(from | to | varying)) !== 0) continue;
      const count = to > from ? reaching[index + 1] : -reaching[index + 1];
      if ((lit & varying) === 0) this.more += count;
      else addToSupersets(within, lit & varying, count);
    }
  }
}

/** Four factors to a pass, since reading and writing the products is most of its cost. */
function multiplyBlock(products: Float64Array, start: number, factors: readonly Factor[]): void {
  for (let first = 0; first < factors.length; first += 4) {
    const { within: a, more: aMore } = factors[first];
    const { within: b, more: bMore } = factors[first + 1];
    const { within: c, more: cMore } = factors[first + 2];
    const { within: d, more: dMore } = factors[first + 3];
    for (let set = 0; set < a.length; set++) {
      products[start + set] *=
        (a[set] + aMore) * (b[set] + bMore) * ((c[set] + cMore) * (d[set] + dMore));
    }
  }
}

/** Multiplies each set's entry by each interferer's outcomes that light nothing outside that set. */
function multiplyEach(products: Float64Array, interferers: readonly OutcomeCounts[]): void {
  const size = Math.min(products.length, BLOCK_SETS);
  const factors = interferers.map((counts) => new Factor(counts, size));
  while (factors.length % 4 !== 0) factors.push(new Factor(ALWAYS_DARK, size));
  // In Gray's order a block differs from the last by one cell, so few outcomes come or go.
  for (let step = 0, last = 0; step * size < products.length; step++) {
    const start = (step ^ (step >> 1)) * size;
    for (const factor of factors) factor.move(last, start);
    multiplyBlock(products, start, factors);
    last = start;
  }
}

/** Scratch space, one entry for each set of cells. */
export class AllLit {
  private readonly whole: Float64Array;
  private readonly high: Float64Array;
  private readonly low: Float64Array;

  constructor(private readonly cells: number) {
    [this.whole, this.high, this.low] = [0, 1, 2].map(() => new Float64Array(1 << cells));
  }

  /** Each interferer has `outcomes` equally likely outcomes. */
  chance(interferers: readonly OutcomeCounts[], outcomes: number): number {
    const { cells, whole, high, low } = this;
    const even = evenLitCounts(interferers, cells, outcomes);
    if (even !== null) return even[cells];
    // So many counts multiply without rounding.
    const together = Math.floor(53 / log2(outcomes));
    let total = 1;
    low.fill(0);
    for (let first = 0; first < interferers.length; first += together) {
      const group = interferers.slice(first, first + together);
      // A power of two keeps the products in range, and rounds nothing.
      const scale = pow(2, -Math.round(log2(total * pow(outcomes, group.length))));
      total *= scale * pow(outcomes, group.length);
      const products = first === 0 ? high : whole;
      products.fill(scale);
      multiplyEach(products, group);
      if (first > 0) this.multiply();
    }
    return Math.max(0, this.alternatingSum() / total);
  }

  /** Dekker's product, which keeps what rounding drops. */
  private multiply(): void {
    const { whole, high, low } = this;
    for (let set = 0; set < whole.length; set++) {
      const a = high[set];
      const b = whole[set];
      const aTop = SPLITTER * a - (SPLITTER * a - a);
      const bTop = SPLITTER * b - (SPLITTER * b - b);
      const product = a * b;
      const dropped =
        aTop * bTop - product + aTop * (b - bTop) + (a - aTop) * bTop + (a - aTop) * (b - bTop);
      high[set] = product;
      low[set] = low[set] * b + dropped;
    }
  }

  /** For each cell in turn, the sets with it less those without, by Knuth's error-free sum. */
  private alternatingSum(): number {
    const { high, low } = this;
    for (let half = 1 << (this.cells - 1); half >= 1; half >>= 1) {
      for (let set = 0; set < half; set++) {
        const a = high[half + set];
        const b = -high[set];
        const sum = a + b;
        const dropped = a - (sum - (sum - a)) + (b - (sum - a)) + (low[half + set] - low[set]);
        high[set] = sum + dropped;
        low[set] = dropped - (high[set] - sum);
      }
    }
    return high[0];
  }
}
