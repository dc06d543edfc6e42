import { fftOfSize } from './fft.js';
import { cos, log2, pow, sin } from './portable.js';

/** Complex numbers, each real part followed by its imaginary part. */
export type ComplexArray = Float64Array;

export function powerOfTwoAtLeast(value: number): number {
  return pow(2, Math.max(1, Math.ceil(log2(value))));
}

/** exp(2πi·turnsAt(k)) for k below `count`. */
export function phasors(count: number, turnsAt: (index: number) => number): ComplexArray {
  const values = new Float64Array(2 * count);
  for (let index = 0; index < count; index++) {
    const angle = 2 * Math.PI * (turnsAt(index) % 1);
    values[2 * index] = cos(angle);
    values[2 * index + 1] = sin(angle);
  }
  return values;
}

/** Multiplies the start of `values` by `factors`, entry by entry, into `product`. */
function multiply(values: ComplexArray, factors: ComplexArray, product: ComplexArray): void {
  for (let at = 0; at < factors.length; at += 2) {
    const real = values[at] * factors[at] - values[at + 1] * factors[at + 1];
    product[at + 1] = values[at] * factors[at + 1] + values[at + 1] * factors[at];
    product[at] = real;
  }
}

/** Evenly spaced points: start, start + step, … */
export interface EvenPoints {
  readonly start: number;
  readonly step: number;
  readonly count: number;
}

/**
 * Gives a function from `terms` coefficients c to Σ c_k·exp(−2πi·(k − (terms − 1)/2)·x) at each of
 * the points x. It uses one FFT where the points allow, and otherwise Bluestein's convolution. Each
 * call overwrites the array that the last one returned.
 */
export function chirpTransform(
  terms: number,
  { start, step, count }: EvenPoints,
): (coefficients: ComplexArray) => ComplexArray {
  const isPlainFft = count >= terms && count === powerOfTwoAtLeast(count) && step * count === 1;
  const size = isPlainFft ? count : powerOfTwoAtLeast(terms + count - 1);
  const fft = fftOfSize(size);
  const chirp = (index: number): number => (isPlainFft ? 0 : (step * index * index) / 2);
  const before = phasors(terms, (k) => -k * start - chirp(k));
  const after = phasors(count, (j) => ((terms - 1) / 2) * (start + j * step) - chirp(j));
  const [padded, spectrum, filter] = [0, 1, 2].map(() => new Float64Array(2 * size));
  if (!isPlainFft) {
    const lags = phasors(size, (index) => chirp(index < count ? index : size - index));
    fft.transform(filter, lags);
  }
  const result = new Float64Array(2 * count);
  return (coefficients) => {
    multiply(coefficients, before, padded.fill(0));
    fft.transform(spectrum, padded);
    if (!isPlainFft) {
      multiply(spectrum, filter, spectrum);
      fft.inverseTransform(padded, spectrum);
    }
    multiply(isPlainFft ? spectrum : padded, after, result);
    return result;
  };
}
