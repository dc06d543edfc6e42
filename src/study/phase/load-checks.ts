// Claims about the error rate with many users.
import type { PhaseLink } from '../../channel/link.js';
import type { PhaseCode } from '../../codes/code.js';
import { firstWords } from '../../codes/kinds.js';
import { binomialInterval, type Interval } from '../../math/intervals.js';
import { hypot } from '../../math/portable.js';
import type { Random } from '../../math/random.js';
import { phaseSampler } from '../../montecarlo/phase/sampler.js';
import { samplePlainly } from '../../montecarlo/sampler.js';
import type { KernelLoader } from '../../montecarlo/wasm.js';

import { idealLink, rounded, type Evidence, type PhaseModel } from './claim.js';
import { largestOf } from './pairs.js';

const LOADS = [2, 3, 4, 5, 6, 8, 12, 16, 24, 32];

/** A count is compared in standard errors only where it is large enough to be nearly Gaussian. */
const FEWEST_ERRORS = 50;
const EXACT_ACCURACY = 1e-3;

/** The Gaussian approximation counts as good within this factor. */
const GOOD_FACTOR = 1.25;

/** The error rate at one load, three ways. */
export interface LoadPoint {
  readonly users: number;
  readonly simulated: Interval;
  readonly exact: number | null;
  readonly gaussian: number | null;
}

export interface LoadTest {
  readonly model: PhaseModel;
  readonly trials: number;
  readonly random: Random;
  /** Awaited before each point. */
  pause(): Promise<void>;
  readonly loadKernel: KernelLoader;
}

export async function checkLoad(
  code: PhaseCode,
  { model, trials, random, pause, loadKernel }: LoadTest,
): Promise<Evidence & { points: LoadPoint[] }> {
  const measure = async (link: PhaseLink): Promise<LoadPoint> => {
    await pause();
    const { errors } = samplePlainly(link, phaseSampler(link, loadKernel), trials, random);
    const { exact, gaussian } = model.theory(link);
    const users = link.code.sequences.length;
    return { users, simulated: binomialInterval(errors, trials), exact, gaussian };
  };
  const linkFor = (users: number): PhaseLink => idealLink(firstWords(code, users), 'independent');
  const points: LoadPoint[] = [];
  const loads = new Set(LOADS.map((users) => Math.min(users, code.sequences.length)));
  for (const users of loads) points.push(await measure(linkFor(users)));

  // A threshold near the mean interference gives errors to count, however good the code.
  const most = points.findLast(({ exact }) => exact !== null)?.users ?? 2;
  const noisy = await measure({ ...linkFor(most), threshold: 0.7 * most * code.modes });
  const distances = [...points, noisy].flatMap(({ simulated, exact }) => {
    if (exact === null || Math.max(exact, simulated.estimate) * trials < FEWEST_ERRORS) return [];
    const error = hypot(Math.sqrt((exact * (1 - exact)) / trials), EXACT_ACCURACY * exact);
    return [Math.abs(simulated.estimate - exact) / error];
  });
  const check = {
    claim: `Simulation meets exact, up to ${most} users`,
    measure: `standard errors, worst of ${distances.length}`,
    // With nothing to compare, the claim is not shown.
    measured: distances.length === 0 ? Infinity : largestOf(distances, (distance) => distance),
    tolerance: 4,
  };
  return { checks: [check], findings: gaussianFindings(points), points };
}

function gaussianFindings(points: readonly LoadPoint[]): string[] {
  const compared = points.flatMap(({ users, exact, gaussian }) =>
    exact && gaussian
      ? [{ users, exact, gaussian, factor: Math.max(gaussian / exact, exact / gaussian) }]
      : [],
  );
  if (compared.length === 0) return [];
  const { users, exact, gaussian, factor } = compared.reduce((a, b) =>
    b.factor > a.factor ? b : a,
  );
  const good = `within a factor of ${GOOD_FACTOR}`;
  if (factor <= GOOD_FACTOR) return [`The Gaussian approximation is ${good} at every load tried.`];
  const recovery = compared[compared.findLastIndex((point) => point.factor > GOOD_FACTOR) + 1];
  return [
    `The Gaussian approximation fails at ${users} users: it gives ${rounded(gaussian)}, ` +
      `and the exact rate is ${rounded(exact)}.` +
      (recovery ? ` It is ${good} from ${recovery.users} users on.` : ''),
  ];
}
