import type { Codeword, PulseCode } from '../../codes/code.js';
import { zeroInts } from '../../math/small-arrays.js';

/**
 * Which pulse of one codeword can meet which cell of another: the one fast form of `findHits`, which
 * theory, the samplers and the network share. A pair costs by the pulses that share a wavelength.
 */
export class Coincidences {
  /** For the pair last listed: the wanted codeword's cell, in the order of the other's pulses. */
  cells: Int32Array = new Int32Array(0);
  /** The delay in chips, cell's slot − pulse's slot, that puts the pulse on the cell. */
  lags: Int32Array = new Int32Array(0);
  /** 1 where the polarizations must arrive exchanged. */
  swaps: Int32Array = new Int32Array(0);

  /** Each codeword as (wavelength, polarization, slot) triples. */
  private readonly pulses: Int32Array[] = [];
  /** The wanted codeword's cells on each wavelength, as linked lists that end in −1. */
  private readonly firstCell: Int32Array;
  private nextCell = new Int32Array(0);
  private wanted: Int32Array = new Int32Array(0);
  private heaviest = 0;
  private readonly slots: number;

  constructor(code: PulseCode) {
    this.slots = code.slots;
    this.firstCell = new Int32Array(code.wavelengths).fill(-1);
    for (const codeword of code.codewords) this.enrol(codeword);
  }

  /** Adds a codeword to those that can be listed, and returns its number. */
  enrol(codeword: Codeword): number {
    const triples = zeroInts(3 * codeword.length);
    codeword.forEach(({ wavelength, polarization, slot }, index) => {
      triples[3 * index] = wavelength;
      triples[3 * index + 1] = polarization;
      triples[3 * index + 2] = slot;
    });
    if (codeword.length > this.heaviest) this.makeRoom(codeword.length);
    return this.pulses.push(triples) - 1;
  }

  /**
   * Lists the coincidences of `other`'s pulses with `user`'s cells, and returns their number. Given a
   * `chip` from 0 to T − 1, it keeps those whose lag is chip or chip + 1, modulo T.
   */
  list(user: number, other: number, chip = -1): number {
    if (this.pulses[user] !== this.wanted) this.indexCells(this.pulses[user]);
    const { cells, lags, swaps, firstCell, nextCell, wanted, slots } = this;
    const sent = this.pulses[other];
    let count = 0;
    for (let pulse = 0; pulse < sent.length; pulse += 3) {
      for (let cell = firstCell[sent[pulse]]; cell >= 0; cell = nextCell[cell]) {
        const lag = wanted[3 * cell + 2] - sent[pulse + 2];
        if (chip >= 0 && (lag - chip) >> 1 !== 0 && (lag + slots - chip) >> 1 !== 0) continue;
        cells[count] = cell;
        swaps[count] = wanted[3 * cell + 1] ^ sent[pulse + 1];
        lags[count++] = lag;
      }
    }
    return count;
  }

  private makeRoom(weight: number): void {
    this.heaviest = weight;
    [this.cells, this.lags, this.swaps] = [0, 1, 2].map(() => zeroInts(weight ** 2));
    this.nextCell = new Int32Array(weight);
    this.indexCells(this.wanted);
  }

  private indexCells(wanted: Int32Array): void {
    const { firstCell, nextCell } = this;
    for (let at = 0; at < this.wanted.length; at += 3) firstCell[this.wanted[at]] = -1;
    this.wanted = wanted;
    for (let cell = 0; 3 * cell < wanted.length; cell++) {
      nextCell[cell] = firstCell[wanted[3 * cell]];
      firstCell[wanted[3 * cell]] = cell;
    }
  }
}
