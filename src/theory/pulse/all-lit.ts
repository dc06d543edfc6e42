// The chance that interferers light every cell of a codeword, by inclusion and exclusion. That
// cancels all but a sliver of the sum, so it is carried in pairs of doubles: about 32 digits.
import { log2, pow } from '../../math/portable.js';
import { isEven } from './lit-cells.js';

/** Time and memory double with each cell. */
export const MOST_CELLS = 20;
const SPLITTER = 2 ** 27 + 1;

/** Sets of cells as bit masks, each with how many of an interferer's outcomes light just that set. */
export type OutcomeCounts = ReadonlyMap<number, number>;

/** Sets are taken in blocks, within which only so many of the lowest cells vary. */
const BLOCK_CELLS = 8;

/** Adds `count` to each set that holds all of `cells`. */
function addToSupersets(within: Float64Array, cells: number, count: number): void {
  for (let set = cells; set < within.length; set = (set + 1) | cells) within[set] += count;
}

/** For each set of the first block, the outcomes that light nothing outside it. */
function countWithin(within: Float64Array, counts: OutcomeCounts): void {
  within[0] = counts.get(0) ?? 0;
  for (let top = 1; top < within.length; top *= 2) {
    const alone = counts.get(top) ?? 0;
    for (let set = 0; set < top; set++) within[top + set] = within[set] + alone;
  }
  for (const [lit, count] of counts) {
    if ((lit & (lit - 1)) !== 0) addToSupersets(within, lit, count);
  }
}

function multiplyBlock(
  products: Float64Array,
  start: number,
  within: Float64Array,
  more: number,
): void {
  for (let set = 0; set < within.length; set++) products[start + set] *= within[set] + more;
}

/** Multiplies each set's entry by the outcomes that light nothing outside that set. */
function multiplyEach(products: Float64Array, within: Float64Array, counts: OutcomeCounts): void {
  countWithin(within, counts);
  const size = within.length;
  const reaching = [...counts.keys()].filter((lit) => lit >= size);
  let more = 0;
  let last = 0;
  // In Gray's order a block differs from the last by one cell, so few outcomes come or go.
  for (let step = 0; step * size < products.length; step++) {
    const start = (step ^ (step >> 1)) * size;
    const changed = start ^ last;
    for (const lit of reaching) {
      if ((lit & changed) === 0 || (lit & ~(start | last)) >= size) continue;
      const count = start & changed ? counts.get(lit)! : -counts.get(lit)!;
      if (lit % size === 0) more += count;
      else addToSupersets(within, lit % size, count);
    }
    multiplyBlock(products, start, within, more);
    last = start;
  }
}

/** Where each interferer lights one cell at most, each as likely as the next, only their count matters. */
function evenChance(
  interferers: readonly OutcomeCounts[],
  outcomes: number,
  cells: number,
): number {
  const chances = new Array<number>(cells + 1).fill(0);
  chances[0] = 1;
  for (const counts of interferers) {
    const each = (counts.get(1) ?? 0) / outcomes;
    for (let lit = cells - 1; lit >= 0; lit--) {
      chances[lit + 1] += chances[lit] * (cells - lit) * each;
      chances[lit] *= 1 - (cells - lit) * each;
    }
  }
  return chances[cells];
}

/** Scratch space, one entry for each set of cells. */
export class AllLit {
  private readonly within: Float64Array;
  private readonly whole: Float64Array;
  private readonly high: Float64Array;
  private readonly low: Float64Array;

  constructor(private readonly cells: number) {
    this.within = new Float64Array(1 << Math.min(cells, BLOCK_CELLS));
    [this.whole, this.high, this.low] = [0, 1, 2].map(() => new Float64Array(1 << cells));
  }

  /** Each interferer has `outcomes` equally likely outcomes. */
  chance(interferers: readonly OutcomeCounts[], outcomes: number): number {
    const { cells, within, whole, high, low } = this;
    if (interferers.every((counts) => isEven(counts, cells)))
      return evenChance(interferers, outcomes, cells);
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
      for (const counts of group) multiplyEach(products, within, counts);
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
