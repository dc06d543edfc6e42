// How many users each curve carries at some error rates.
import { InputError } from '../../errors.js';
import { InlineExecutor } from '../../run/execute.js';
import { finalRate } from '../../run/further-rates.js';
import type { Executor } from '../../run/job.js';
import type { PointResult, Result } from '../../run/result.js';
import { runPlan } from '../../run/run.js';
import { searchFor } from '../../run/solve/search.js';
import { parametersOf } from '../../scenario/points/parameters.js';
import { planScenario, type Plan } from '../../scenario/plan.js';
import type { PointSettings } from '../../scenario/point.js';
import { classPoints, type ClassPoint } from '../class-points.js';
import { NONE, type Table } from '../columns.js';
import { toCsv } from '../csv.js';
import { byClass, distinct, entriesOf, groupBy, runNames } from './entries.js';
import { curvesAlong } from './axis.js';

export const CARRIED_FILE = 'users-carried.csv';
const TARGETS = [1e-6, 1e-9, 1e-12];
/** The searches may take as long as the run did, or this long. Then the counts found so far serve. */
const LEAST_SECONDS = 5;
/** With more, the sweep is of something else, and the searches would double its time. */
const MOST_CURVES_SEARCHED = 10;

export interface Carried {
  readonly curve: string;
  readonly target: number;
  /** The most that are known to meet the target, before any is known to miss it. */
  readonly users: number | null;
  /** One fewer than the first count that is known to miss it. */
  readonly atMost: number | null;
}

/** The point at another count of users, by theory alone; null where that is out of reach. */
type PointAt = (users: number) => Promise<ClassPoint | null>;

/** What the rate, after any decoding, is known to lie between. An approximation says nothing. */
function boundsOf(point: PointResult): { low: number; high: number } {
  const { exact, ber } = finalRate(point);
  const bound = (point.corrected ? null : point.theory.upperBound) ?? 1;
  return { low: exact ?? ber.low ?? 0, high: exact ?? Math.min(ber.high ?? 1, bound) };
}

function isExact(point: PointResult): boolean {
  return boundsOf(point).low === boundsOf(point).high;
}

export function countsKnown(
  curve: readonly PointResult[],
  target: number,
): Pick<Carried, 'users' | 'atMost'> {
  const sorted = curve.toSorted((a, b) => a.users - b.users);
  const missed = sorted.find((point) => boundsOf(point).low > target)?.users;
  const met = sorted.findLast(
    (point) => point.users < (missed ?? Infinity) && boundsOf(point).high <= target,
  );
  return { users: met?.users ?? null, atMost: missed === undefined ? null : missed - 1 };
}

/** The points that the solver's search tries, between the counts that are known. */
async function pointsTried(
  curve: readonly PointResult[],
  target: number,
  pointAt: PointAt,
): Promise<PointResult[]> {
  const { users, atMost } = countsKnown(curve, target);
  const [from, to] = [users ?? 1, (atMost ?? 0) + 1];
  const tried: PointResult[] = [];
  if (to - from < (users ? 2 : 1) || !curve.some(isExact)) return tried;
  const search = searchFor(target, { from, to, whole: true, exists: () => true });
  for (let step = search.next(); !step.done;) {
    const { value } = step.value;
    const point = curve.find(({ users }) => users === value) ?? (await pointAt(value));
    if (point === null) break;
    tried.push(point);
    const { low, high } = boundsOf(point);
    const rate = low === high ? low : null;
    step = search.next({ value, rate, low, high, rough: false, simulated: false });
  }
  return tried;
}

function curveName(settings: PointSettings, codewords: string): string {
  return JSON.stringify([{ ...parametersOf(settings), code: null }, codewords]);
}

/** By result and point. The page and the terminal both ask, and a point is worked out once. */
const workedOut = new WeakMap<Result, Map<string, PointResult>>();

/** Works out more points along the curves of one result. */
function theoryOf(result: Result, executor: Executor): (known: ClassPoint) => PointAt {
  const deadline = Date.now() + 1000 * Math.max(LEAST_SECONDS, result.run.seconds);
  const to = result.points.reduce((most, { users }) => Math.max(most, users), 2);
  const made = workedOut.get(result) ?? new Map<string, PointResult>();
  workedOut.set(result, made);
  let plan: Plan | undefined;
  return (known) => async (users) => {
    if (!result.complete || Date.now() > deadline) return null;
    try {
      plan ??= planScenario({
        ...result.scenario,
        solve: { for: 'users', ber: TARGETS[0], from: 1, to },
      });
      const question = plan.questions?.find(({ pointAt }) => {
        const own = pointAt(known.users);
        const name = own && curveName(own.settings, own.assignments[0].file);
        return name === curveName(known, known.codewords);
      });
      const planned = question?.pointAt(users);
      if (!planned) return null;
      const settings = { ...planned.settings, requestedMethod: 'theory' as const };
      const points = [{ ...planned, settings }];
      const point =
        made.get(planned.identity) ??
        (await runPlan({ ...plan, questions: undefined, points }, executor)).points[0];
      made.set(planned.identity, point);
      if (known.className === undefined) return point;
      return classPoints(point).find(({ className }) => className === known.className) ?? null;
    } catch (error) {
      if (error instanceof InputError) return null;
      throw error;
    }
  };
}

const NO_KERNELS = (): never => {
  throw new Error('Theory needs no kernel.');
};

/**
 * For each curve against users and each target. Where theory is exact, so is the count.
 * Traffic keeps some users idle, so it has none.
 */
export async function usersCarried(
  results: readonly Result[],
  ownTarget = TARGETS[0],
  executor: Executor = new InlineExecutor(NO_KERNELS),
): Promise<Carried[]> {
  const targets = distinct([...TARGETS, ownTarget]).sort((a, b) => b - a);
  const swept = results.filter(({ solutions }) => !solutions);
  const theories = swept.map((result) => theoryOf(result, executor));
  const names = runNames(swept);
  const steady = byClass(entriesOf(swept)).filter(({ point }) => point.traffic === null);
  const carried: Carried[] = [];
  const curves = [...curvesAlong(steady, ['users'])];
  for (const [name, entries] of curves) {
    const points = entries.map(({ point }) => point);
    const run = Math.max(0, names.indexOf(String(entries[0].settings.run)));
    const pointAt = theories[run](points[0]);
    for (const target of entries.length > 1 && curves.length <= MOST_CURVES_SEARCHED ? targets : [])
      points.push(...(await pointsTried(points, target, pointAt)));
    const curve = name || points[0].code.label;
    const own = targets.map((target) => ({ curve, target, ...countsKnown(points, target) }));
    if (own.some(({ users }) => users !== null)) carried.push(...own);
  }
  return carried;
}

function countText({ users, atMost }: Carried): string {
  if (users === null) return NONE;
  if (atMost === null) return `≥ ${users}`;
  return users === atMost ? `${users}` : `${users} (at most ${atMost})`;
}

/** A row for each curve, and a column for each target. */
export function carriedTable(carried: readonly Carried[]): Table {
  const targets = distinct(carried.map(({ target }) => `at ${target.toExponential()}`));
  const curves = [...groupBy(carried, ({ curve }) => curve)];
  const rows = curves.map(([curve, own]) => [curve, ...own.map(countText)]);
  const key = [
    carried.some(({ users, atMost }) => users && atMost && atMost > users) &&
      'The first count is known to meet the target. Sweep more finely to close the gap.',
    carried.some(({ users, atMost }) => users && atMost === null) &&
      '≥: no point is known to miss the target.',
  ];
  const footnotes = { curve: key.filter(Boolean).join(' ') };
  return { header: ['curve', ...targets], rows, footnotes };
}

export function carriedCsv(carried: readonly Carried[]): string {
  return toCsv(carried.map((row) => ({ ...row })));
}
