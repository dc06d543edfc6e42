import { Random } from '../../src/math/random.js';
import { errorRateOf } from '../../src/montecarlo/estimate.js';
import { batchRunner } from '../../src/montecarlo/samplers.js';
import { loadKernel } from '../../src/host/kernel-files.js';

export function simulate(link, trials, sampling = 'plain') {
  return batchRunner(link, sampling, loadKernel)(trials, new Random('test', sampling));
}

export function estimateOf(tally) {
  const interval = errorRateOf(tally);
  return { ...interval, standardError: (interval.high - interval.estimate) / 1.96 };
}
