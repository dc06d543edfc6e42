import type { PulseCode } from '../../codes/code.js';
import { range } from '../../math/sequences.js';
import { zeroInts } from '../../math/small-arrays.js';
import { Coincidences } from './coincidences.js';

/**
 * The two partial cross-correlations of a pair of codewords, at each whole delay. It is
 * loaded with one pair after another,
 * at a cost that follows the pulses that share a wavelength, not the slots.
 *
 * A shift is `swap · slots + delay`, with the delay in [0, slots).
 */
export class PartialCorrelation {
  readonly slots: number;
  readonly shifts: number;
  /** The shifts with any hit: the first `busyCount` entries. */
  readonly busy: Int32Array;
  busyCount = 0;
  /** At each shift, the hits by the bit that starts inside the window, and by the one before. */
  readonly later: Int32Array;
  readonly earlier: Int32Array;
  /** The same hits as sets of cells, for weights up to 32. */
  readonly laterCells: Int32Array;
  readonly earlierCells: Int32Array;

  readonly coincidences: Coincidences;

  constructor(code: PulseCode) {
    this.slots = code.slots;
    this.shifts = code.polarizations * code.slots;
    [this.busy, this.later, this.earlier, this.laterCells, this.earlierCells] = range(5).map(() =>
      zeroInts(this.shifts),
    );
    this.coincidences = new Coincidences(code);
  }

  load(user: number, interferer: number): void {
    const { slots, busy, later, earlier, laterCells, earlierCells, coincidences } = this;

    for (let index = 0; index < this.busyCount; index++) {
      const shift = busy[index];
      later[shift] = earlier[shift] = laterCells[shift] = earlierCells[shift] = 0;
    }
    const count = coincidences.list(user, interferer);
    const { cells, lags, swaps } = coincidences;
    let busyCount = 0;
    for (let index = 0; index < count; index++) {
      // All ones where the pulse must come from the earlier bit; a branch would be a coin toss.
      const wraps = lags[index] >> 31;
      const shift = swaps[index] * slots + lags[index] + (slots & wraps);
      const cell = 1 << cells[index];
      if (later[shift] + earlier[shift] === 0) busy[busyCount++] = shift;
      earlier[shift] -= wraps;
      later[shift] += 1 + wraps;
      earlierCells[shift] |= cell & wraps;
      laterCells[shift] |= cell & ~wraps;
    }
    this.busyCount = busyCount;
  }

  hasHit(shift: number): boolean {
    return this.later[shift] + this.earlier[shift] > 0;
  }

  /** The shift one chip later, or earlier, on the same polarization. */
  neighbour(shift: number, step: 1 | -1): number {
    const first = shift < this.slots ? 0 : this.slots;
    const delay = shift - first + step;
    return first + (delay < 0 ? this.slots - 1 : delay === this.slots ? 0 : delay);
  }

  /**
   * The later bit's hits one chip after `shift`. Hits vary linearly on the way there. At a delay
   * of a whole bit it has left the window, and the earlier bit stands where it began.
   */
  laterAtEnd(shift: number): number {
    const next = this.neighbour(shift, 1);
    return next > shift ? this.later[next] : 0;
  }

  earlierAtEnd(shift: number): number {
    const next = this.neighbour(shift, 1);
    return next > shift ? this.earlier[next] : this.later[next];
  }

  /** Visits each shift that has a hit, or has one by the next chip. */
  forEachBusyChip(visit: (shift: number) => void): void {
    for (let index = 0; index < this.busyCount; index++) {
      const shift = this.busy[index];
      visit(shift);
      const before = this.neighbour(shift, -1);
      if (!this.hasHit(before)) visit(before);
    }
  }
}
