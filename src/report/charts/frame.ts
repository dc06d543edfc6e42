// Keeps what is drawn inside the axes. Far outside them, a line aborts the PNG renderer and TeX alike.
import type { AxisEncoding } from './axes.js';
import type { Mark } from './marks.js';

/** The values between an axis's ends. */
export class Span {
  constructor(
    readonly low: number,
    readonly high: number,
    private readonly log: boolean,
  ) {}

  /** An axis of names holds whatever is on it. */
  static of({ scale: { type, domain } }: AxisEncoding): Span {
    const [low, high] = domain;
    return typeof low === 'number' && typeof high === 'number'
      ? new Span(low, high, type === 'log')
      : new Span(-Infinity, Infinity, false);
  }

  /** What has no number, such as a level's x, is never outside. */
  holds(value: Mark['x']): boolean {
    return typeof value !== 'number' || (value >= this.low && value <= this.high);
  }

  clamp(value: number): number {
    return Math.min(this.high, Math.max(this.low, value));
  }

  /** The shares of the way from a to b at which a straight line enters and leaves. */
  crossing(a: number, b: number): [number, number] {
    if (a === b) return this.holds(a) ? [0, 1] : [1, 0];
    const [from, to, low, high] = [a, b, this.low, this.high].map((at) => this.flat(at));
    const shares = [low, high].map((end) => (end - from) / (to - from));
    return [Math.min(...shares), Math.max(...shares)];
  }

  between(a: number, b: number, share: number): number {
    const at = this.flat(a) + share * (this.flat(b) - this.flat(a));
    return this.clamp(this.log ? Math.exp(at) : at);
  }

  private flat(value: number): number {
    return this.log ? Math.log(value) : value;
  }
}

export interface Frame {
  readonly x: Span;
  readonly y: Span;
}

export function isInside({ x, y }: Mark, frame: Frame): boolean {
  return frame.x.holds(x) && frame.y.holds(y);
}

/** The stretches of a line that lie in the frame, each cut where it meets an edge. */
export function stretchesInside(line: readonly Mark[], frame: Frame): Mark[][] {
  if (line.length === 1) return isInside(line[0], frame) ? [[line[0]]] : [];
  const stretches: Mark[][] = [];
  line.slice(1).forEach((end, index) => {
    const start = line[index];
    const [x0, x1, y0, y1] = [start.x, end.x, start.y, end.y].map(Number);
    const [across, up] = [frame.x.crossing(x0, x1), frame.y.crossing(y0, y1)];
    const [enters, leaves] = [Math.max(0, across[0], up[0]), Math.min(1, across[1], up[1])];
    if (enters >= leaves) return;
    const atEdge = (share: number): Mark => ({
      ...start,
      x: frame.x.between(x0, x1, share),
      y: frame.y.between(y0, y1, share),
      text: 'goes on beyond the axis',
    });
    const first = enters > 0 ? atEdge(enters) : start;
    if (stretches.at(-1)?.at(-1) !== first) stretches.push([first]);
    stretches[stretches.length - 1].push(leaves < 1 ? atEdge(leaves) : end);
  });
  return stretches;
}
