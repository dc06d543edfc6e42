import type { Link } from '../channel/link.js';
import { choose } from '../channel/method.js';
import type { Random } from '../math/random.js';
import { batchSizes } from '../montecarlo/batch-sizes.js';
import { batchRunner, IMPORTANCE_SAMPLERS, tiltObstacle } from '../montecarlo/samplers.js';
import { LOWEST_RATE } from '../montecarlo/splitting/descent.js';
import { planSplitting } from '../montecarlo/splitting/plan.js';
import type { KernelLoader } from '../montecarlo/wasm.js';
import type { RequestedMethod } from '../scenario/keys/settings.js';
import type { Prediction } from '../theory/prediction.js';
import type { Analysis } from './job.js';

/** Below this rate plain sampling needs over 10⁶ trials for ±5%, and a rare-event method pays. */
const RARE = 1e-3;
const PILOT_TRIALS = 2e4;
const PILOT_ERRORS = 20;
/** A pilot ends after this many first batches, which are sized by their cost. */
const PILOT_BATCHES = 4;

/** How a link is to be sampled. Importance sampling is the quicker rare-event method where it serves. */
export function chooseSampling(
  link: Link,
  requested: RequestedMethod,
  prediction: Prediction,
  random: Random,
  loadKernel: KernelLoader,
): Pick<Analysis, 'method' | 'plan' | 'notes'> {
  if (requested === 'theory') return { method: 'theory', notes: [] };
  const isPlain =
    requested === 'plain' ||
    prediction.errorFree ||
    (requested === 'auto' && !isRare(link, prediction, random, loadKernel));
  if (isPlain) return { method: 'plain', notes: [] };
  const notes: string[] = [];
  if (requested !== 'splitting') {
    const obstacle = tiltObstacle(link) ?? fruitlessTilt(link, prediction, random, loadKernel);
    if (obstacle === null) return { method: 'importance', notes };
    if (requested === 'importance') notes.push(`Found by splitting, since ${obstacle}.`);
  }
  return { method: 'splitting', plan: planSplitting(link, random), notes };
}

/** Interference enough to reach the threshold may still be unable to fill every cell. */
function fruitlessTilt(
  link: Link,
  { theory }: Prediction,
  random: Random,
  loadKernel: KernelLoader,
): string | null {
  if (theory.exact !== null || (theory.upperBound ?? 1) < LOWEST_RATE) return null;
  const run = batchRunner(link, 'importance', loadKernel);
  for (let trials = 0, step = 16; trials < PILOT_TRIALS; trials += step, step *= 2) {
    if (run(step, random).errors > 0) return null;
  }
  return 'a pilot run of importance sampling found no way to err';
}

function isRare(
  link: Link,
  { theory }: Prediction,
  random: Random,
  loadKernel: KernelLoader,
): boolean {
  const tilted = choose(IMPORTANCE_SAMPLERS, link);
  const rare = tilted?.paysBelow ?? RARE;
  if (theory.exact !== null) return theory.exact < rare;
  if ((theory.upperBound ?? 1) < rare) return true;
  const run = batchRunner(link, 'plain', loadKernel);
  const [needed, { first }] = [Math.round(PILOT_ERRORS / rare), batchSizes(link, 'plain')];
  // Most links show enough errors at once, which spares the costly ones a full pilot.
  const step = Math.min(Math.ceil(needed / 10), first);
  let [errors, trials] = [0, 0];
  for (; trials < Math.min(needed, PILOT_BATCHES * first) && errors < PILOT_ERRORS; trials += step)
    errors += run(step, random).errors;
  if (errors >= PILOT_ERRORS || trials >= needed) return errors < PILOT_ERRORS;
  // Trials this dear make splitting dearer still, so it pays only at a lower rate.
  const guess = errors > 0 ? errors / trials : (theory.gaussian ?? 0);
  return guess < (tilted ? rare : rare / 10);
}
