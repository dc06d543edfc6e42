// The chance that interferers light every cell of a codeword, by inclusion and exclusion. That
// cancels all but a sliver of the sum, so it is carried in pairs of doubles: about 32 digits.
import { log2, pow } from '../../math/portable.js';

/** Time and memory double with each cell. */
export const MOST_CELLS = 20;
const SPLITTER = 2 ** 27 + 1;

/** Sets of cells as bit masks, each with how many of an interferer's outcomes MAI just that set. */
export type OutcomeCounts = readonly (readonly [lit: number, count: number])[];

/** For each set, the outcomes that light nothing outside it; built up one cell at a time. */
function countWithin(within: Int32Array, counts: OutcomeCounts): void {
  within[0] = counts.find(([lit]) => lit === 0)?.[1] ?? 0;
  for (let top = 1; top < within.length; top *= 2) {
    const topped = counts.filter(([lit]) => lit >= top && lit < 2 * top);
    if (topped.every(([lit]) => lit === top)) {
      const alone = topped[0]?.[1] ?? 0;
      for (let set = 0; set < top; set++) within[top + set] = within[set] + alone;
    } else {
      const rest = topped.map(([lit, count]) => [lit - top, count] as const);
      countWithin(within.subarray(top, 2 * top), rest);
      for (let set = 0; set < top; set++) within[top + set] += within[set];
    }
  }
}

function multiplyEach(products: Float64Array, factors: Int32Array): void {
  for (let set = 0; set < products.length; set++) products[set] *= factors[set];
}

/** Scratch space, one entry for each set of cells. */
export class AllLit {
  private readonly within: Int32Array;
  private readonly whole: Float64Array;
  private readonly high: Float64Array;
  private readonly low: Float64Array;

  constructor(private readonly cells: number) {
    this.within = new Int32Array(1 << cells);
    [this.whole, this.high, this.low] = [0, 1, 2].map(() => new Float64Array(1 << cells));
  }

  /** Each interferer has `outcomes` equally likely outcomes. */
  chance(interferers: readonly OutcomeCounts[], outcomes: number): number {
    const { within, whole, high, low } = this;
    // So many counts multiply without rounding.
    const together = Math.floor(53 / log2(outcomes));
    let total = 1;
    high.fill(1);
    low.fill(0);
    for (let first = 0; first < interferers.length; first += together) {
      const group = interferers.slice(first, first + together);
      // A power of two keeps the products in range, and rounds nothing.
      const scale = pow(2, -Math.round(log2(total * pow(outcomes, group.length))));
      total *= scale * pow(outcomes, group.length);
      whole.fill(scale);
      for (const counts of group) {
        countWithin(within, counts);
        multiplyEach(whole, within);
      }
      this.multiply();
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
