import type { Link } from '../channel/link.js';
import type { Random } from '../math/random.js';
import { LevelSurvey } from '../montecarlo/splitting/level-survey.js';
import type { KernelLoader } from '../montecarlo/wasm.js';
import { networkThreshold } from '../network/threshold.js';
import { exactOptimalThreshold, predict } from '../theory/predict.js';
import { NO_THEORY } from '../theory/prediction.js';
import { chooseSampling } from './choose-sampling.js';
import type { Analysis, AnalysisJob } from './job.js';
import { betterInNetwork, betterThanNominal } from './nominal-check.js';

const NO_RATE_NOTE = 'Theory has no error rate for this point. Use method: auto to simulate it.';

export function withoutTheory(threshold: number): Analysis {
  return { threshold, theory: NO_THEORY, errorFree: false, notes: [], method: 'plain' };
}

/** `random` serves pilot runs only, so no counted trial has a say in the threshold or the method. */
export function analyse(
  given: Link,
  { optimal, nominal, method, traffic }: AnalysisJob,
  random: Random,
  loadKernel: KernelLoader,
): Analysis {
  if (traffic) {
    if (optimal) return withoutTheory(networkThreshold(given, traffic, random));
    return { ...withoutTheory(given.threshold), better: betterInNetwork(given, traffic, random) };
  }
  const threshold = optimal
    ? (exactOptimalThreshold(given) ?? new LevelSurvey(given, random).optimalThreshold())
    : given.threshold;
  const link = { ...given, threshold };
  const prediction = predict(link);
  const sampling = chooseSampling(link, method, prediction, random, loadKernel);
  const notes = [...prediction.notes, ...sampling.notes];
  if (prediction.errorFree)
    notes.push('No interference can reach the threshold, so the error rate is exactly 0.');
  if (method === 'theory' && prediction.theory.exact === null) notes.push(NO_RATE_NOTE);
  const better = nominal ? betterThanNominal(link, prediction.theory, random) : undefined;
  return { ...prediction, ...sampling, notes, threshold, better };
}
