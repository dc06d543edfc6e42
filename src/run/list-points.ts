import { parseScenario } from '../scenario/parse.js';
import { planScenario, type SkippedPoint } from '../scenario/plan.js';
import type { PointSettings } from '../scenario/point.js';
import type { ScenarioInput } from '../scenario/schema.js';
import type { Shard } from './result.js';
import { checkShard, inShard } from './shard.js';

/** The points that a scenario would run, and the combinations that it would skip. */
export function listPoints(
  scenario: ScenarioInput,
  { shard }: { readonly shard?: Shard } = {},
): { points: readonly PointSettings[]; skipped: readonly SkippedPoint[] } {
  const { points, skipped } = planScenario(parseScenario(scenario));
  return {
    points: inShard(points, shard ? checkShard(shard) : null).map(({ settings }) => settings),
    skipped,
  };
}
