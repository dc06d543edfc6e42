import type { Codeword, PulseCode } from '../../codes/code.js';

/**
 * How one codeword falls on another at each whole delay. It is loaded with one pair after another,
 * at a cost that follows the pulses that share a wavelength, not the slots.
 *
 * A place is `swap · slots + delay`, with the delay in [0, slots).
 */
export class PairProfile {
  readonly slots: number;
  readonly places: number;
  /** The places with any hit: the first `busyCount` entries. */
  readonly busy: Int32Array;
  busyCount = 0;
  /** At each place, the hits by the bit that starts inside the window, and by the one before. */
  readonly later: Int32Array;
  readonly earlier: Int32Array;
  /** The same hits as sets of cells, for weights up to 32. */
  readonly laterCells: Int32Array;
  readonly earlierCells: Int32Array;

  /** Each codeword as (wavelength, polarization, slot) triples. */
  private readonly pulses: Int32Array[] = [];
  /** The wanted codeword's cells on each wavelength, as linked lists that end in −1. */
  private readonly firstCell: Int32Array;
  private readonly nextCell: Int32Array;
  private wanted = -1;

  constructor(code: PulseCode) {
    this.slots = code.slots;
    this.places = code.polarizations * code.slots;
    [this.busy, this.later, this.earlier, this.laterCells, this.earlierCells] = Array.from(
      { length: 5 },
      () => new Int32Array(this.places),
    );
    for (const codeword of code.codewords) this.enrol(codeword);
    this.firstCell = new Int32Array(code.wavelengths);
    this.nextCell = new Int32Array(code.codewords[0].length);
  }

  /** Adds a codeword to those that can be loaded, and returns its number. */
  enrol(codeword: Codeword): number {
    const triples = new Int32Array(3 * codeword.length);
    codeword.forEach(({ wavelength, polarization, slot }, index) => {
      triples[3 * index] = wavelength;
      triples[3 * index + 1] = polarization;
      triples[3 * index + 2] = slot;
    });
    return this.pulses.push(triples) - 1;
  }

  load(user: number, interferer: number): void {
    const { slots, busy, later, earlier, laterCells, earlierCells, firstCell, nextCell } = this;
    if (user !== this.wanted) this.indexCells(user);
    for (let index = 0; index < this.busyCount; index++) {
      const place = busy[index];
      later[place] = earlier[place] = laterCells[place] = earlierCells[place] = 0;
    }
    const wanted = this.pulses[user];
    const other = this.pulses[interferer];
    let busyCount = 0;
    for (let pulse = 0; pulse < other.length; pulse += 3) {
      for (let cell = firstCell[other[pulse]]; cell >= 0; cell = nextCell[cell]) {
        const swap = wanted[3 * cell + 1] ^ other[pulse + 1];
        const lag = wanted[3 * cell + 2] - other[pulse + 2];
        // All ones where the pulse must come from the earlier bit; a branch would be a coin toss.
        const wraps = lag >> 31;
        const place = swap * slots + lag + (slots & wraps);
        if (later[place] + earlier[place] === 0) busy[busyCount++] = place;
        earlier[place] -= wraps;
        later[place] += 1 + wraps;
        earlierCells[place] |= (1 << cell) & wraps;
        laterCells[place] |= (1 << cell) & ~wraps;
      }
    }
    this.busyCount = busyCount;
  }

  hasHit(place: number): boolean {
    return this.later[place] + this.earlier[place] > 0;
  }

  /** The place one chip later, or earlier, on the same polarization. */
  neighbour(place: number, step: 1 | -1): number {
    const first = place < this.slots ? 0 : this.slots;
    const delay = place - first + step;
    return first + (delay < 0 ? this.slots - 1 : delay === this.slots ? 0 : delay);
  }

  /**
   * The later bit's hits one chip after `place`. Hits vary linearly on the way there. At a delay
   * of a whole bit it has left the window, and the earlier bit stands where it began.
   */
  laterAtEnd(place: number): number {
    const next = this.neighbour(place, 1);
    return next > place ? this.later[next] : 0;
  }

  earlierAtEnd(place: number): number {
    const next = this.neighbour(place, 1);
    return next > place ? this.earlier[next] : this.later[next];
  }

  /** Visits each place that has a hit, or has one by the next chip. */
  forEachBusyChip(visit: (place: number) => void): void {
    for (let index = 0; index < this.busyCount; index++) {
      const place = this.busy[index];
      visit(place);
      const before = this.neighbour(place, -1);
      if (!this.hasHit(before)) visit(before);
    }
  }

  private indexCells(user: number): void {
    this.wanted = user;
    this.firstCell.fill(-1);
    for (let cell = 0; cell < this.nextCell.length; cell++) {
      const wavelength = this.pulses[user][3 * cell];
      this.nextCell[cell] = this.firstCell[wavelength];
      this.firstCell[wavelength] = cell;
    }
  }
}
