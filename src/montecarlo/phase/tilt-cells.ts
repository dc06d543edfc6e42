import type { PhaseLink } from '../../channel/link.js';
import { PairClasses } from '../../channel/phase/pairs.js';
import { magnitudeSweep } from '../../channel/phase/spectrum.js';
import {
  delayWindow,
  peakBound,
  windowCells,
  type DelayWindow,
} from '../../channel/phase/window.js';
import { bitPower, spreadOf } from '../../channel/path/power.js';
import type { ComplexArray, EvenPoints } from '../../math/chirp.js';
import { range } from '../../math/sequences.js';

/** |Θ| is rounded to one of this many grades. */
export const GRADES = 256;

/** One way for an interferer to send: a data bit, and a slice of the spread of powers. */
export interface Sending {
  readonly bitAmplitude: number;
  readonly slice: number;
  /** The amplitude in the middle of the slice. */
  readonly amplitude: number;
}

export function tiltCellsOf(link: PhaseLink): EvenPoints {
  return windowCells(delayWindow(link), 16, 512);
}

/**
 * A rounded picture of a link, on which tilts are built: the delays in cells, each with a grade of
 * |Θ|. The rounding steers the draws and enters the weights, but never decides a bit.
 */
export class TiltCells {
  readonly window: DelayWindow;
  readonly cells: EvenPoints;
  readonly classes: PairClasses;
  readonly spectra: ComplexArray[];
  /** For each class, the grade of each cell. */
  readonly grades: Uint8Array[];
  /** The |Θ| of grade 1. */
  readonly gradeSize: number;
  readonly slices: number;
  /** All equally likely. */
  readonly sendings: Sending[];
  /** For each class, a true bound on an interferer's field. */
  readonly peaks: number[];

  constructor(readonly link: PhaseLink) {
    this.window = delayWindow(link);
    this.cells = tiltCellsOf(link);
    this.classes = new PairClasses(link);
    this.spectra = range(this.classes.count).map((index) => this.classes.spectrum(index));

    const { count, step } = this.cells;
    const edges = this.window.kind === 'jitter' ? count + 1 : count;
    const sweep = magnitudeSweep(link.code.modes, { ...this.cells, count: edges });
    // Sweeping twice costs less than keeping every class's magnitudes.
    const largest = this.spectra.map((spectrum) => sweep(spectrum).reduce(larger));
    this.peaks = largest.map(
      (value) => spreadOf(link).amplitudeAt(1) * peakBound(link, value, step),
    );
    this.gradeSize = (largest.reduce(larger, 0) || 1) / (GRADES - 1);
    const toEnd = this.window.continuous ? 1 : 0;
    this.grades = this.spectra.map((spectrum) => {
      const at = sweep(spectrum);
      return new Uint8Array(count).map((_, cell) =>
        Math.round((at[cell] + at[(cell + toEnd) % edges]) / 2 / this.gradeSize),
      );
    });

    this.slices = Math.min(128, 1 + Math.ceil(8 * spreadOf(link).widthDb));
    this.sendings = [0, 1].flatMap((bit) =>
      range(this.slices).map((slice) => {
        const bitAmplitude = Math.sqrt(bitPower(link, bit));
        const amplitude = bitAmplitude * spreadOf(link).amplitudeAt((slice + 0.5) / this.slices);
        return { bitAmplitude, slice, amplitude };
      }),
    );
  }
}

function larger(a: number, b: number): number {
  return Math.max(a, b);
}
