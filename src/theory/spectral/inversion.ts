import { atan2, cos, exp, log, log1p, sin } from '../../math/portable.js';
import type { Output } from './output.js';

const TOLERANCE = 1e-6;

/** The work left for a set of integrals: one unit for each node and stretch, or about 0.1 µs. */
export interface Budget {
  left: number;
}

/**
 * The chance that the output gets `bit` wrong: (1/π)·∫ Re[exp(K(s) − s·threshold)/±s] dt over t > 0,
 * on the line s = c + it. With c at the saddle point nothing cancels, so the precision is the same
 * at any rate. NaN where the integral does not settle within the budget.
 */
export function errorChance(
  output: Output,
  threshold: number,
  bit: number,
  budget: Budget,
): number {
  const saddle = output.saddle(threshold, bit, 1e-3);
  if (saddle === null) return exp(output.roughLogError(threshold, bit));
  const { s: c, curvature } = saddle;
  const { modes, steady, shot } = output.noise;
  const atSaddle = output.cumulant(c);

  /** The trapezoid rule's terms at t = first, first + step, …, each over the one at t = 0. */
  const sumFrom = (first: number, step: number): number => {
    let [total, lastAngle] = [0, 0];
    for (let t = first; (budget.left -= 1 + output.stretches.length) > 0; t += step) {
      const halfSquare = (c * c - t * t) / 2;
      let logSize = halfSquare * steady - atSaddle - log1p((t / c) ** 2) / 2;
      let angle = t * (c * steady - threshold) - atan2(t / c, 1);
      for (const { gain, power, duration } of output.stretches) {
        const shotGain = shot * Math.abs(gain);
        const real = 1 - ((c * gain + halfSquare * shotGain) * power) / modes;
        const imaginary = (t * (gain + c * shotGain) * power) / modes;
        logSize -= (modes * duration * log(real * real + imaginary * imaginary)) / 2;
        angle += modes * duration * atan2(imaginary, real);
      }
      const size = exp(logSize);
      total += size * cos(angle);
      // The rest of the integral is about this term over the shorter of its decay and its period.
      const span = Math.min(t, step / Math.abs(sin((angle - lastAngle) / 2)));
      if (size * span * Math.sqrt(curvature) < TOLERANCE) return total;
      lastAngle = angle;
    }
    return NaN;
  };

  let step = 1 / Math.sqrt(curvature);
  let integral = step * (0.5 + sumFrom(step, step));
  // Halving the step squares the rule's error, so a small change means a far smaller error.
  for (let change = 1; Math.abs(change) > 100 * TOLERANCE; step /= 2) {
    const finer = (integral + step * sumFrom(step / 2, step)) / 2;
    change = 1 - integral / finer;
    integral = finer;
  }
  return exp(atSaddle - c * threshold) * (integral / (Math.PI * Math.abs(c)));
}
