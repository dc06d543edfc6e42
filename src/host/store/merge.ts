import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../errors.js';
import { sum } from '../../math/sequences.js';
import { parametersOf } from '../../scenario/points/parameters.js';
import { planScenario, type Plan, type PlannedPoint } from '../../scenario/plan.js';
import { hashesOf } from '../../scenario/keys/plugins.js';
import type { PointSettings } from '../../scenario/point.js';
import type { Scenario } from '../../scenario/schema.js';
import type { PointResult, Result } from '../../run/result.js';
import { inShard } from '../../run/shard.js';
import { fullestSolutions } from './merge-solutions.js';

/**
 * Joins results of one scenario, such as its shards. Points that none of them has are listed under
 * `missing`. `names` serve in messages.
 */
export function mergeResults(results: readonly Result[], names: readonly string[] = []): Result {
  const [first] = results;
  if (first === undefined)
    throw new InputError('there is nothing to merge. Give at least one result.');
  const nameOf = (index: number): string => names[index] ?? `result ${index + 1}`;
  results.forEach(({ scenario, version }, index) => {
    const keys = Object.keys({ ...first.scenario, ...scenario }) as (keyof Scenario)[];
    const differing: string[] = keys.filter((key) =>
      key === 'plugins'
        ? !hasSamePlugins(scenario, first.scenario)
        : !isDeepStrictEqual(scenario[key], first.scenario[key]),
    );
    if (version !== first.version) differing.push('the version of ocdma-sim');
    if (differing.length === 0) return;
    throw new InputError(
      `this differs from ${nameOf(0)} in ${differing.join(', ')}. Merge only shards of one scenario; \`ocdma report\` overlays different runs.`,
      { file: nameOf(index) },
    );
  });

  const plan = planScenario(first.scenario);
  const runs = results.map(({ run }) => run);
  return {
    ...first,
    ...(plan.questions
      ? fullestSolutions(plan, null, results)
      : fullestPoints(
          plan.points,
          results.flatMap(({ points }) => points),
        )),
    shard: null,
    run: {
      startedAt: runs.map(({ startedAt }) => startedAt).sort()[0],
      seconds: sum(runs.map(({ seconds }) => seconds)),
      workers: Math.max(...runs.map(({ workers }) => workers)),
      reusedTrials: sum(runs.map(({ reusedTrials }) => reusedTrials)),
    },
  };
}

/**
 * An interrupted run's result, with the points of the one that it replaces wherever those had gone
 * further. If they met another stop rule, they count as unfinished.
 */
export function withEarlierPoints(result: Result, plan: Plan, earlier: Result | null): Result {
  if (result.complete || earlier?.version !== result.version) return result;
  if (!hasSamePlugins(earlier.scenario, result.scenario)) return result;
  if (plan.questions) {
    const isSame = isDeepStrictEqual(
      { ...earlier.scenario, stop: null },
      { ...result.scenario, stop: null },
    );
    const held = isSame && fullestSolutions(plan, result.shard, [result, earlier]);
    return { ...result, ...held, complete: false };
  }
  const sameStop = isDeepStrictEqual(earlier.scenario.stop, result.scenario.stop);
  const kept = earlier.points.map((point): PointResult =>
    sameStop || point.ber.stoppedBy === null
      ? point
      : { ...point, ber: { ...point.ber, stoppedBy: 'interrupted' } },
  );
  return {
    ...result,
    ...fullestPoints(inShard(plan.points, result.shard), [...result.points, ...kept]),
  };
}

/** By their source, wherever their files lay. */
export function hasSamePlugins(a: Scenario, b: Scenario): boolean {
  return hashesOf(a.plugins).sort().join() === hashesOf(b.plugins).sort().join();
}

function fullestPoints(
  wanted: readonly PlannedPoint[],
  copies: readonly PointResult[],
): Pick<Result, 'complete' | 'missing' | 'points'> {
  const found = new Map<string, PointResult>();
  for (const point of copies) {
    const known = found.get(keyOf(point));
    // Of two copies of a point, the one with more trials has the other's batches and more.
    if (!known || (point.ber.trials ?? 0) > (known.ber.trials ?? 0)) found.set(keyOf(point), point);
  }
  const planned = wanted.map(({ settings, assignments }) => ({
    settings,
    point: found.get(keyOf({ ...settings, codewords: assignments[0].file })),
  }));
  const points = planned.flatMap(({ point }) => point ?? []);
  const missing = planned.filter(({ point }) => !point).map(({ settings }) => settings);
  const finished = points.every(({ ber }) => ber.stoppedBy !== 'interrupted');
  return { complete: missing.length === 0 && finished, missing, points };
}

function keyOf(point: PointSettings & { codewords: string }): string {
  return JSON.stringify([parametersOf(point), point.codewords]);
}

/** The shards, as k/n, that would supply what a merged result lacks or has only in part. */
export function shardsToRun(merged: Result, count: number): string[] {
  const finished = merged.points.filter(({ ber }) => ber.stoppedBy !== 'interrupted');
  const done = new Set(finished.map(keyOf));
  const { points } = planScenario(merged.scenario);
  const solved = merged.solutions?.map(({ question }) => question);
  const lacks = (index: number): boolean =>
    inShard([...points.entries()], { index, count }).some(([place, { settings, assignments }]) =>
      solved
        ? !solved.includes(place)
        : !done.has(keyOf({ ...settings, codewords: assignments[0].file })),
    );
  const indices = Array.from({ length: Math.min(count, points.length) }, (_, place) => place + 1);
  return indices.filter(lacks).map((index) => `${index}/${count}`);
}
