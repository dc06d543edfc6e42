import FFT from 'fft.js';
import { cos, sin } from './portable.js';

export type { FFT };

/** The transform of a size that is a power of two, with twiddle factors that every engine agrees on. */
export function fftOfSize(size: number): FFT {
  const fft = new FFT(size);
  const twiddles = fft.table as number[];
  for (let at = 0; at < twiddles.length; at += 2) {
    twiddles[at] = cos((Math.PI * at) / size);
    twiddles[at + 1] = -sin((Math.PI * at) / size);
  }
  return fft;
}
