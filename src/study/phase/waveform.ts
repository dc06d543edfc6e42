// The optical system simulated in time, sample by sample. It is the witness against the closed
// form, so it must import nothing that the closed form uses.
import { fftOfSize, type FFT } from '../../math/fft.js';
import { atan2, cos, hypot, log2, pow, sin } from '../../math/portable.js';

/** The laser's frequency over the spacing of its modes, as in the paper's examples. */
export const CARRIER_RATIO = 2.5;

/** With that ratio the field repeats after two of the laser's periods. */
const PERIODS = 2;

/** One user's light on its way to the star. */
export interface Transmission {
  readonly phases: readonly number[];
  readonly amplitude: number;
  /** The phase of its laser. */
  readonly phase: number;
  /** Whole samples. */
  readonly lateBy: number;
}

/** A mode-locked laser, phase masks, delay lines, a star and a photodiode. */
export class Waveform {
  readonly samples: number;
  readonly chipsPerSample: number;
  private readonly fft: FFT;
  private readonly laser: Float64Array;

  constructor(modes: number) {
    this.samples = pow(2, Math.ceil(log2(8 * PERIODS * (modes + CARRIER_RATIO))));
    this.chipsPerSample = (PERIODS * modes) / this.samples;
    this.fft = fftOfSize(this.samples);
    this.laser = new Float64Array(2 * this.samples);
    for (let sample = 0; sample < this.samples; sample++) {
      // A train of pulses on a carrier. `beat` is half the angle between neighbouring modes.
      const beat = (Math.PI * PERIODS * sample) / this.samples;
      const isPulseTop = (PERIODS * sample) % this.samples === 0;
      const envelope = isPulseTop ? modes * cos((modes - 1) * beat) : sin(modes * beat) / sin(beat);
      const carrier = (2 * CARRIER_RATIO + modes - 1) * beat;
      this.laser[2 * sample] = envelope * cos(carrier);
      this.laser[2 * sample + 1] = envelope * sin(carrier);
    }
  }

  /** The photodiode's output at time 0, behind the decoder for `phases`. */
  detect(phases: readonly number[], transmissions: readonly Transmission[]): number {
    const star = new Float64Array(2 * this.samples);
    for (const { phases: mask, amplitude, phase, lateBy } of transmissions) {
      const encoded = this.throughMask(this.laser, (mode) => mask[mode] + phase, mask.length);
      for (let at = 0; at < star.length; at++) {
        star[(at + 2 * lateBy) % star.length] += amplitude * encoded[at];
      }
    }
    const [real, imaginary] = this.throughMask(star, (mode) => -phases[mode], phases.length);
    return real * real + imaginary * imaginary;
  }

  /** Splits the light into its colours, shifts the phase of each mode's, and joins them again. */
  private throughMask(
    field: Float64Array,
    shiftOf: (mode: number) => number,
    modes: number,
  ): Float64Array {
    const colours = new Float64Array(field.length);
    this.fft.transform(colours, field);
    for (let mode = 0; mode < modes; mode++) {
      const at = 2 * PERIODS * (CARRIER_RATIO + mode);
      const size = hypot(colours[at], colours[at + 1]);
      const angle = atan2(colours[at + 1], colours[at]) + shiftOf(mode);
      colours.set([size * cos(angle), size * sin(angle)], at);
    }
    const joined = new Float64Array(field.length);
    this.fft.inverseTransform(joined, colours);
    return joined;
  }
}
