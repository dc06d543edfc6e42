import { classLinks, withThresholds } from '../channel/classes.js';
import type { Link } from '../channel/link.js';
import type { Random } from '../math/random.js';
import { surveyThresholds } from '../montecarlo/surveys.js';
import type { KernelLoader } from '../montecarlo/wasm.js';
import { networkThresholds, pilotInterferers } from '../network/threshold.js';
import type { Traffic } from '../network/traffic.js';
import { exactOptimalThreshold, predict } from '../theory/predict.js';
import { NO_THEORY } from '../theory/prediction.js';
import { chooseSampling } from './choose-sampling.js';
import type { Analysis, AnalysisJob } from './job.js';
import { betterBySurvey, betterThanNominal } from './nominal-check.js';
import { analyseSlowStates, thresholdAfterDecoding } from './slow-analysis.js';

const NO_RATE_NOTE = 'Theory has no error rate for this point. Use method: auto to simulate it.';

export function withoutTheory(threshold: number): Analysis {
  return { threshold, theory: NO_THEORY, errorFree: false, notes: [], method: 'plain' };
}

/** `random` serves pilot runs only, so no counted trial has a say in the threshold or the method. */
export function analyse(
  given: Link,
  job: AnalysisJob,
  random: Random,
  loadKernel: KernelLoader,
): Analysis {
  const { optimal, nominal, method, traffic, classes } = job;
  if (traffic)
    return inNetwork(
      given,
      traffic,
      classes ?? { watched: 0, optimal: optimal ? [0] : [] },
      random,
    );
  const threshold = optimal ? optimalThreshold(given, job, random) : given.threshold;
  const link = { ...given, threshold };
  const prediction = predict(link);
  const sampling = chooseSampling(link, method, prediction, random, loadKernel);
  const notes = [...prediction.notes, ...sampling.notes];
  if (prediction.errorFree)
    notes.push('No interference can reach the threshold, so the error rate is exactly 0.');
  if (method === 'theory' && prediction.theory.exact === null) notes.push(NO_RATE_NOTE);
  const better = nominal ? betterThanNominal(link, prediction.theory, random) : undefined;
  return {
    ...prediction,
    ...sampling,
    ...analyseSlowStates(link, job, prediction.errorFree, random),
    notes,
    threshold,
    better,
  };
}

function optimalThreshold(link: Link, job: AnalysisJob, random: Random): number {
  const threshold =
    exactOptimalThreshold(link) ?? surveyThresholds(link, random).optimalThreshold();
  return thresholdAfterDecoding({ ...link, threshold }, job, random);
}

/** Finds the watched class's threshold if it is optimal, and otherwise checks the nominal one. */
function inNetwork(
  link: Link,
  traffic: Traffic,
  { watched, optimal }: NonNullable<AnalysisJob['classes']>,
  random: Random,
): Analysis {
  const links = classLinks(link);
  const thresholds =
    optimal.length > 0
      ? networkThresholds(link, optimal, traffic, random)
      : links.map(({ threshold }) => threshold);
  const settled = withoutTheory(thresholds[watched]);
  if (optimal.includes(watched)) return settled;
  const interferers = pilotInterferers(withThresholds(link, thresholds), traffic, random);
  return { ...settled, better: betterBySurvey(links[watched], random, interferers) };
}
