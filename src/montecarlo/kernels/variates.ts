// AssemblyScript. Each function writes `VARIATES` doubles, two to a vector, from fresh random words.
import { fillRandom } from './generator';

export const VARIATES: usize = 256;
const BYTES: usize = 8 * VARIATES;

/** Uniform on (0, 1), with 52 random bits. */
export function fillUniforms(to: usize): void {
  fillRandom(to, BYTES);
  const one = f64x2.splat(1);
  const nearlyOne = f64x2.splat(1 - f64.EPSILON / 2);
  for (let at = to; at < to + BYTES; at += 16) {
    v128.store(at, f64x2.sub(v128.or(i64x2.shr_u(v128.load(at), 12), one), nearlyOne));
  }
}

/** −ln u = −k·ln 2 − 2·atanh s, with u = 2ᵏ·m, m within a factor √2 of 1, and s = (m − 1)/(m + 1). */
export function fillExponentials(to: usize): void {
  fillUniforms(to);
  const one = f64x2.splat(1);
  for (let at = to; at < to + BYTES; at += 16) {
    const u = v128.load(at);
    const halvings = i64x2.sub(
      i64x2.splat(1023),
      i64x2.shr_u(f64x2.mul(u, f64x2.splat(Math.SQRT2)), 52),
    );
    const m = i64x2.add(u, i64x2.shl(halvings, 52));
    const s = f64x2.div(f64x2.sub(m, one), f64x2.add(m, one));
    const square = f64x2.mul(s, s);
    let series = horner(f64x2.splat(2.0 / 11), square, 2.0 / 9);
    series = horner(horner(series, square, 2.0 / 7), square, 2.0 / 5);
    series = horner(horner(series, square, 2.0 / 3), square, 2);
    const whole = f64x2.convert_low_i32x4_s(i32x4.shuffle(halvings, halvings, 0, 2, 0, 2));
    v128.store(at, f64x2.sub(f64x2.mul(whole, f64x2.splat(Math.LN2)), f64x2.mul(s, series)));
  }
}

/** eˣ = (e^(x/16))¹⁶, for x uniform on ±`width`/2. It is good to 1e-8 for a width of 4.6, which is 40 dB. */
export function fillAmplitudes(to: usize, width: f64): void {
  fillUniforms(to);
  for (let at = to; at < to + BYTES; at += 16) {
    const x = f64x2.mul(f64x2.sub(v128.load(at), f64x2.splat(0.5)), f64x2.splat(width / 16));
    let power = horner(horner(f64x2.splat(1.0 / 720), x, 1.0 / 120), x, 1.0 / 24);
    power = horner(horner(horner(horner(power, x, 1.0 / 6), x, 0.5), x, 1), x, 1);
    for (let squaring = 0; squaring < 4; squaring++) power = f64x2.mul(power, power);
    v128.store(at, power);
  }
}

/**
 * The cosine and the sine of uniform phases, in turn: z²/|z|² for points z in half of the unit disc.
 * It keeps those points that fall inside, and returns the address after the last.
 */
export function fillPhasors(to: usize): usize {
  fillUniforms(to);
  let end = to;
  for (let at = to; at < to + BYTES; at += 16) {
    const x = 2 * load<f64>(at) - 1;
    const y = load<f64>(at, 8);
    const norm = x * x + y * y;
    v128.store(end, f64x2.div(f64x2(x * x - y * y, 2 * x * y), f64x2.splat(norm)));
    end += 16 * <usize>(norm < 1);
  }
  return end;
}

function horner(sum: v128, x: v128, coefficient: f64): v128 {
  return f64x2.add(f64x2.mul(sum, x), f64x2.splat(coefficient));
}
