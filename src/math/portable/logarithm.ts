import { exponentOf, highWord, timesTwoTo } from './words.js';

/** ln 2 as a head whose multiples are exact, and the rest. */
export const LN2_HEAD = 0.6931471803691238;
export const LN2_TAIL = 1.9082149292705877e-10;

/** ln x = k·ln 2 + 2·atanh s, with x = 2ᵏ·(1 + f), 1 + f within a factor √2 of 1, and s = f/(2 + f). */
export function log(x: number): number {
  // The language fixes each of these answers.
  // eslint-disable-next-line no-restricted-properties -- the language fixes these cases
  if (!(x > 0 && x < Infinity)) return Math.log(x);
  const exponent = exponentOf(x);
  const fraction = highWord(timesTwoTo(x, -exponent)) & 0xfffff;
  const k = fraction >= 0x6a09c ? exponent + 1 : exponent;
  const f = timesTwoTo(x, -k) - 1;
  if (fraction === 0 || fraction >= 0xffffe) {
    return k * LN2_HEAD - (f * f * (0.5 - (1 / 3) * f) - k * LN2_TAIL - f);
  }
  const s = f / (2 + f);
  const z = s * s;
  const w = z * z;
  const even = w * (0.3999999999940942 + w * (0.22222198432149784 + w * 0.15313837699209373));
  const last = 0.1818357216161805 + w * 0.14798198605116586;
  const series = z * (0.6666666666666735 + w * (0.2857142874366239 + w * last)) + even;
  if (fraction < 0x6147a || fraction > 0x6b851) {
    return k * LN2_HEAD - (s * (f - series) - k * LN2_TAIL - f);
  }
  const halfSquare = 0.5 * f * f;
  return k * LN2_HEAD - (halfSquare - (s * (halfSquare + series) + k * LN2_TAIL) - f);
}

/** log₁₀ x = k·log₁₀ 2 + ln m / ln 10, with x = 2ᵏ·m. It is exact at the powers of ten. */
export function log10(x: number): number {
  if (!(x > 0 && x < Infinity)) return log(x);
  const k = exponentOf(x) + (x < 1 ? 1 : 0);
  return k * 3.694239077158931e-13 + Math.LOG10E * log(timesTwoTo(x, -k)) + k * 0.30102999566361177;
}
