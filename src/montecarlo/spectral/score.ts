import { drawGamma } from '../../math/gamma.js';
import { gaussianTail } from '../../math/gaussian.js';
import { exp, log } from '../../math/portable.js';
import type { Random } from '../../math/random.js';
import { sideOf, type Output } from '../../theory/spectral/output.js';

/**
 * An unbiased estimate of the chance that this output gets `bit` wrong: the bins' energies are
 * tilted by s, and the detector's noise is integrated. With s on the bit's side of 0, it never
 * passes Chernoff's bound, exp(K(s) − s·threshold).
 */
export function scoreOutput(
  output: Output,
  s: number,
  threshold: number,
  bit: number,
  random: Random,
): number {
  const { modes, steady, shot } = output.noise;
  let [level, light, logRatio] = [0, 0, 0];
  for (const { gain, power, duration } of output.stretches) {
    // Tilting a Gamma variable by exp(h·E) divides its scale by 1 − h·n/m.
    const h = output.exponentOf(gain, s);
    const room = 1 - (h * power) / modes;
    const energy = (power / (modes * room)) * drawGamma(modes * duration, random);
    logRatio -= modes * duration * log(room) + h * energy;
    level += gain * energy;
    light += Math.abs(gain) * energy;
  }
  const deviations = (sideOf(bit) * (threshold - level)) / Math.sqrt(steady + shot * light);
  return exp(logRatio + log(gaussianTail(deviations)));
}
