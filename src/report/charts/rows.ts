import { distinct, groupsOf } from '../sweep/entries.js';
import type { LogAxis } from './axes.js';
import type { Row } from './curve-layers.js';
import { isInside, stretchesInside, type Frame } from './frame.js';
import { isLine, type Mark } from './marks.js';

/** What is drawn of the marks: zeros in their strip, and each unbroken piece of a line, numbered. */
export function rowsOf(marks: readonly Mark[], frame: Frame, axis: LogAxis | null): Row[] {
  const points = marks
    .filter((mark) => !isLine(mark))
    .flatMap((mark): Row[] => {
      if (axis && mark.kind === 'zero')
        return frame.x.holds(mark.x) ? [{ ...mark, y: axis.zero }] : [];
      if (!isInside(mark, frame)) return [];
      const { low, high } = mark;
      const hasBar = typeof low === 'number' && typeof high === 'number';
      return [hasBar ? { ...mark, low: frame.y.clamp(low), high: frame.y.clamp(high) } : mark];
    });
  const joined = unbrokenLines(marks, axis !== null)
    .flatMap((line) => stretchesInside(line, frame))
    .flatMap((piece, index): Row[] => {
      if (piece.length > 1) return piece.map((mark) => ({ ...mark, piece: index }));
      return piece.filter(({ kind }) => kind !== 'guide');
    });
  const order = distinct(marks.map(({ series }) => series));
  return [...points, ...joined].sort((a, b) => order.indexOf(a.series) - order.indexOf(b.series));
}

function unbrokenLines(marks: readonly Mark[], log: boolean): Mark[][] {
  const lines = groupsOf(marks.filter(isLine), ({ panel, series, kind }) => [panel, series, kind]);
  const pieces: Mark[][] = [];
  for (const line of lines) {
    pieces.push([]);
    for (const mark of line) {
      if (mark.y === null || (log && mark.y <= 0)) pieces.push([]);
      else if (typeof mark.x === 'number') pieces[pieces.length - 1].push(mark);
      else pieces.push([mark], []);
    }
  }
  return pieces.filter(({ length }) => length > 0);
}
