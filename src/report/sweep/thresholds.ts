// `nominal` is a rule and not a number, so a sweep can move the threshold without saying so.
import type { PointResult } from '../../run/result.js';
import type { ClassPoint } from '../class-points.js';
import { distinct, groupBy, type Entry } from './entries.js';
import { settingText } from './quantities.js';

const MOST_DROPS_NAMED = 3;

/** The numbers that `nominal` stood for at these points, lowest first. */
export function nominalThresholds(points: readonly PointResult[]): number[] {
  const nominal = points.filter(({ requestedThreshold }) => requestedThreshold === 'nominal');
  return distinct(nominal.map(({ threshold }) => threshold)).sort((a, b) => a - b);
}

/** The thresholds of each group that has more than one. */
function changing(groups: Iterable<readonly Entry[]>): number[][] {
  return [...groups]
    .map((group) => nominalThresholds(group.map(({ point }) => point)))
    .filter(({ length }) => length > 1);
}

/** The same for points whose 1 is as bright, in the same receiver. */
function signalName({ code, receiver, skew = 0, classes, className }: ClassPoint): string {
  const { weight = code.weight, powerDb = 0 } =
    classes?.find(({ name }) => name === className) ?? {};
  return JSON.stringify([code.label, weight, code.modes, receiver, skew, powerDb]);
}

function levelText(level: number): string {
  return settingText(Number(level.toPrecision(6)));
}

/** What a caption must say of the nominal threshold, if anything. */
export function thresholdNote(curves: readonly (readonly Entry[])[]): string {
  const links = groupBy(curves.flat(), ({ point }) => signalName(point));
  const drops = distinct(
    changing(links.values()).map(([low, high]) => `from ${levelText(high)} to ${levelText(low)}`),
  );
  if (drops.length > 0) {
    const amounts = drops.length > MOST_DROPS_NAMED ? '' : ` ${drops.join(', or ')}`;
    return `With any noise or impairment, the nominal threshold drops${amounts}.`;
  }
  const along = changing(curves).flat();
  if (along.length === 0) return '';
  const [least, most] = [Math.min(...along), Math.max(...along)].map(levelText);
  const isPlain = curves.flat().every(({ point }) => !point.skew && !point.classes);
  return `The nominal threshold changes with the ${isPlain ? 'code' : 'signal'}, from ${least} to ${most}.`;
}
