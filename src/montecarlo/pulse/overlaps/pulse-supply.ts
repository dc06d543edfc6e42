import { log, pow } from '../../../math/portable.js';
import { range, sum } from '../../../math/sequences.js';
import { loadRow, type CellOutlook } from './cell-outlook.js';
import { cellOf, pulsesIn, type Crossing } from './crossings.js';

/** The factors by which each pulse that an interferer lands may be favoured. */
const FAVOURS = range(42).map((step) => pow(1.25, step));

/**
 * The pulses that some interferers can land on one receiver's cells. They are not Poisson: there
 * are only so many, and some come together. But at each step of favour, Poisson loads can stand
 * for them. The right step is that at which the cells gain by a pulse as much as it is favoured.
 */
export class PulseSupply {
  private readonly knownRows: Uint8Array[] = [];

  private constructor(
    private readonly cells: number,
    /** By step, then by cell: the mean count of favoured pulses, over the favour. */
    private readonly loads: Float64Array,
    /** By step: the log of the mean favour of all the pulses together. */
    private readonly logScales: Float64Array,
  ) {}

  static none(cells: number): PulseSupply {
    const steps = FAVOURS.length;
    return new PulseSupply(cells, new Float64Array(steps * cells), new Float64Array(steps));
  }

  /** This supply and one more interferer's. */
  plus(crossings: readonly Crossing[]): PulseSupply {
    const { cells } = this;
    const [loads, logScales] = [this.loads.slice(), this.logScales.slice()];
    const groups = groupByPulses(crossings, cells);
    FAVOURS.forEach((favour, step) => {
      const scale = groups.reduceRight((higher, { chance }) => higher * favour + chance, 0);
      logScales[step] += log(scale);
      for (let count = 1, factor = 1 / scale; count < groups.length; count++, factor *= favour) {
        const { byCell } = groups[count];
        for (let cell = 0; cell < cells; cell++)
          loads[step * cells + cell] += factor * byCell[cell];
      }
    });
    return new PulseSupply(cells, loads, logScales);
  }

  /** For each cell, the row of an outlook that holds at this step. */
  rowsAt(step: number): Uint8Array {
    return (this.knownRows[step] ??= Uint8Array.from(this.loadsAt(step), loadRow));
  }

  /** The step that suits cells in these bins, searched for from `step`. */
  balance(outlook: CellOutlook, bins: Int32Array, step = 0): number {
    while (step < FAVOURS.length - 1 && this.fallsShort(outlook, bins, step)) step++;
    while (step > 0 && !this.fallsShort(outlook, bins, step - 1)) step--;
    return step;
  }

  /** The log of a saddle-point guess at the product of the cells' final worths, from all dark. */
  logWorth(outlook: CellOutlook): number {
    const step = this.balance(outlook, new Int32Array(this.cells));
    const cells = Array.from(this.rowsAt(step), (row) => log(outlook.worth[row][0]));
    return this.logScales[step] + sum(this.loadsAt(step)) * (1 - FAVOURS[step]) + sum(cells);
  }

  private loadsAt(step: number): Float64Array {
    return this.loads.subarray(step * this.cells, (step + 1) * this.cells);
  }

  private fallsShort({ gain }: CellOutlook, bins: Int32Array, step: number): boolean {
    const rows = this.rowsAt(step);
    let excess = 0;
    for (let cell = 0; cell < bins.length; cell++) {
      excess +=
        this.loads[step * this.cells + cell] * (gain[rows[cell]][bins[cell]] - FAVOURS[step]);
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
