import { log, pow } from '../../../math/portable.js';
import { range, sum } from '../../../math/sequences.js';
import { loadRow, type CellImportance } from './cell-importance.js';
import { cellOf, pulsesIn, type Crossing } from './crossings.js';

/** The tilts to choose from: under a tilt t, an outcome with n hits has the biasing weight tⁿ. */
const HIT_TILTS = range(42).map((step) => pow(1.25, step));

/**
 * The expected hits on one receiver's cells from the interferers still to be drawn. Hits are not
 * Poisson: there are only so many, and some come together. But under each tilt, Poisson loads can
 * stand for them. The right tilt t solves Σ load · (gain − t) = 0, summed over the cells.
 */
export class RemainingHits {
  private readonly knownRows: Uint8Array[] = [];

  private constructor(
    private readonly cells: number,
    /** By step, then by cell: the mean count of hits under the tilt, divided by the tilt. */
    private readonly loads: Float64Array,
    /** By step: log E[tⁿ], where n counts the hits on all the cells. */
    private readonly logScales: Float64Array,
  ) {}

  static none(cells: number): RemainingHits {
    const steps = HIT_TILTS.length;
    return new RemainingHits(cells, new Float64Array(steps * cells), new Float64Array(steps));
  }

  /** These hits and one more interferer's. */
  plus(crossings: readonly Crossing[]): RemainingHits {
    const { cells } = this;
    const [loads, logScales] = [this.loads.slice(), this.logScales.slice()];
    const groups = groupByPulses(crossings, cells);
    HIT_TILTS.forEach((tilt, step) => {
      const scale = groups.reduceRight((higher, { chance }) => higher * tilt + chance, 0);
      logScales[step] += log(scale);
      for (let count = 1, factor = 1 / scale; count < groups.length; count++, factor *= tilt) {
        const { byCell } = groups[count];
        for (let cell = 0; cell < cells; cell++)
          loads[step * cells + cell] += factor * byCell[cell];
      }
    });
    return new RemainingHits(cells, loads, logScales);
  }

  /** For each cell, the row of a `CellImportance` that holds at this step. */
  rowsAt(step: number): Uint8Array {
    return (this.knownRows[step] ??= Uint8Array.from(this.loadsAt(step), loadRow));
  }

  /** The step that suits cells in these bins, searched for from `step`. */
  balance(importance: CellImportance, bins: Int32Array, step = 0): number {
    while (step < HIT_TILTS.length - 1 && this.fallsShort(importance, bins, step)) step++;
    while (step > 0 && !this.fallsShort(importance, bins, step - 1)) step--;
    return step;
  }

  /** The log of a saddle-point guess at the product of the cells' error factors, from all dark. */
  logImportance(importance: CellImportance): number {
    const step = this.balance(importance, new Int32Array(this.cells));
    const cells = Array.from(this.rowsAt(step), (row) => log(importance.values[row][0]));
    return this.logScales[step] + sum(this.loadsAt(step)) * (1 - HIT_TILTS[step]) + sum(cells);
  }

  private loadsAt(step: number): Float64Array {
    return this.loads.subarray(step * this.cells, (step + 1) * this.cells);
  }

  private fallsShort({ gain }: CellImportance, bins: Int32Array, step: number): boolean {
    const rows = this.rowsAt(step);
    let excess = 0;
    for (let cell = 0; cell < bins.length; cell++) {
      excess +=
        this.loads[step * this.cells + cell] * (gain[rows[cell]][bins[cell]] - HIT_TILTS[step]);
    }
    return excess > 0;
  }
}

interface Group {
  chance: number;
  /** The part of each cell's mean count of pulses that comes from these crossings. */
  readonly byCell: number[];
}

/** Entry n gathers the crossings that land n pulses. */
function groupByPulses(crossings: readonly Crossing[], cells: number): Group[] {
  const groups: Group[] = [];
  for (const { parts, chance } of crossings) {
    const count = parts.reduce((pulses, part) => pulses + pulsesIn(part), 0);
    while (groups.length <= count)
      groups.push({ chance: 0, byCell: new Array<number>(cells).fill(0) });
    groups[count].chance += chance;
    for (const part of parts) groups[count].byCell[cellOf(part)] += chance * pulsesIn(part);
  }
  return groups;
}
