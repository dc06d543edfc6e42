import type { PointResult } from '../../run/result.js';
import type { Table } from '../columns.js';
import { byClass, distinct, type Entry } from './entries.js';
import { curvesAlong } from './layout.js';

const TARGETS = [1e-6, 1e-9, 1e-12];
const NOT_REACHED = '–';

interface Known {
  readonly users: number;
  readonly rate: number;
  readonly isLimit: boolean;
}

/** What is known of the point's rate. A limit above the target says nothing, nor does an approximation. */
function knownRate({ users, ber, theory }: PointResult, target: number): Known[] {
  const rate = theory.exact ?? ber.estimate;
  if (rate !== null) return [{ users, rate, isLimit: false }];
  const limit = Math.min(ber.high ?? 1, theory.upperBound ?? 1);
  return limit <= target ? [{ users, rate: limit, isLimit: true }] : [];
}

/** The most users before the rate first passes the target, as closely as the points tell. */
export function usersCarried(curve: readonly PointResult[], target: number): string {
  const known = curve
    .flatMap((point) => knownRate(point, target))
    .sort((a, b) => a.users - b.users);
  const missed = known.findIndex(({ rate }) => rate > target);
  if (missed === 0 || known.length === 0) return NOT_REACHED;
  if (missed < 0) return `≥ ${known[known.length - 1].users}`;
  const [below, above] = [known[missed - 1], known[missed]];
  if (above.users === below.users + 1) return `${below.users}`;
  const span = `${below.users} to ${above.users - 1}`;
  if (below.isLimit || below.rate === 0) return span;
  // Error rates grow about as a power of the users, so the curve is nearly straight in logarithms.
  const share = Math.log(target / below.rate) / Math.log(above.rate / below.rate);
  return `≈ ${Math.floor(below.users * (above.users / below.users) ** share)} (${span})`;
}

/** A row for each curve against users that reaches some target. Traffic keeps some users idle, so it has none. */
export function capacityTable(entries: readonly Entry[], ownTarget?: number): Table {
  const targets = distinct([...TARGETS, ownTarget ?? TARGETS[0]]).sort((a, b) => b - a);
  const steady = byClass(entries).filter(({ point }) => point.traffic === null);
  const rows = [...curvesAlong(steady, ['users'])].map(([name, curve]) => {
    const points = curve.map(({ point }) => point);
    return [name || points[0].code.label, ...targets.map((target) => usersCarried(points, target))];
  });
  return {
    header: ['curve', ...targets.map((target) => `at ${target.toExponential()}`)],
    rows: rows.filter((row) => row.slice(1).some((cell) => cell !== NOT_REACHED)),
  };
}
