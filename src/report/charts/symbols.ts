// SVG paths in Vega's symbol units, where a plain symbol spans −1 to 1.
import type { SeriesStyle } from './figure.js';

/** Drawn by us, since a legend joins each to its line in one path. */
export const SYMBOL_PATHS: Readonly<Record<string, string>> = {
  circle: 'M1,0A1,1 0 1 1 -1,0A1,1 0 1 1 1,0Z',
  square: 'M-.88,-.88H.88V.88H-.88Z',
  diamond: 'M0,-1.25L1.25,0L0,1.25L-1.25,0Z',
  'triangle-up': 'M0,-1.25L1.15,.8H-1.15Z',
  cross: 'M-.35,-1.15H.35V-.35H1.15V.35H.35V1.15H-.35V.35H-1.15V-.35H-.35Z',
  'triangle-right': 'M1.25,0L-.8,1.15V-1.15Z',
};

export const DOWN_ARROW = 'M0,1V4.4M-.8,3.1L0,4.4L.8,3.1L0,4.4';
export const UP_ARROW = 'M0,-1V-4.4M-.8,-3.1L0,-4.4L.8,-3.1L0,-4.4';

/** The pixels in one unit of a path. */
export const SYMBOL_RADIUS = 3.6;
export const LEGEND_LINE = 36;
const TICK = 24;

/** The series' dashes as thin boxes, with its symbol in the middle. */
export function legendPath(
  { shape, dash, hasLine, hasPoints }: SeriesStyle,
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
  return span + boxes.join('') + (hasPoints ? SYMBOL_PATHS[shape] : '');
}

/** A short piece of the series' line, for a value that has no neighbour to be joined to. */
export function tickPath(style: SeriesStyle): string {
  return legendPath({ ...style, hasLine: true, hasPoints: false }, TICK);
}
