import type { Result } from '../../run/result.js';
import { inShard } from '../../run/shard.js';
import type { Plan } from '../../scenario/plan.js';

type Solved = Pick<Result, 'complete' | 'missing' | 'points' | 'solutions'>;

/** For each question of the plan's shard: the first result's that solves it, or else the fullest. */
export function fullestSolutions(
  plan: Plan,
  shard: Result['shard'],
  results: readonly Result[],
): Solved {
  const asked = inShard([...plan.points.entries()], shard).map(([question, { settings }]) => {
    const copies = results.map(({ solutions, points }) => ({
      settings,
      solution: solutions?.find((one) => one.question === question),
      points: points.filter(({ tried }) => tried?.question === question),
    }));
    return (
      copies.find(({ solution }) => solution) ??
      copies.reduce((a, b) => (b.points.length > a.points.length ? b : a))
    );
  });
  const missing = asked.filter(({ solution }) => !solution).map(({ settings }) => settings);
  return {
    complete: missing.length === 0,
    missing,
    points: asked.flatMap(({ points }) => points),
    solutions: asked.flatMap(({ solution }) => solution ?? []),
  };
}
