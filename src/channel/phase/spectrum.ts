// The decoded field of `phase-field.ts`, in the form that fast paths use. They work with its
// envelope: the field without the steady turning exp(−2πi·τ·(K − 1)/2K) of the middle mode. The
// envelope has the field's magnitude, and none of its modes turns faster than π radians a chip.
import type { PhaseSequence } from '../../codes/code.js';
import { chirpTransform, phasors, type ComplexArray, type EvenPoints } from '../../math/chirp.js';
import { oncePer } from '../../math/memoize.js';
import { cos, sin } from '../../math/portable.js';
import type { Complex } from './field.js';

/** A field below this times K is only the rounding error of modes that cancel. */
export const ROUNDING_PER_MODE = 1e-11;

const phasorsOf = oncePer((sequence: PhaseSequence) =>
  phasors(sequence.length, (k) => sequence[k] / (2 * Math.PI)),
);

/** Each mode of `other`, `delay` chips late, after `wanted`'s decoder. */
export function pairSpectrum(wanted: PhaseSequence, other: PhaseSequence, delay = 0): ComplexArray {
  const modes = wanted.length;
  if (delay !== 0)
    return phasors(modes, (k) => (other[k] - wanted[k]) / (2 * Math.PI) - (k * delay) / modes);
  const [sent, undone, spectrum] = [
    phasorsOf(other),
    phasorsOf(wanted),
    new Float64Array(2 * modes),
  ];
  for (let at = 0; at < spectrum.length; at += 2) {
    spectrum[at] = sent[at] * undone[at] + sent[at + 1] * undone[at + 1];
    spectrum[at + 1] = sent[at + 1] * undone[at] - sent[at] * undone[at + 1];
  }
  return spectrum;
}

/** The envelope at one delay, in chips, by Horner's rule. */
export function envelopeAt(spectrum: ComplexArray, delay: number): Complex {
  const modes = spectrum.length / 2;
  const angle = (-2 * Math.PI * delay) / modes;
  const stepReal = cos(angle);
  const stepImaginary = sin(angle);
  let real = 0;
  let imaginary = 0;
  for (let at = spectrum.length - 2; at >= 0; at -= 2) {
    const next = real * stepReal + (spectrum[at] - imaginary * stepImaginary);
    imaginary = real * stepImaginary + (spectrum[at + 1] + imaginary * stepReal);
    real = next;
  }
  const cosine = cos((-angle * (modes - 1)) / 2);
  const sine = sin((-angle * (modes - 1)) / 2);
  return { real: real * cosine - imaginary * sine, imaginary: real * sine + imaginary * cosine };
}

/** |Θ|² at one delay, in chips. */
export function powerAt(spectrum: ComplexArray, delay: number): number {
  const { real, imaginary } = envelopeAt(spectrum, delay);
  return real * real + imaginary * imaginary;
}

/** Gives a function from a spectrum to its envelope at these delays. It reuses its result's array. */
export function envelopeSweep(
  modes: number,
  { start, step, count }: EvenPoints,
): (spectrum: ComplexArray) => ComplexArray {
  if (count > 1) return chirpTransform(modes, { start: start / modes, step: step / modes, count });
  return (spectrum) => {
    const { real, imaginary } = envelopeAt(spectrum, start);
    return Float64Array.of(real, imaginary);
  };
}

/** The same for |Θ|, in a new array each time. What is only rounding error becomes 0. */
export function magnitudeSweep(
  modes: number,
  delays: EvenPoints,
): (spectrum: ComplexArray) => Float64Array {
  const sweep = envelopeSweep(modes, delays);
  return (spectrum) => {
    const envelope = sweep(spectrum);
    const magnitudes = new Float64Array(delays.count);
    for (let index = 0; index < delays.count; index++) {
      const magnitude = Math.sqrt(envelope[2 * index] ** 2 + envelope[2 * index + 1] ** 2);
      magnitudes[index] = magnitude < ROUNDING_PER_MODE * modes ? 0 : magnitude;
    }
    return magnitudes;
  };
}
