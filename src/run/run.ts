import { sum } from '../math/sequences.js';
import type { Trace } from '../network/trace.js';
import { describePoint, sweptParameters } from '../scenario/parameters.js';
import { parseScenario, type CodeFileReader } from '../scenario/parse.js';
import { planScenario, type Plan } from '../scenario/plan.js';
import type { PointSettings } from '../scenario/point.js';
import type { ScenarioInput } from '../scenario/schema.js';
import { VERSION } from '../version.js';
import { Dispatcher, type AnswerStore } from './dispatcher.js';
import { AssignmentRun } from './assignment-run.js';

import type { Executor } from './job.js';
import { combineDraws } from './repeats.js';
import { RESULT_FORMAT, type PointResult, type Result, type Shard } from './result.js';
import { checkShard, inShard } from './shard.js';

export interface Progress {
  /** Every point's theory is worked out before any is simulated. */
  readonly stage: 'theory' | 'simulation';
  /** Points that have been through this stage, each repeat counted. */
  readonly done: number;
  readonly total: number;
  /** An estimate of the part of this stage that is done, from 0 to 1. */
  readonly fraction: number;
  readonly trials: number;
}

export interface RunControls {
  /** Runs only this share of the points. */
  readonly shard?: Shard;
  /** Aborting ends the run early, with a result that is marked incomplete. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  /** Hears what a user should know as the run goes. */
  readonly onNotice?: (message: string) => void;
}

/** What a run needs from the place where it runs, be that Node.js or a browser. */
export interface Host {
  readonly readCode?: CodeFileReader;
  openExecutor(): Promise<Executor>;
}

/** What the command adds to a run: saved answers, and traces of the network. */
export interface RunHooks {
  readonly store?: AnswerStore;
  readonly onTrace?: (trace: Trace, settings: PointSettings) => void;
}

/** The most points that one notice lists. */
const LISTED = 8;

/** Runs a scenario and returns its result. It writes no file. */
export async function runScenario(
  scenario: ScenarioInput,
  host: Host,
  options: RunControls = {},
): Promise<Result> {
  const plan = planScenario(parseScenario(scenario, host.readCode));
  const executor = await host.openExecutor();
  try {
    return await runPlan(plan, executor, options);
  } finally {
    await executor.close();
  }
}

export async function runPlan(
  plan: Plan,
  executor: Executor,
  { signal, onProgress, onNotice, ...options }: RunControls = {},
  { store, onTrace }: RunHooks = {},
): Promise<Result> {
  const startedAt = new Date();
  const shard = options.shard ? checkShard(options.shard) : null;
  const points = inShard(plan.points, shard).map(({ settings, assignments }) =>
    assignments.map((assigned, index) => new AssignmentRun(settings, assigned, index, plan.stop)),
  );
  const draws = points.flat();
  const dispatcher = new Dispatcher(executor, store);
  const halt = (): void => dispatcher.halt();
  if (signal?.aborted) halt();
  signal?.addEventListener('abort', halt);
  try {
    await analyseAll(draws, dispatcher, onProgress);
    const warning = outOfReachWarning(plan, draws);
    if (warning !== null) onNotice?.(warning);
    await simulateAll(draws, dispatcher, onProgress);
  } finally {
    signal?.removeEventListener('abort', halt);
  }

  const results: PointResult[] = [];
  const missing: PointSettings[] = [];
  for (const point of points) {
    const [first] = point;
    const findings = point.flatMap((draw) => draw.findings() ?? []);
    if (findings.length < point.length) missing.push(first.settings);
    else results.push({ ...first.settings, ...combineDraws(findings) });
    const trace = onTrace && !signal?.aborted ? first.trace() : null;
    if (trace) onTrace?.(trace, first.settings);
  }
  return {
    formatVersion: RESULT_FORMAT,
    version: VERSION,
    scenario: plan.scenario,
    complete: missing.length === 0 && results.every(({ ber }) => ber.stoppedBy !== 'interrupted'),
    shard,
    run: {
      startedAt: startedAt.toISOString(),
      seconds: (Date.now() - startedAt.getTime()) / 1000,
      workers: executor.concurrency,
      reusedTrials: sum(draws.map(({ reusedTrials }) => reusedTrials)),
    },
    skipped: plan.skipped,
    missing,
    points: results,
  };
}

type Listener = RunControls['onProgress'];

function analyseAll(
  draws: readonly AssignmentRun[],
  dispatcher: Dispatcher,
  onProgress: Listener,
): Promise<void> {
  const total = draws.length;
  let done = 0;
  const report = (): void =>
    onProgress?.({ stage: 'theory', done, total, fraction: done / total, trials: 0 });
  if (total > 0) report();
  return dispatcher.forEach(draws, async (draw) => {
    await draw.analyse(dispatcher);
    done++;
    report();
  });
}

function simulateAll(
  draws: readonly AssignmentRun[],
  dispatcher: Dispatcher,
  onProgress: Listener,
): Promise<void> {
  const total = draws.length;
  let [done, progress, trials] = [0, 0, 0];
  return dispatcher.forEach(draws, (draw) => {
    let counted = { progress: 0, trials: 0 };
    return draw.simulate(dispatcher, () => {
      if (draw.progress === 1 && counted.progress < 1) done++;
      progress += draw.progress - counted.progress;
      trials += draw.trials - counted.trials;
      counted = { progress: draw.progress, trials: draw.trials };
      const fraction = done === total ? 1 : Math.min(1, progress / total);
      onProgress?.({ stage: 'simulation', done, total, fraction, trials });
    });
  });
}

function outOfReachWarning(plan: Plan, draws: readonly AssignmentRun[]): string | null {
  const needs = new Map<PointSettings, number>();
  for (const draw of draws) {
    const trials = draw.trialsOutOfReach();
    if (trials !== null) needs.set(draw.settings, trials);
  }
  if (needs.size === 0) return null;
  const swept = sweptParameters(plan.points.map(({ settings }) => settings));
  const lines = [...needs]
    .slice(0, LISTED)
    .map(
      ([settings, trials]) =>
        `  ${describePoint(settings, swept)}: ${trials.toExponential(0).replace('+', '')} trials or more`,
    );
  if (needs.size > LISTED) lines.push(`  and ${needs.size - LISTED} more`);
  const goal = 'errors' in plan.stop ? 'errors' : 'precision';
  return [
    `By theory, ${needs.size === 1 ? 'this point' : 'these points'} cannot reach the ${goal} asked for within maxTrials by plain sampling:`,
    ...lines,
    'Raise maxTrials, or expect a wide interval or an upper limit.',
  ].join('\n');
}
