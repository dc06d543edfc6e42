import type { Random } from '../../../math/random.js';
import { pickFrom } from '../../importance.js';
import type { CellOutlook } from './cell-outlook.js';
import { cellOf, HEAD, PARTS, TAIL, WHOLE, type Crossing } from './crossings.js';
import type { PulseSupply } from './pulse-supply.js';

/** A delay's fraction of a chip is favoured in so many bands, and drawn fairly inside its band. */
const BANDS = 16;

/** One interferer, with the pulses that are to come from it onwards, and after it. */
export interface Turn {
  readonly crossings: readonly Crossing[];
  readonly onwards: PulseSupply;
  readonly after: PulseSupply;
}

/** One receiver's cells, as asynchronous interferers that are tilted towards an error fill them. */
export class Filling {
  readonly heads: Float64Array;
  readonly tails: Float64Array;
  private readonly bins: Int32Array;
  /** The row of the outlook that each cell's favours hold for; −1 where they are out of date. */
  private readonly rows: Int32Array;
  /** By part, the favour of each band of the fraction, and their mean. */
  private readonly favours: Float64Array;
  private readonly meanFavours: Float64Array;
  private readonly bandSums = new Float64Array(BANDS);
  private readonly crossingSums: Float64Array[];

  constructor(
    cells: number,
    private readonly turns: readonly Turn[],
    private readonly outlook: CellOutlook,
  ) {
    [this.heads, this.tails] = [new Float64Array(cells), new Float64Array(cells)];
    [this.bins, this.rows] = [new Int32Array(cells), new Int32Array(cells)];
    this.meanFavours = new Float64Array(cells * PARTS);
    this.favours = new Float64Array(cells * PARTS * BANDS);
    this.crossingSums = turns.map(({ crossings }) => new Float64Array(crossings.length));
  }

  /** Draws every interferer afresh, and returns the likelihood ratio. */
  draw(random: Random): number {
    const { turns, outlook, bins, rows } = this;
    for (const cells of [this.heads, this.tails, bins]) cells.fill(0);
    rows.fill(-1);
    let [ratio, step] = [1, 0];
    for (let turn = 0; turn < turns.length; turn++) {
      const { crossings, onwards, after } = turns[turn];
      step = onwards.balance(outlook, bins, step);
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
    const { outlook, favours } = this;
    const { join } = outlook.rule;
    const worth = outlook.cautiousWorth[row];
    const [head, tail] = [this.heads[cell], this.tails[cell]];
    const scale = 1 / worth[this.bins[cell]];
    const first = PARTS * cell;
    const whole = scale * worth[outlook.binOf(join(head, 1) + tail)];
    let [headSum, tailSum] = [0, 0];
    for (let band = 0; band < BANDS; band++) {
      const light = (band + 0.999) / BANDS;
      const byHead = scale * worth[outlook.binOf(join(head, light) + tail)];
      const byTail = scale * worth[outlook.binOf(head + join(tail, light))];
      headSum += favours[(first + HEAD) * BANDS + band] = byHead;
      tailSum += favours[(first + TAIL) * BANDS + BANDS - 1 - band] = byTail;
      favours[(first + WHOLE) * BANDS + band] = whole;
    }
    this.meanFavours[first + HEAD] = headSum / BANDS;
    this.meanFavours[first + TAIL] = tailSum / BANDS;
    this.meanFavours[first + WHOLE] = whole;
    this.rows[cell] = row;
  }

  /** Draws one interferer, adds its light, and returns its likelihood ratio. */
  private drawCrossing(crossings: readonly Crossing[], sums: Float64Array, random: Random): number {
    let total = 0;
    for (let index = 0; index < crossings.length; index++) {
      const { parts, chance } = crossings[index];
      const mean = parts.length === 1 ? this.meanFavours[parts[0]] : this.sumBands(parts) / BANDS;
      sums[index] = total += chance * mean;
    }
    const { parts } = crossings[pickFrom(sums, random)];
    if (parts.length === 0) return total;
    this.sumBands(parts);
    const band = pickFrom(this.bandSums, random);
    const ratio = total / this.favourOf(parts, band);
    this.add(parts, (band + random.uniform()) / BANDS);
    return ratio;
  }

  /** The parts of a crossing share one fraction, so their favours multiply band by band. */
  private sumBands(parts: readonly number[]): number {
    let total = 0;
    for (let band = 0; band < BANDS; band++) {
      this.bandSums[band] = total += this.favourOf(parts, band);
    }
    return total;
  }

  private favourOf(parts: readonly number[], band: number): number {
    let favour = 1;
    for (let index = 0; index < parts.length; index++) {
      favour *= this.favours[parts[index] * BANDS + band];
    }
    return favour;
  }

  private add(parts: readonly number[], fraction: number): void {
    const { heads, tails, outlook } = this;
    for (const part of parts) {
      const [cell, kind] = [cellOf(part), part % PARTS];
      if (kind === TAIL) tails[cell] = outlook.rule.join(tails[cell], 1 - fraction);
      else heads[cell] = outlook.rule.join(heads[cell], kind === HEAD ? fraction : 1);
      this.bins[cell] = outlook.binOf(heads[cell] + tails[cell]);
      this.rows[cell] = -1;
    }
  }
}
