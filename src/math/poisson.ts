import gammaln from '@stdlib/math-base-special-gammaln';
import type { Tails } from './noisy-chi-square.js';
import { exp, log } from './portable.js';
import type { Random } from './random.js';

/** P(N = count). */
export function poissonChance(mean: number, count: number): number {
  if (count < 0 || mean === 0) return Number(count === 0);
  return exp(count * log(mean) - mean - gammaln(count + 1));
}

/**
 * P(N ≥ count) and P(N < count). The smaller is summed term by term, since @stdlib's incomplete
 * gamma function is over 1% out near a mean of 10⁴.
 */
export function poissonTails(mean: number, count: number): Tails {
  const isAbove = count > mean;
  let [k, tail] = [isAbove ? count : count - 1, 0];
  for (let term = poissonChance(mean, k); term > tail * Number.EPSILON;) {
    tail += term;
    term *= isAbove ? mean / ++k : k-- / mean;
  }
  return isAbove ? { above: tail, below: 1 - tail } : { above: 1 - tail, below: tail };
}

/** By inversion, taking the counts outwards from the likeliest, on either side in turn. */
export function drawPoisson(mean: number, random: Random): number {
  const mode = Math.floor(mean);
  let up = poissonChance(mean, mode);
  let [down, left] = [up, random.uniform() - up];
  for (let away = 1; left >= 0 && up + down > 0; away++) {
    if ((left -= up *= mean / (mode + away)) < 0) return mode + away;
    if ((left -= down *= away > mode ? 0 : (mode - away + 1) / mean) < 0) return mode - away;
  }
  return mode;
}
