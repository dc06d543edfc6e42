// The decided level y. With a detector in each of n cells it is n times the weakest, so that every
// receiver decides 1 when y reaches the threshold.
import { TIE_TOLERANCE, type Detector } from '../../channel/detector.js';
import type { Random } from '../../math/random.js';

export function decidedLevel(levels: readonly number[]): number {
  return levels.length * Math.min(...levels);
}

export function decisionAt(detector: Detector, level: number): 0 | 1 {
  return level + (detector.noisy ? 0 : TIE_TOLERANCE) >= detector.threshold ? 1 : 0;
}

/** One standard Gaussian for each detector. */
export function drawNoise(detectors: number, random: Random): number[] {
  return Array.from({ length: detectors }, () => random.gaussian());
}

export function withNoise(
  detector: Detector,
  levels: readonly number[],
  noise: readonly number[],
): number[] {
  return levels.map((level, index) => level + detector.sigmaAt(level) * noise[index]);
}
