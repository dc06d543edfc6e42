import { sum } from '../math/sequences.js';
import type { PlannedPoint } from '../scenario/plan.js';
import type { Progress } from './stages.js';
import { TURN_MS, Turns } from './turns.js';

const SILENT_MS = 1000;

/** Draws every point's codewords, a few at a time. It reports only if that takes long enough to notice. */
export async function setUp(
  points: readonly PlannedPoint[],
  signal: AbortSignal | undefined,
  onProgress: (progress: Progress) => void,
): Promise<void> {
  const assignments = new Set(points.flatMap((point) => point.assignments));
  const total = sum([...assignments].map(({ mostUsers }) => mostUsers));
  const [turns, start] = [new Turns(), performance.now()];
  let done = 0;
  for (const { codeFor, mostUsers } of assignments) {
    for (let users = 0, step = 1; users < mostUsers && !signal?.aborted;) {
      const [words, before] = [Math.min(step, mostUsers - users), performance.now()];
      await turns.take(() => codeFor((users += words)));
      done += words;
      const now = performance.now();
      step = now - before < TURN_MS ? 2 * step : Math.ceil(step / 2);
      if (now - start < SILENT_MS) continue;
      const secondsLeft = ((now - start) * (total - done)) / (1000 * done);
      onProgress({
        stage: 'set-up',
        done,
        total,
        fraction: done / total,
        trials: 0,
        secondsLeft,
      });
    }
  }
}
