// X = χ²(2m, 2λ)/2 + √v·Z, less its mean m + λ. Its cumulant generating function is
//   K(t) = −m·(ln(1 − t) + t) + λ·t²/(1 − t) + v·t²/2,   for t < 1,
// and P(X ≥ x) = (1/2πi) ∫ exp(K(t) − t·x) dt/t, up any line with Re t > 0. Left of 0 that gives
// −P(X < x), and without the 1/t, the density. Through the saddle point nothing cancels.
import { atan2, cos, exp, log1p, sin } from './portable.js';

export interface Tails {
  readonly above: number;
  readonly below: number;
}

/** The path is t = c + b·(i·sinh τ + BEND·(cosh τ − 1)). The bend stops the integrand from ringing. */
const BEND = 0.4;
/** The trapezoid rule's step in τ, which gives about five digits. */
const STEP = 0.18;
const NODES = Array.from({ length: 200 }, (_, k) => {
  const [up, down] = [exp(k * STEP), exp(-k * STEP)];
  return { sinh: (up - down) / 2, cosh: (up + down) / 2 };
});

export function noisyChiSquare(
  m: number,
  lambda: number,
  v: number,
  x: number,
): Tails & { readonly density: number } {
  if (v === 0 && x <= -(m + lambda)) return { above: 1, below: 0, density: 0 };
  const { at: c, width: b } = saddlePoint(m, lambda, v, x);
  let [top, tail, density] = [0, 0, 0];
  for (let k = 0; k < NODES.length; k++) {
    const { sinh, cosh } = NODES[k];
    const [re, im] = [c + b * BEND * (cosh - 1), b * sinh];
    // t², and λ/(1 − t) + v/2.
    const [squareRe, squareIm] = [re * re - im * im, 2 * re * im];
    const norm = (1 - re) ** 2 + im * im;
    const [factorRe, factorIm] = [(lambda * (1 - re)) / norm + v / 2, (lambda * im) / norm];
    const logNorm = log1p(re * (re - 2) + im * im) / 2;
    const size = -m * (logNorm + re) + squareRe * factorRe - squareIm * factorIm - re * x;
    const angle =
      -m * (atan2(-im, 1 - re) + im) + squareRe * factorIm + squareIm * factorRe - im * x;
    if (k === 0) top = size;
    const weight = exp(size - top) * (k === 0 ? 0.5 : 1);
    // The integrand times dt/(i·b·dτ) = cosh τ − i·BEND·sinh τ.
    const [cosine, sine] = [weight * cos(angle), weight * sin(angle)];
    const [termRe, termIm] = [
      cosine * cosh + sine * BEND * sinh,
      sine * cosh - cosine * BEND * sinh,
    ];
    density += termRe;
    tail += (termRe * re + termIm * im) / (re * re + im * im);
    if (weight * cosh < 1e-7) break;
  }
  const scale = (exp(top) * b * STEP) / Math.PI;
  const smaller = Math.abs(tail) * scale;
  const [above, below] = c > 0 ? [smaller, 1 - smaller] : [1 - smaller, smaller];
  return { above, below, density: Math.max(0, density * scale) };
}

/** Where K(t) − t·x − ln|t| is least on x's side of 0, by Newton's method within a bracket. */
function saddlePoint(
  m: number,
  lambda: number,
  v: number,
  x: number,
): { at: number; width: number } {
  let [low, high] = x >= 0 ? [0, 1] : [-Infinity, 0];
  const variance = m + 2 * lambda + v;
  const gaussian = (x + (x >= 0 ? 1 : -1) * Math.sqrt(x * x + 4 * variance)) / (2 * variance);
  for (let t = gaussian / (1 + Math.max(0, gaussian)), round = 0; ; round++) {
    const r = 1 / (1 - t);
    const slope = t * (r * (m + lambda * (1 + r)) + v) - x - 1 / t;
    const width = 1 / Math.sqrt(r * r * (m + 2 * lambda * r) + v + 1 / (t * t));
    if (Math.abs(slope) * width < 0.01 || round === 200) return { at: t, width };
    if (slope > 0) high = t;
    else low = t;
    const next = t - slope * width * width;
    t = next > low && next < high ? next : (low + high) / 2;
  }
}
