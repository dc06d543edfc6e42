import { mod } from '../../math/integers.js';
import type { Codeword, Grid } from '../code.js';

/** A shift at which one codeword, moved later, lands `correlation` pulses on another. */
export interface Overlap {
  readonly correlation: number;
  readonly shift: number;
  /** Whether the moved codeword's polarizations are swapped too. */
  readonly swapped: boolean;
}

/** Measures pairs of codewords whose pulses are sorted by wavelength. */
export class OverlapMeter {
  private readonly hits: Int32Array;

  constructor(private readonly grid: Grid) {
    this.hits = new Int32Array(2 * grid.slots);
  }

  /** The worst shift of `moved` against `fixed`. Against itself, a codeword must really move. */
  worst(fixed: Codeword, moved: Codeword): Overlap {
    const { hits } = this;
    const touched: number[] = [];
    let from = 0;
    for (const pulse of fixed) {
      while (from < moved.length && moved[from].wavelength < pulse.wavelength) from++;
      for (let at = from; moved[at]?.wavelength === pulse.wavelength; at++) {
        const shift = mod(pulse.slot - moved[at].slot, this.grid.slots);
        const move = 2 * shift + (pulse.polarization ^ moved[at].polarization);
        if ((move !== 0 || fixed !== moved) && hits[move]++ === 0) touched.push(move);
      }
    }
    let correlation = 0;
    let worst = 0;
    for (const move of touched) {
      if (hits[move] > correlation || (hits[move] === correlation && move < worst)) {
        correlation = hits[move];
        worst = move;
      }
      hits[move] = 0;
    }
    return { correlation, shift: worst >> 1, swapped: worst % 2 === 1 };
  }
}
