import expm1 from '@stdlib/math-base-special-expm1';
import { LN2_HEAD, LN2_TAIL } from './logarithm.js';
import { exponentOf, fromHighWord, head, highWord, timesTwoTo } from './words.js';

/** The c for which eʳ = 1 + r + r·c/(2 − c), for |r| ≤ ln 2 / 2. */
function expKernel(r: number): number {
  const s = r * r;
  const last = -0.0000016533902205465252 + s * 4.1381367970572385e-8;
  const middle = -0.0027777777777015593 + s * (0.00006613756321437934 + s * last);
  return r - s * (0.16666666666666602 + s * middle);
}

/** eˣ = 2ᵏ·eʳ, with x = k·ln 2 + r. */
export function exp(x: number): number {
  if (!(x <= 709.782712893384)) return x * Infinity;
  if (x < -745.1332191019411) return 0;
  if (x === 1) return Math.E;
  const size = highWord(x) & 0x7fffffff;
  if (size < 0x3e300000) return 1 + x;
  if (size <= 0x3fd62e42) {
    const c = expKernel(x);
    return 1 - ((x * c) / (c - 2) - x);
  }
  const k = (Math.LOG2E * x + (x < 0 ? -0.5 : 0.5)) | 0;
  const high = x - k * LN2_HEAD;
  const low = k * LN2_TAIL;
  const r = high - low;
  const c = expKernel(r);
  return timesTwoTo(1 - (low - (r * c) / (2 - c) - high), k);
}

/** sinh x = (t + t/(t + 1))/2, with t = eˣ − 1. */
export function sinh(x: number): number {
  const size = Math.abs(x);
  const half = x < 0 ? -0.5 : 0.5;
  if (size < 1 / 2 ** 28) return x;
  if (size >= 22)
    return size <= 709.7822265625 ? half * exp(size) : half * exp(size / 2) * exp(size / 2);
  const t = expm1(size);
  return half * (size < 1 ? 2 * t - (t * t) / (t + 1) : t + t / (t + 1));
}

/** xʸ = 2^(y·log₂ x), with the logarithm and the product each carried in two parts. */
export function pow(x: number, y: number): number {
  if (y === 1) return x;
  if (y === -1) return 1 / x;
  if (y === 2) return x * x;
  if (y === 0.5 && x > 0) return Math.sqrt(x);
  // The language fixes each of these answers.
  // eslint-disable-next-line no-restricted-syntax -- the language fixes these cases
  if (x === 0 || y === 0 || !Number.isFinite(x) || !Number.isFinite(y)) return x ** y;
  if (x < 0) return Number.isInteger(y) ? (y % 2 === 0 ? 1 : -1) * pow(-x, y) : NaN;

  splitLog2(x);
  const yHead = head(y);
  const low = (y - yHead) * LOG2[0] + y * LOG2[1];
  const high = yHead * LOG2[0];
  const power = high + low;
  if (!(Math.abs(power) < 1100)) return x > 1 === y > 0 ? Infinity : 0;
  const whole = Math.abs(head(power)) > 0.5 ? Math.sign(power) * Math.round(Math.abs(power)) : 0;
  return timesTwoTo(twoToFraction(high - whole, low), whole);
}

/** 2^(high + low), for a sum within ±½. */
function twoToFraction(high: number, low: number): number {
  const first = head(high + low);
  const u = first * 0.6931471824645996;
  const v = (low - (first - high)) * Math.LN2 + first * -1.904654299957768e-9;
  const r = u + v;
  const lost = v - (r - u);
  const c = expKernel(r);
  // fdlibm subtracts the last term after dividing. Node.js 20 does it before, and saved results have its digits.
  return 1 - ((r * c) / (c - 2 - (lost + r * lost)) - r);
}

/** Where `splitLog2` leaves a 21-bit head and the rest, so that a call allocates nothing. */
const LOG2 = new Float64Array(2);

/** log₂ x = n + log₂ b + (2/(3·ln 2))·(3s + s³ + …), with x = 2ⁿ·m, b = 1 or 1.5, s = (m − b)/(m + b). */
function splitLog2(x: number): void {
  const fraction = highWord(timesTwoTo(x, -exponentOf(x))) & 0xfffff;
  const isPastRoot3 = fraction >= 0xbb67a;
  const isNearThreeHalves = fraction > 0x3988e && !isPastRoot3;
  const n = exponentOf(x) + (isPastRoot3 ? 1 : 0);
  const m = timesTwoTo(x, -n);
  const b = isNearThreeHalves ? 1.5 : 1;

  const inverse = 1 / (m + b);
  const s = (m - b) * inverse;
  const sHead = head(s);
  const sumHead = fromHighWord(
    ((highWord(m) >> 1) | 0x20000000) + (isNearThreeHalves ? 0xc0000 : 0x80000),
  );
  const sTail = inverse * (m - b - sHead * sumHead - sHead * (m - (sumHead - b)));

  const q = s * s;
  const last = 0.272728123808534 + q * (0.23066074577556175 + q * 0.20697501780033842);
  const series =
    0.5999999999999946 + q * (0.4285714285785502 + q * (0.33333332981837743 + q * last));
  const rest = q * q * series + sTail * (sHead + s);
  const factorHead = head(3 + sHead * sHead + rest);
  const factorTail = rest - (factorHead - 3 - sHead * sHead);

  const u = sHead * factorHead;
  const v = sTail * factorHead + factorTail * s;
  const productHead = head(u + v);
  const high = 0.9617967009544373 * productHead;
  const low =
    -7.028461650952758e-9 * productHead +
    (v - (productHead - u)) * 0.9617966939259756 +
    (isNearThreeHalves ? 1.350039202129749e-8 : 0);
  const logB = isNearThreeHalves ? 0.5849624872207642 : 0;
  LOG2[0] = head(high + low + logB + n);
  LOG2[1] = low - (LOG2[0] - n - logB - high);
}
