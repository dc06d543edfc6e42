import { gaussianAbove } from '../math/gaussian.js';
import { sum } from '../math/sequences.js';
import type { Trace } from '../network/trace.js';
import { parseScenario, type CodeFileReader } from '../scenario/parse.js';
import { planScenario, type Plan } from '../scenario/plan.js';
import type { PointSettings } from '../scenario/point.js';
import type { ScenarioInput } from '../scenario/schema.js';
import { VERSION } from '../version.js';
import { Dispatcher, type AnswerStore } from './dispatcher.js';
import { AssignmentRun } from './assignment-run.js';
import { withTextbook } from './further-rates.js';
import type { Executor } from './job.js';
import { noticesAfterAnalysis, requireSomeRate } from './notices.js';
import { combineDraws } from './repeats.js';
import {
  RESULT_FORMAT,
  type Findings,
  type PointResult,
  type Result,
  type Shard,
} from './result.js';
import { setUp } from './set-up.js';
import { checkShard, inShard } from './shard.js';
import { analyseAll, simulateAll, type Progress } from './stages.js';
import { solvePlan } from './solve/solve.js';

export type { Progress };

export interface RunControls {
  /** Runs only this share of the points. */
  readonly shard?: Shard;
  /** Aborting ends the run early, with a result that is marked incomplete. */
  readonly signal?: AbortSignal;
  /** `soFar` works out the result as it stands, with theory alone for points that have no trials yet. */
  readonly onProgress?: (progress: Progress, soFar: () => Result) => void;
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
  /** A trace is simulated on this thread when it is asked for, which is best once the result is safe. */
  readonly onTrace?: (trace: () => Trace | null, settings: PointSettings) => void;
}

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

export function runPlan(
  plan: Plan,
  executor: Executor,
  controls: RunControls = {},
  hooks: RunHooks = {},
): Promise<Result> {
  const run = (part: Plan, own: RunControls): Promise<Result> =>
    runPoints(part, executor, own, hooks);
  return plan.questions ? solvePlan(plan, plan.questions, run, controls) : run(plan, controls);
}

async function runPoints(
  plan: Plan,
  executor: Executor,
  { signal, onProgress, onNotice, ...options }: RunControls,
  { store, onTrace }: RunHooks,
): Promise<Result> {
  const startedAt = new Date();
  const shard = options.shard ? checkShard(options.shard) : null;
  const planned = inShard(plan.points, shard);
  const points = planned.map(({ settings, assignments, cautions }) =>
    assignments.map(
      (assigned, index) => new AssignmentRun(settings, assigned, index, plan.stop, cautions),
    ),
  );
  const draws = points.flat();
  const resultSoFar = (isEarly: boolean): Result => {
    const results: PointResult[] = [];
    const missing: PointSettings[] = [];
    for (const point of points) {
      const findings = point.flatMap((draw) => draw.findings(isEarly) ?? []);
      if (findings.length < point.length) missing.push(point[0].settings);
      else
        results.push(
          pointResult(point[0], withTextbook(combineDraws(findings), point[0].settings)),
        );
    }
    return {
      formatVersion: RESULT_FORMAT,
      version: VERSION,
      scenario: plan.scenario,
      complete: draws.every(({ isFinished }) => isFinished),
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
  };
  const report = (progress: Progress): void => onProgress?.(progress, () => resultSoFar(true));

  const dispatcher = new Dispatcher(executor, store);
  const halt = (): void => dispatcher.halt();
  if (signal?.aborted) halt();
  signal?.addEventListener('abort', halt);
  try {
    await setUp(planned, signal, report);
    await analyseAll(draws, dispatcher, report);
    // Another shard may have the points for which theory does serve.
    if (shard === null && !plan.questions) requireSomeRate(draws);
    for (const notice of noticesAfterAnalysis(plan, draws)) onNotice?.(notice);
    await simulateAll(draws, dispatcher, report);
  } finally {
    signal?.removeEventListener('abort', halt);
  }
  for (const [first] of onTrace && !signal?.aborted ? points : []) {
    onTrace?.(() => first.trace(), first.settings);
  }
  return resultSoFar(false);
}

function pointResult(first: AssignmentRun, found: Findings): PointResult {
  const { settings, cautions } = first;
  const [rate, budget] = [found.theory.exact ?? found.ber.estimate ?? 0, first.budget()];
  return {
    ...settings,
    derived: { ...settings.derived, ...(rate > 0 && rate < 1 && { q: gaussianAbove(rate) }) },
    ...found,
    notes: [...cautions, ...found.notes],
    ...(budget && { budget }),
  };
}
