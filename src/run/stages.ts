import type { AssignmentRun } from './assignment-run.js';
import type { Dispatcher } from './dispatcher.js';

export interface Progress {
  /**
   * Codewords are drawn first, which is reported only if it is slow. Then every point's theory is
   * worked out before any is simulated. `solve` has one stage.
   */
  readonly stage: 'set-up' | 'theory' | 'simulation' | 'solving';
  /** Points that have been through this stage, each repeat counted. In set-up, codewords. */
  readonly done: number;
  readonly total: number;
  /** An estimate of the part of this stage that is done, from 0 to 1. */
  readonly fraction: number;
  readonly trials: number;
  /** An estimate for this stage; null until there is a basis for one. */
  readonly secondsLeft: number | null;
  /** While a slow replication of the network is awaited: the part of it that is done. */
  readonly replication?: number;
}

/** Each round lets a point have this many times the batches of the round before. */
const ROUND_GROWTH = 6;

export function analyseAll(
  draws: readonly AssignmentRun[],
  dispatcher: Dispatcher,
  onProgress: (progress: Progress) => void,
): Promise<void> {
  const [total, secondsFor] = [draws.length, startClock()];
  let done = 0;
  const report = (): void => {
    const secondsLeft = secondsFor(total - done, done);
    onProgress({ stage: 'theory', done, total, fraction: done / total, trials: 0, secondsLeft });
  };
  if (total > 0) report();
  return dispatcher.forEach(draws, async (draw) => {
    await draw.analyse(dispatcher);
    if (draw.analyses === null) return;
    done++;
    report();
  });
}

/**
 * Simulates in rounds, so that a run that is cut short has every point, all about equally refined.
 * The rounds change only the order of the work, and never a result.
 */
export async function simulateAll(
  draws: readonly AssignmentRun[],
  dispatcher: Dispatcher,
  onProgress: (progress: Progress) => void,
): Promise<void> {
  const [total, secondsFor] = [draws.length, startClock()];
  const counted = new Map<AssignmentRun, Share>();
  const sums: Share = { done: 0, progress: 0, trials: 0, workDone: 0, workLeft: 0 };
  let latest: Progress = {
    stage: 'simulation',
    done: 0,
    total,
    fraction: 0,
    trials: 0,
    secondsLeft: null,
  };
  dispatcher.onPart = (replication) => onProgress({ ...latest, replication });
  if (total > 0 && !dispatcher.halted) onProgress(latest);
  const count = (draw: AssignmentRun): void => {
    const [was, now] = [counted.get(draw), shareOf(draw)];
    for (const key of Object.keys(sums) as (keyof Share)[])
      sums[key] += now[key] - (was?.[key] ?? 0);
    counted.set(draw, now);
    const { done, trials } = sums;
    const fraction = done === total ? 1 : Math.min(0.999, sums.progress / total);
    // Points that have not begun are taken to be like those that have.
    const workLeft = ((sums.workDone + sums.workLeft) * total) / counted.size - sums.workDone;
    const secondsLeft = done === total ? 0 : secondsFor(workLeft, sums.workDone);
    latest = { stage: 'simulation', done, total, fraction, trials, secondsLeft };
    onProgress(latest);
  };
  let open = draws;
  for (let most = 1; open.length > 0 && !dispatcher.halted; most *= ROUND_GROWTH) {
    // A few points must still keep many workers busy.
    const enough = most === 1 ? 1 : Math.max(most, (4 * dispatcher.slots) / open.length);
    const limit = open.length === 1 ? Infinity : enough;
    await dispatcher.forEach(open, async (draw) => {
      if (draw.isFinished) count(draw);
      else await draw.simulate(dispatcher, limit, () => count(draw));
    });
    open = open.filter(({ isFinished }) => !isFinished);
  }
}

/** One draw's part in the progress. Work is in full batches, and leaves out those that were saved. */
type Share = Record<'done' | 'progress' | 'trials' | 'workDone' | 'workLeft', number>;

function shareOf({ isFinished, progress, trials, reusedTrials, work }: AssignmentRun): Share {
  return {
    done: isFinished ? 1 : 0,
    progress,
    trials,
    workDone: trials > 0 ? work * (1 - reusedTrials / trials) : 0,
    workLeft: progress > 0 ? work * (1 / progress - 1) : 0,
  };
}

/** Gives the seconds that the work left will take, at the pace of the work done since this call. */
function startClock(): (left: number, done: number) => number | null {
  const start = Date.now();
  return (left, done) =>
    done > 0 ? (Math.max(0, left) * (Date.now() - start)) / (1000 * done) : null;
}
