import type { Link } from '../channel/link.js';
import type { Random } from '../math/random.js';
import { batchSizes } from '../montecarlo/batch-sizes.js';
import { pilotThreshold } from '../montecarlo/pilot.js';
import { batchRunner, tiltObstacle } from '../montecarlo/samplers.js';
import type { KernelLoader } from '../montecarlo/wasm.js';
import { networkThreshold } from '../network/threshold.js';
import { NO_THEORY, type Prediction } from '../theory/prediction.js';
import type { Analysis, AnalysisJob } from './job.js';

import { exactOptimalThreshold, predict } from '../theory/predict.js';

/** Below this rate plain sampling needs over 10⁶ trials for ±5%, and tilting pays. */
const RARE = 1e-3;
/** About the lowest upper limit that plain sampling sets in the default count of trials. */
const PLAIN_REACH = 4e-8;
const PILOT_TRIALS = 2e4;
const PILOT_NOTE =
  'The optimal threshold comes from a pilot run, which sees only common interference.';

export function withoutTheory(threshold: number, notes: string[] = []): Analysis {
  return { threshold, theory: NO_THEORY, errorFree: false, notes, method: 'plain' };
}

/** `random` serves pilot runs only, so no counted trial has a say in the threshold or the method. */
export function analyse(
  given: Link,
  job: AnalysisJob,
  random: Random,
  loadKernel: KernelLoader,
): Analysis {
  const { optimal, method, traffic } = job;
  if (traffic) return withoutTheory(networkThreshold(given, traffic, random), [PILOT_NOTE]);
  const notes: string[] = [];
  let link = given;
  if (optimal) {
    const found = exactOptimalThreshold(link);
    if (found === null) notes.push(PILOT_NOTE);
    link = { ...link, threshold: found ?? pilotThreshold(link, random) };
  }
  const prediction = predict(link);
  notes.push(...prediction.notes);
  const settled = { ...prediction, notes, threshold: link.threshold };

  if (prediction.errorFree) {
    notes.push('No interference can reach the threshold, so the error rate is exactly 0.');
    return { ...settled, method: method === 'theory' ? 'theory' : 'plain' };
  }
  if (method === 'plain' || method === 'theory') return { ...settled, method };
  if (method === 'auto' && !isRare(link, prediction, random, loadKernel))
    return { ...settled, method: 'plain' };
  const obstacle = tiltObstacle(link) ?? fruitlessTilt(link, prediction, random, loadKernel);
  if (obstacle !== null)
    notes.push(`Sampled plainly, since importance sampling cannot serve: ${obstacle}.`);
  return { ...settled, method: obstacle === null ? 'importance' : 'plain' };
}

/**
 * Light enough to reach the threshold may still be unable to fill every cell. Tilted trials then
 * never score, and plain ones set a lower limit than a loose bound does.
 */
function fruitlessTilt(
  link: Link,
  { theory }: Prediction,
  random: Random,
  loadKernel: KernelLoader,
): string | null {
  if (theory.exact !== null || (theory.upperBound ?? 1) < PLAIN_REACH) return null;
  const run = batchRunner(link, 'importance', loadKernel);
  for (let trials = 0, step = 16; trials < PILOT_TRIALS; trials += step, step *= 2) {
    if (run(step, random).errors > 0) return null;
  }
  return 'a pilot run of it found no way to err';
}

function isRare(
  link: Link,
  { theory }: Prediction,
  random: Random,
  loadKernel: KernelLoader,
): boolean {
  if (theory.exact !== null) return theory.exact < RARE;
  if ((theory.upperBound ?? 1) < RARE) return true;
  const run = batchRunner(link, 'plain', loadKernel);
  // Most links show enough errors at once, which spares the costly ones a full pilot.
  const step = Math.min(PILOT_TRIALS / 10, batchSizes(link, 'plain').full);
  let errors = 0;
  for (let trials = 0; trials < PILOT_TRIALS && errors < RARE * PILOT_TRIALS; trials += step) {
    errors += run(step, random).errors;
  }
  return errors < RARE * PILOT_TRIALS;
}
