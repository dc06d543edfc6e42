// How far down a log axis reaches, and what becomes of the marks that lie lower.
import { InputError } from '../../errors.js';
import { curvesOf } from '../sweep/panels.js';
import { logAxis, type LogAxis } from './axes.js';
import type { Span } from './frame.js';
import { isArrow, isLine, type Kind, type Mark } from './marks.js';
import { NO_LIMITS, type View } from './view.js';

/** Curves go on far below any rate that matters, and would flatten the rest. */
const DEEPEST_LINE = 1e-18;
const LEAST_DECADES_OF_LINES = 6;
/** A point that is not far lower is kept all the same. */
const POINTS_REACH = 1000;
/** An approximation may stretch the axis only by this factor below the true rates. */
const APPROXIMATIONS_REACH = 100;

interface Fitted {
  readonly axis: LogAxis;
  readonly marks: readonly Mark[];
  /** Whether some bound is drawn higher than it is, which leaves it true. */
  readonly raised: boolean;
}

const positive = (values: readonly (number | null | undefined)[]): number[] =>
  values.filter((value): value is number => typeof value === 'number' && value > 0);

function highestOf(marks: readonly Mark[]): number {
  return Math.max(0, ...positive(marks.flatMap(({ y, high }) => [y, high])));
}

/** The least and the most that the axis must show. */
function extentOf(marks: readonly Mark[]): [number, number] {
  const most = highestOf(marks);
  if (most === 0) return [2e-12, 1];
  const deepest = 10 * Math.min(DEEPEST_LINE, most / 10 ** LEAST_DECADES_OF_LINES);
  // An interval that reaches nearly to 0 is cut off, rather than stretch the axis.
  const points = positive(
    marks.flatMap((mark) => {
      if (isLine(mark)) return [];
      const { y, low } = mark;
      return [y && (isArrow(mark) ? y / 1.5 : y), low && Math.max(low, (y ?? 0) / 10)];
    }),
  ).map((value) => (value < deepest / POINTS_REACH ? deepest : value));
  const valuesOf = (...kinds: Kind[]): number[] =>
    positive(marks.map(({ kind, y }) => (kinds.includes(kind) ? y : null)));
  const [exact, inexact] = [valuesOf('exact'), valuesOf('approximation', 'formula')];
  const truth = Math.min(...points, ...exact.map((value) => Math.max(value, deepest)));
  const reach = Number.isFinite(truth) ? truth / APPROXIMATIONS_REACH : deepest;
  return [Math.min(truth, ...inexact.map((value) => Math.max(value, reach))), most];
}

/**
 * A curve that has left the axis stays away: a looser limit further on would read as its return.
 * A curve with no rate in view has only its arrows, so those under the floor go up to `lowest`.
 */
function withTidyArrows(curve: readonly Mark[], floor: number, lowest: number): Mark[] {
  const rates = curve.filter(({ kind, y }) => (kind === 'exact' || kind === 'estimate') && y);
  const isSunk = ({ y }: Mark): boolean => Number(y) < floor;
  if (rates.every(isSunk) || curve.some(({ x }) => typeof x !== 'number'))
    return curve.map((mark) => (isArrow(mark) && isSunk(mark) ? { ...mark, y: lowest } : mark));
  return curve.filter((mark) => {
    if (!isArrow(mark)) return true;
    const gap = ({ x }: Mark): number => Math.abs(Number(x) - Number(mark.x));
    return !isSunk(rates.reduce((a, b) => (gap(b) < gap(a) ? b : a)));
  });
}

export function fitLogAxis(
  all: readonly Mark[],
  across: Span,
  { yLimits = NO_LIMITS, target }: View,
  height: number,
): Fitted {
  if ([...yLimits, target].some((value) => (value ?? 1) <= 0)) {
    throw new InputError(
      'the y axis is logarithmic, so its limits and a target must be above 0, such as 1e-12.',
    );
  }
  const shown = all.filter(({ x }) => across.holds(x));
  const axisAround = (marks: readonly Mark[]): LogAxis => {
    const [least, most] = extentOf(marks);
    const withZero = marks.some(({ kind }) => kind === 'zero');
    const ends = [least, most, target ?? most];
    return logAxis(Math.min(...ends), Math.max(...ends), withZero, yLimits, height);
  };
  // A dotted line that never comes into view would only leave empty decades.
  const { floor } = axisAround(shown);
  const dotted = curvesOf(shown.filter(({ kind }) => kind === 'approximation'));
  const unseen = new Set(dotted.filter((line) => highestOf(line) < floor).flat());
  const axis = axisAround(shown.filter((mark) => !unseen.has(mark)));
  const marks = curvesOf(all.filter((mark) => !unseen.has(mark))).flatMap((curve) =>
    withTidyArrows(curve, axis.floor, axis.lowestArrow),
  );
  const given = new Set(all);
  return { axis, marks, raised: marks.some((mark) => !given.has(mark)) };
}
