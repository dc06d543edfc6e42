// How far down a log axis reaches, and what becomes of the marks that lie lower.
import { groupBy } from '../sweep/entries.js';
import { logAxis, type LogAxis } from './axes.js';
import { isLine, type Kind, type Mark } from './marks.js';

/** Theory goes on far below any rate that matters, and would flatten the rest. */
const DEEPEST_LINE = 1e-18;
const LEAST_DECADES_OF_LINES = 6;
/** An approximation may stretch the axis only by this factor below the true rates. */
const APPROXIMATIONS_REACH = 100;

export interface Fitted {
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

function deepestUnder(most: number): number {
  return 10 * Math.min(DEEPEST_LINE, most / 10 ** LEAST_DECADES_OF_LINES);
}

function axisAround(marks: readonly Mark[]): LogAxis {
  const withZero = marks.some(({ kind }) => kind === 'zero');
  const most = highestOf(marks);
  if (most === 0) return logAxis(2e-12, 1, withZero);
  // An interval that reaches nearly to 0 is cut off, rather than stretch the axis.
  const points = positive(
    marks.flatMap((mark) =>
      isLine(mark) ? [] : [mark.y, mark.high, mark.low && Math.max(mark.low, (mark.y ?? 0) / 10)],
    ),
  );
  const valuesOf = (...kinds: Kind[]): number[] =>
    positive(marks.map(({ kind, y }) => (kinds.includes(kind) ? y : null)));
  const [exact, inexact] = [valuesOf('exact'), valuesOf('approximation', 'formula')];
  const deepest = deepestUnder(most);
  const arrows = valuesOf('limit', 'bound').map((value) => value / 1.5);
  const truth = Math.min(...points, ...arrows, ...exact.map((value) => Math.max(value, deepest)));
  const reach = Number.isFinite(truth) ? truth / APPROXIMATIONS_REACH : deepest;
  const least = Math.min(truth, ...inexact.map((value) => Math.max(value, reach)));
  return logAxis(least, most, withZero);
}

export function fitLogAxis(all: readonly Mark[]): Fitted {
  const deepest = deepestUnder(highestOf(all));
  const isSunk = ({ kind, y }: Mark): boolean => kind === 'bound' && y !== null && y < deepest;
  const lifted = all.map((mark) => (isSunk(mark) ? { ...mark, y: deepest } : mark));
  // A faint line that never comes into view would only leave empty decades.
  const { floor } = axisAround(lifted);
  const faint = groupBy(
    lifted.filter(({ kind }) => kind === 'approximation'),
    ({ panel, series }) => JSON.stringify([panel, series]),
  );
  const unseen = new Set([...faint.values()].filter((line) => highestOf(line) < floor).flat());
  const marks = lifted.filter((mark) => !unseen.has(mark));
  return { axis: axisAround(marks), marks, raised: all.some(isSunk) };
}
