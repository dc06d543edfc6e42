// Solving is a series of ordinary runs, each of one point for every open question. So its jobs are
// saved, resumed and shared out like any others, and no executor changes an answer.
import { sum } from '../../math/sequences.js';
import type { Plan } from '../../scenario/plan.js';
import { replacedNotice, type Question } from '../../scenario/points/questions.js';
import type { Solve } from '../../scenario/keys/solve.js';
import type { Stop } from '../../scenario/keys/stop.js';
import type { Result } from '../result.js';
import type { RunControls } from '../run.js';
import { checkShard, inShard } from '../shard.js';
import { EFFORTS, Inquiry } from './inquiry.js';

type PointRunner = (plan: Plan, controls: RunControls) => Promise<Result>;

const ROUGH = { precision: 0.3, errors: 40 };
/** A rough run also ends once the rate is surely this share of the target or less. */
const WELL_BELOW = 0.2;
/** The points that one solution usually takes, for the progress bar. */
const USUAL_POINTS = 14;

/** A rule that is enough to tell a rate from a target far from it; null for a fixed count. */
function roughStop(stop: Stop, target: number): Stop | null {
  const below = WELL_BELOW * target;
  if ('errors' in stop) return { ...stop, errors: Math.min(stop.errors, ROUGH.errors), below };
  if (!('precision' in stop)) return null;
  const precision = Math.max(stop.precision, ROUGH.precision);
  return 'maxTrials' in stop ? { ...stop, precision, below } : { ...stop, precision };
}

export async function solvePlan(
  plan: Plan,
  questions: readonly Question[],
  runPoints: PointRunner,
  { signal, onProgress, onNotice, ...controls }: RunControls,
): Promise<Result> {
  const solve = plan.scenario.solve as Solve;
  const startedAt = Date.now();
  const shard = controls.shard ? checkShard(controls.shard) : null;
  const notice = replacedNotice(plan.scenario, solve);
  if (notice !== null) onNotice?.(notice);
  const asked = inShard([...questions.entries()], shard);
  const inquiries = asked.map(
    ([index, question]) =>
      new Inquiry(question, index, solve, roughStop(plan.stop, question.target) !== null),
  );

  const runs = [await runPoints({ ...plan, points: [] }, {})];
  let trials = 0;
  const resultSoFar = (): Result => ({
    ...runs[runs.length - 1],
    complete: inquiries.every(({ solution }) => solution),
    shard,
    run: {
      ...runs[runs.length - 1].run,
      startedAt: new Date(startedAt).toISOString(),
      seconds: (Date.now() - startedAt) / 1000,
      reusedTrials: sum(runs.map(({ run }) => run.reusedTrials)),
    },
    missing: asked.filter((_, at) => !inquiries[at].solution).map(([, { settings }]) => settings),
    points: inquiries.flatMap(({ points }) => points),
    solutions: inquiries.flatMap(({ solution }) => solution ?? []),
  });
  const report = (running: number): void => {
    const parts = inquiries.map(({ solution, points }) =>
      solution ? 1 : Math.min(0.95, points.length / USUAL_POINTS),
    );
    const [done, total] = [parts.filter((part) => part === 1).length, parts.length];
    const fraction = sum(parts) / Math.max(1, total);
    onProgress?.(
      { stage: 'solving', done, total, fraction, trials: trials + running, secondsLeft: null },
      resultSoFar,
    );
  };

  while (inquiries.some(({ effort }) => effort !== null)) {
    // The cheapest first, so that costly runs gather into one round and fill the workers.
    const effort = EFFORTS.find((next) => inquiries.some((inquiry) => inquiry.effort === next));
    const ready = inquiries.filter((inquiry) => inquiry.effort === effort);
    // A round has one stop rule, and the rough one depends on the target.
    const { target } = ready[0].question;
    const rough = effort === 'rough' ? roughStop(plan.stop, target) : null;
    const round = ready.filter(({ question }) => rough === null || question.target === target);
    const points = round.map((inquiry) => inquiry.nextPoint());
    const result = await runPoints(
      { ...plan, points, stop: rough ?? plan.stop },
      { signal, onProgress: (progress) => report(progress.trials) },
    );
    runs.push(result);
    if (!result.complete) break;
    trials += sum(result.points.map(({ ber }) => ber.trials ?? 0));
    round.forEach((inquiry, at) => inquiry.hear(result.points[at]));
    report(0);
  }
  return resultSoFar();
}
