// Whether the curves of one chart are compared on equal terms.
import type { PointResult } from '../../run/result.js';
import { derivedFigure } from '../derived.js';
import { groupsOf } from './entries.js';
import type { Placed } from './panels.js';

type Figure = (point: PointResult) => number | null;

const derived =
  (key: string): Figure =>
  (point) =>
    derivedFigure(point, key);
const milliwatts =
  (key: string): Figure =>
  (point) =>
    10 ** ((derivedFigure(point, key) ?? NaN) / 10);

const HELD: Readonly<Record<string, Figure>> = {
  'peak power': milliwatts('powerDbm'),
  'mean power': milliwatts('averageDbm'),
  'bit rate': derived('bitRate'),
  'chip rate': derived('chipRate'),
};
const COSTS: Readonly<Record<string, Figure>> = {
  // In a search for a target, the power is the answer.
  'energy per bit': (point) => (point.tried ? null : derivedFigure(point, 'photonsPerBit')),
  "the receiver's bandwidth": derived('chipRate'),
  'optical bandwidth': (point) =>
    (point.users * (derivedFigure(point, 'bitRate') ?? NaN)) /
    (derivedFigure(point, 'spectralEfficiency') ?? NaN),
};
const NOTABLE_DB = 1;
const EQUAL_DB = 1e-6;

/** The widest gap within any group, in dB; null where no group has two values. */
function gapOf(groups: readonly PointResult[][], figure: Figure): number | null {
  const gaps = groups.flatMap((points) => {
    const values = points.map((point) => figure(point) ?? NaN).filter((value) => value > 0);
    return values.length > 1 ? 10 * Math.log10(Math.max(...values) / Math.min(...values)) : [];
  });
  return gaps.length > 0 ? Math.max(...gaps) : null;
}

/** What is equal between the curves at each x, and what that leaves unequal. */
export function termsNotes(placed: readonly Placed[]): string[] {
  const byX = groupsOf(placed, ({ x }) => (typeof x === 'number' ? x.toPrecision(9) : ''));
  const groups = byX.map((own) => own.map(({ entry }) => entry.point));
  const held = Object.keys(HELD).filter((name) => (gapOf(groups, HELD[name]) ?? 1) < EQUAL_DB);
  const gaps = Object.entries(COSTS).flatMap(([name, figure]) => {
    const gap = gapOf(groups, figure) ?? 0;
    return gap > NOTABLE_DB ? `${gap.toFixed(1)} dB in ${name}` : [];
  });
  const comparesCodes = groups.some(
    (points) => groupsOf(points, ({ code, keying }) => [code.label, keying]).length > 1,
  );
  return [
    held.length > 0 && (comparesCodes || gaps.length > 0) ? `Held equal: ${held.join(', ')}.` : '',
    gaps.length > 0 ? `The curves differ by up to ${gaps.join(', ')}.` : '',
  ];
}
