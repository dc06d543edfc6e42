// Whether a scenario from an address is too heavy to start unasked.
import { plainTrialsNeeded } from '../run/trial-series.js';
import type { Plan, PlannedPoint } from '../scenario/plan.js';
import type { Stop } from '../scenario/keys/stop.js';

const MOST_POINTS = 500;
/** Of the values that `solve` tries, most are cheap. */
const RUNS_PER_SOLUTION = 4;
const MOST_USERS = 1000;
/** Trials times users. The kernels take about a minute over this many. */
const MOST_WORK = 3e10;
/** The rates taken for a point whose trials are not fixed: `auto` leaves plain sampling below the first. */
const RATE = { auto: 1e-3, plain: 1e-7 };

function trialsOf({ settings }: PlannedPoint, stop: Stop): number {
  const { traffic, requestedMethod } = settings;
  if (requestedMethod === 'theory') return 0;
  if ('packets' in stop) return stop.packets * (traffic?.packetBits ?? 1);
  if ('maxPackets' in stop)
    return Math.min(stop.maxPackets, 100 / stop.precision ** 2) * (traffic?.packetBits ?? 1);
  if ('trials' in stop) return stop.trials;
  const rate = requestedMethod === 'plain' || 'errors' in stop ? RATE.plain : RATE.auto;
  return Math.min(stop.maxTrials, plainTrialsNeeded(stop, rate) ?? Infinity);
}

/** What makes the plan heavy, or null if nothing does. */
export function heaviness({ points, stop, questions }: Plan): string | null {
  let [count, users, trials, work] = [0, 0, 0, 0];
  for (const point of points) {
    const runs = point.assignments.length * (questions ? RUNS_PER_SOLUTION : 1);
    const own = runs * trialsOf(point, stop);
    count += runs;
    users = Math.max(users, point.settings.users);
    trials += own;
    work += own * point.settings.users;
  }
  if (count > MOST_POINTS) return `it has ${count} points`;
  if (users > MOST_USERS) return `it has ${users} users`;
  return work > MOST_WORK ? `it may decide ${trials.toExponential(0).replace('+', '')} bits` : null;
}
