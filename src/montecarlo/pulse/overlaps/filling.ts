import type { Random } from '../../../math/random.js';
import { pickFrom } from '../../importance.js';
import type { CellImportance } from './cell-importance.js';
import { cellOf, HEAD, PARTS, TAIL, WHOLE, type Crossing } from './crossings.js';
import type { RemainingHits } from './remaining-hits.js';

/** A delay's fraction of a chip is biased in so many bands, and drawn fairly inside its band. */
const BANDS = 16;

/** One interferer, with the hits that remain from it onwards, and after it. */
export interface Turn {
  readonly crossings: readonly Crossing[];
  readonly onwards: RemainingHits;
  readonly after: RemainingHits;
}

/** One receiver's cells, as asynchronous interferers that are tilted towards an error fill them. */
export class Filling {
  readonly heads: Float64Array;
  readonly tails: Float64Array;
  private readonly bins: Int32Array;
  /** The row of `importance` that each cell's weights hold for; −1 where they are out of date. */
  private readonly rows: Int32Array;
  /** By part, the biasing weight of each band of the fraction, and their mean. */
  private readonly weights: Float64Array;
  private readonly meanWeights: Float64Array;
  private readonly bandSums = new Float64Array(BANDS);
  private readonly crossingSums: Float64Array[];

  constructor(
    cells: number,
    private readonly turns: readonly Turn[],
    private readonly importance: CellImportance,
  ) {
    [this.heads, this.tails] = [new Float64Array(cells), new Float64Array(cells)];
    [this.bins, this.rows] = [new Int32Array(cells), new Int32Array(cells)];
    this.meanWeights = new Float64Array(cells * PARTS);
    this.weights = new Float64Array(cells * PARTS * BANDS);
    this.crossingSums = turns.map(({ crossings }) => new Float64Array(crossings.length));
  }

  /** Draws every interferer afresh, and returns the likelihood ratio. */
  draw(random: Random): number {
    const { turns, importance, bins, rows } = this;
    for (const cells of [this.heads, this.tails, bins]) cells.fill(0);
    rows.fill(-1);
    let [ratio, step] = [1, 0];
    for (let turn = 0; turn < turns.length; turn++) {
      const { crossings, onwards, after } = turns[turn];
      step = onwards.balance(importance, bins, step);
      const rowsNow = after.rowsAt(step);
      for (let cell = 0; cell < rows.length; cell++) {
        if (rowsNow[cell] !== rows[cell]) this.weighCell(cell, rowsNow[cell]);
      }
      ratio *= this.drawCrossing(crossings, this.crossingSums[turn], random);
    }
    return ratio;
  }

  /** A band is credited with nearly the most light that it can give, so that none is slighted. */
  private weighCell(cell: number, row: number): void {
    const { importance, weights } = this;
    const { join } = importance.rule;
    const values = importance.cautiousValues[row];
    const [head, tail] = [this.heads[cell], this.tails[cell]];
    const scale = 1 / values[this.bins[cell]];
    const first = PARTS * cell;
    const whole = scale * values[importance.binOf(join(head, 1) + tail)];
    let [headSum, tailSum] = [0, 0];
    for (let band = 0; band < BANDS; band++) {
      const light = (band + 0.999) / BANDS;
      const byHead = scale * values[importance.binOf(join(head, light) + tail)];
      const byTail = scale * values[importance.binOf(head + join(tail, light))];
      headSum += weights[(first + HEAD) * BANDS + band] = byHead;
      tailSum += weights[(first + TAIL) * BANDS + BANDS - 1 - band] = byTail;
      weights[(first + WHOLE) * BANDS + band] = whole;
    }
    this.meanWeights[first + HEAD] = headSum / BANDS;
    this.meanWeights[first + TAIL] = tailSum / BANDS;
    this.meanWeights[first + WHOLE] = whole;
    this.rows[cell] = row;
  }

  /** Draws one interferer, adds its light, and returns its likelihood ratio. */
  private drawCrossing(crossings: readonly Crossing[], sums: Float64Array, random: Random): number {
    let total = 0;
    for (let index = 0; index < crossings.length; index++) {
      const { parts, chance } = crossings[index];
      const mean = parts.length === 1 ? this.meanWeights[parts[0]] : this.sumBands(parts) / BANDS;
      sums[index] = total += chance * mean;
    }
    const { parts } = crossings[pickFrom(sums, random)];
    if (parts.length === 0) return total;
    this.sumBands(parts);
    const band = pickFrom(this.bandSums, random);
    const ratio = total / this.biasingWeight(parts, band);
    this.add(parts, (band + random.uniform()) / BANDS);
    return ratio;
  }

  /** The parts of a crossing share one fraction, so their weights multiply band by band. */
  private sumBands(parts: readonly number[]): number {
    let total = 0;
    for (let band = 0; band < BANDS; band++) {
      this.bandSums[band] = total += this.biasingWeight(parts, band);
    }
    return total;
  }

  private biasingWeight(parts: readonly number[], band: number): number {
    let weight = 1;
    for (let index = 0; index < parts.length; index++) {
      weight *= this.weights[parts[index] * BANDS + band];
    }
    return weight;
  }

  private add(parts: readonly number[], fraction: number): void {
    const { heads, tails, importance } = this;
    for (const part of parts) {
      const [cell, kind] = [cellOf(part), part % PARTS];
      if (kind === TAIL) tails[cell] = importance.rule.join(tails[cell], 1 - fraction);
      else heads[cell] = importance.rule.join(heads[cell], kind === HEAD ? fraction : 1);
      this.bins[cell] = importance.binOf(heads[cell] + tails[cell]);
      this.rows[cell] = -1;
    }
  }
}
