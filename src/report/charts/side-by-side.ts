import { distinct, groupsOf } from '../sweep/entries.js';
import { X_MARGIN } from './axes.js';
import type { Row } from './curve-layers.js';
import type { Kind } from './marks.js';
import { SYMBOL_RADIUS } from './symbols.js';

const OPEN: readonly Kind[] = ['limit', 'bound', 'zero', 'unstable'];
const WIDEST_CLUSTER = 24;
const WIDEST_STEP = 9;
/** From the middle of an open symbol to just outside its stroke. */
const CLEARANCE = 1.6 * SYMBOL_RADIUS;

/** Open symbols of several series often coincide, so they are set a little apart, inside the frame. */
export function sideBySide(rows: readonly Row[], width: number): Row[] {
  const places = distinct(rows.filter(({ kind }) => kind !== 'reference').map(({ x }) => x));
  const xs = places.filter((x) => typeof x === 'number').sort((a, b) => a - b);
  const [least, most] = [xs[0], xs[xs.length - 1]];
  const gaps = xs.slice(1).map((x, index) => (x - xs[index]) / (most - least));
  const room = Math.min(WIDEST_CLUSTER, 0.6 * width * Math.min(1 / places.length, ...gaps));
  const margin = (width * X_MARGIN) / (1 + 2 * X_MARGIN);
  const clusters = groupsOf(
    rows.filter(({ kind }) => OPEN.includes(kind)),
    ({ panel, kind, x, y }) => [panel, kind, x, y?.toPrecision(1)],
  );
  const nudges = new Map<Row, number>();
  for (const cluster of clusters) {
    const [{ x }] = cluster;
    const step = x === null ? WIDEST_STEP : Math.min(WIDEST_STEP, room / cluster.length);
    const reach = (step * (cluster.length - 1)) / 2;
    // A level's symbol starts on the right-hand edge of the frame.
    const overhang = Math.max(0, reach + CLEARANCE - (x === null ? 0 : margin));
    const inwards = x === null ? -1 : Number(x === least) - Number(x === most);
    cluster.forEach((row, index) => nudges.set(row, step * index - reach + inwards * overhang));
  }
  return rows.map((row) => (nudges.get(row) ? { ...row, nudge: nudges.get(row) } : row));
}
