// A double's two 32-bit halves. The high one holds the sign, the exponent and 20 bits of fraction.
const double = new Float64Array(1);
const words = new Int32Array(double.buffer);
const HIGH = new Uint8Array(Uint16Array.of(1).buffer)[0];
const LOW = 1 - HIGH;

export function highWord(x: number): number {
  double[0] = x;
  return words[HIGH];
}

/** The double with this high word, and a low word of 0. */
export function fromHighWord(high: number): number {
  words[HIGH] = high;
  words[LOW] = 0;
  return double[0];
}

/** The leading 21 bits of x. Products of two such numbers are exact. */
export function head(x: number): number {
  double[0] = x;
  words[LOW] = 0;
  return double[0];
}

/** ⌊log₂|x|⌋, for a finite x other than 0. */
export function exponentOf(x: number): number {
  const field = (highWord(x) >> 20) & 0x7ff;
  return field > 0 ? field - 1023 : ((highWord(x * 2 ** 54) >> 20) & 0x7ff) - 1023 - 54;
}

const POWERS_OF_TWO = Float64Array.from({ length: 2047 }, (_, field) => fromHighWord(field << 20));

/** x·2ⁿ, for |n| up to 2,000, in two steps since 2ⁿ itself may be out of range. */
export function timesTwoTo(x: number, n: number): number {
  const half = n >> 1;
  return x * POWERS_OF_TWO[1023 + half] * POWERS_OF_TWO[1023 + n - half];
}
