import type { Link } from '../channel/link.js';
import { chooseSurely } from '../channel/method.js';
import { sizeOf } from '../codes/kinds.js';
import type { SamplingMethod } from './sampler.js';
import { IMPORTANCE_SAMPLERS, PLAIN_SAMPLERS, type Sampling } from './samplers.js';
import type { SplittingPlan } from './splitting/plan.js';
import { populationTrials, splittingCost } from './splitting/sampler.js';

/** Trials in a point's first batch, and in one at full size. */
export interface BatchSizes {
  readonly first: number;
  readonly full: number;
  /** The sizes before a method's `resize`. Saved progress may hold batches of these. */
  readonly former?: BatchSizes;
}

/** A full batch takes about this long, so that a kill loses little. */
const BATCH_NANOSECONDS = 1.5e8;
const FIRST_BATCH = { plain: 2 ** 15, importance: 2 ** 12 };
const LEAST_TRIALS = 256;
const LEAST_POPULATIONS = 3;
/** A point of splitting may need only a few full batches, and would overshoot by one. So they are cut into these. */
const SPLITTING_PARTS = 4;

/** Sizes decide where a stop rule is checked, so they come from a model and never from a clock. */
export function batchSizes(link: Link, sampling: Sampling, plan: SplittingPlan = []): BatchSizes {
  if (sampling === 'splitting') {
    const population = populationTrials(plan);
    const fitting = Math.round(BATCH_NANOSECONDS / (population * splittingCost(link, plan)));
    const sized = (full: number): BatchSizes => ({
      first: LEAST_POPULATIONS * population,
      full: Math.max(LEAST_POPULATIONS, full) * population,
    });
    return { ...sized(Math.round(fitting / SPLITTING_PARTS)), former: sized(fitting) };
  }
  const table = sampling === 'plain' ? PLAIN_SAMPLERS : IMPORTANCE_SAMPLERS;
  const method = chooseSurely<SamplingMethod<unknown>>(table, link);
  const least = Math.max(LEAST_TRIALS, (method.leastPerUser ?? 0) * sizeOf(link.code));
  const full = Math.max(least, Math.round(BATCH_NANOSECONDS / method.trialCost(link)));
  const former = { first: Math.min(full, Math.max(least, FIRST_BATCH[sampling])), full };
  return { ...former, ...method.resize?.(link, former), former };
}
