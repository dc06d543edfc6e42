import { loadKernel } from '../../src/host/kernel-files.js';
import { Random } from '../../src/math/random.js';
import { batchRunner } from '../../src/montecarlo/samplers.js';
import { planSplitting } from '../../src/montecarlo/splitting/plan.js';
import { populationTrials } from '../../src/montecarlo/splitting/sampler.js';
import { estimateOf } from './sampling.js';

/** The rate by splitting, from populations of `size` times the usual. */
export function split(link, populations, size = 1) {
  const random = new Random('test', 'splitting');
  const plan = planSplitting(link, random).map((route) => ({
    ...route,
    chains: Math.ceil(size * route.chains),
  }));
  const run = batchRunner(link, 'splitting', loadKernel);
  return estimateOf(run(populations * populationTrials(plan), random, plan));
}
