// SVG paths in Vega's symbol units, where a plain symbol spans −1 to 1.
import { range } from '../../math/sequences.js';
import type { SeriesStyle } from './figure.js';

type Corner = readonly [x: number, y: number];

const around = (corners: number, radius: number, turn = 0): Corner[] =>
  range(corners).map((index) => {
    const angle = 2 * Math.PI * (index / corners + turn);
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });

/** Clockwise. They are our own, since a legend joins each to its line in one path. */
const OUTLINES: Readonly<Record<string, readonly Corner[]>> = {
  square: around(4, 1.25, 1 / 8),
  diamond: around(4, 1.25),
  'triangle-up': around(3, 1.35, -1 / 4),
  'triangle-right': around(3, 1.35),
  cross: around(4, 1).flatMap(([x, y]): Corner[] => [
    [1.2 * x + 0.38 * y, 1.2 * y - 0.38 * x],
    [1.2 * x - 0.38 * y, 1.2 * y + 0.38 * x],
    [0.38 * (x - y), 0.38 * (x + y)],
  ]),
};

/** With `hole`, a smaller copy that runs the other way, and so cuts the middle out of the symbol. */
export function symbolPath(shape: string, hole = false): string {
  const size = hole ? 0.62 : 1;
  if (shape === 'circle') {
    const arc = `A${size},${size} 0 1 ${hole ? 0 : 1}`;
    return `M${size},0${arc} ${-size},0${arc} ${size},0Z`;
  }
  const corners = hole ? OUTLINES[shape].toReversed() : OUTLINES[shape];
  return `M${corners.map((corner) => corner.map((at) => +(size * at).toFixed(2))).join('L')}Z`;
}

export const DOWN_ARROW = 'M0,1V4.4M-.8,3.1L0,4.4L.8,3.1L0,4.4';
export const BARRED_ARROW = `M-2.6,0H-1M1,0H2.6${DOWN_ARROW}`;
export const UP_ARROW = 'M0,-1V-4.4M-.8,-3.1L0,-4.4L.8,-3.1L0,-4.4';

/** The pixels in one unit of a path. */
export const SYMBOL_RADIUS = 3.6;
export const LEGEND_LINE = 36;
const TICK = 24;

/** The series' dashes as thin boxes, with its symbol in the middle. */
export function legendPath(
  { shape, dash, hasLine, points }: SeriesStyle,
  length = LEGEND_LINE,
): string {
  const units = (pixels: number): string => (pixels / SYMBOL_RADIUS).toFixed(2);
  const boxes: string[] = [];
  const [on, end] = [dash[1] === 0 ? [length, 0] : dash, length / 2];
  for (let at = -end, index = 0; hasLine && at < end; at += on[index++ % on.length]) {
    const stop = Math.min(end, at + on[index % on.length]);
    if (index % 2 === 0) boxes.push(`M${units(at)},-.22H${units(stop)}V.22H${units(at)}Z`);
  }
  // A move with nothing drawn gives every entry the same width.
  const span = `M${units(-end)},0h0M${units(end)},0h0`;
  const symbol = points === 'none' ? '' : symbolPath(shape);
  return span + boxes.join('') + symbol + (points === 'open' ? symbolPath(shape, true) : '');
}

/** A short piece of the series' line, for a value that has no neighbour to be joined to. */
export function tickPath(style: SeriesStyle): string {
  return legendPath({ ...style, hasLine: true, points: 'none' }, TICK);
}
