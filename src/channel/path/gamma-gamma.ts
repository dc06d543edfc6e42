// h = X·Y, where X and Y are Gamma variables of mean 1 and the shapes α and β.
import { gaussianAbove } from '../../math/gaussian.js';
import { memoize } from '../../math/memoize.js';
import { exp, expm1, log, log1p, pow } from '../../math/portable.js';
import { firstAbove, runningSums } from '../../math/sequences.js';
import type { FadeQuantile } from './fading.js';

/** The table ends where the density of ln h has fallen by e to this power. */
const DEPTH = 110;
const STEPS_PER_SIGMA = 64;

/** α and β for a plane wave with the Rytov variance s. */
export function planeWaveShapes(s: number): [alpha: number, beta: number] {
  return [
    1 / expm1((0.49 * s) / pow(1 + 1.11 * pow(s, 1.2), 7 / 6)),
    1 / expm1((0.51 * s) / pow(1 + 0.69 * pow(s, 1.2), 5 / 6)),
  ];
}

/** The distribution has no closed inverse, so ln h is tabulated against z. */
export const gammaGamma = memoize((alpha: number, beta: number): FadeQuantile => {
  const logDensityAt = (u: number): number => logDensity(alpha, beta, u);
  const sigma = Math.sqrt(log1p(1 / alpha) + log1p(1 / beta));
  const peak = logDensityAt(0);
  const walk = (sign: number): [u: number, logDensity: number][] => {
    const nodes: [number, number][] = [];
    for (let u = 0, height = 0; height > -DEPTH; nodes.push([u, height])) {
      // Deep fades have a nearly straight ln(density), so they take longer steps.
      u += (sign * Math.max(sigma, -u / 4)) / STEPS_PER_SIGMA;
      height = logDensityAt(u) - peak;
    }
    return nodes;
  };
  const nodes = [...walk(-1).reverse(), [0, 0], ...walk(1)];
  // Between two nodes the density is taken to be exponential.
  const masses = nodes.slice(1).map(([u, height], index) => {
    const [width, rise] = [u - nodes[index][0], height - nodes[index][1]];
    return width * exp(height) * (rise === 0 ? 1 : -expm1(-rise) / rise);
  });
  const [below, above] = [runningSums(masses), runningSums(masses.toReversed()).reverse()];
  const zs = below.slice(0, -1).map((lower, index) => {
    const upper = above[index + 1];
    return Math.sign(lower - upper) * gaussianAbove(Math.min(lower, upper) / above[0]);
  });
  return (z) => {
    const next = Math.max(1, firstAbove(zs, z));
    const share = (z - zs[next - 1]) / (zs[next] - zs[next - 1]);
    return exp(nodes[next][0] + share * (nodes[next + 1][0] - nodes[next][0]));
  };
}, 16);

/** Of u = ln h, but for a constant: ln ∫ exp(α·(v − eᵛ) + β·(u − v − eᵘ⁻ᵛ)) dv. */
function logDensity(alpha: number, beta: number, u: number): number {
  const exponent = (v: number): number => alpha * (v - expm1(v)) + beta * (u - v - expm1(u - v));
  // The integrand peaks where x = eᵛ solves α·x² − (α − β)·x − β·eᵘ = 0.
  const root = Math.sqrt((alpha - beta) ** 2 + 4 * alpha * beta * exp(u));
  const x =
    alpha > beta
      ? (alpha - beta + root) / (2 * alpha)
      : (2 * beta * exp(u)) / (root + (beta - alpha));
  const [middle, step] = [log(x), Math.min(0.4, 0.6 / Math.sqrt(root))];
  const top = exponent(middle);
  let total = 1;
  for (const sign of [-1, 1]) {
    for (let k = 1, term = 1; term > 1e-12; k++, total += term)
      term = exp(exponent(middle + sign * k * step) - top);
  }
  return top + log(total * step);
}
