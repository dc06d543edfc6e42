import { exp, expm1, log } from '../../math/portable.js';

/** A chance no higher than e to this power counts as 0. */
const FLOOR = -690;
/** The most that ln f may change over one parabola. */
const WIDEST_RISE = 24;
const NARROWEST = 1e-7;

/** ln f at the ends and the middle of a stretch. */
interface Stretch {
  readonly from: number;
  readonly width: number;
  readonly logs: readonly number[];
  /** Whether the parabola through them is known to follow ln f. */
  readonly fits: boolean;
  halves?: readonly Stretch[];
}

/**
 * A costly chance f(x), for x ≥ 0, as parabolas in ln f. It starts from stretches of `width`, and
 * halves them only where it is asked for a value.
 */
export class Interpolant {
  private readonly roots: Stretch[] = [];

  constructor(
    private readonly f: (x: number) => number,
    private readonly width: number,
    private readonly tolerance: number,
  ) {}

  /** The mean of f from `from` to `to`, or its value where they are equal. */
  meanOver(from: number, to: number): number {
    let mean = 0;
    for (let at = from; ;) {
      const stretch = this.stretchAt(at);
      const end = Math.min(to, stretch.from + stretch.width);
      mean += meanOfParabola(stretch, at, end) * (to === from ? 1 : (end - at) / (to - from));
      if (end === to || end === at) return mean;
      at = end;
    }
  }

  private stretchAt(x: number): Stretch {
    const { width } = this;
    const index = Math.floor(x / width);
    let stretch = (this.roots[index] ??= {
      from: index * width,
      width,
      logs: [0, 0.5, 1].map((share) => this.logAt((index + share) * width)),
      fits: false,
    });
    while (!stretch.fits) {
      stretch.halves ??= this.halve(stretch);
      stretch = stretch.halves[x < stretch.halves[1].from ? 0 : 1];
    }
    return stretch;
  }

  private halve(whole: Stretch): Stretch[] {
    const { from, logs } = whole;
    const width = whole.width / 2;
    const quarters = [from + width / 2, from + (3 * width) / 2];
    const found = quarters.map((x) => this.logAt(x));
    const misfit = Math.max(...quarters.map((x, i) => Math.abs(found[i] - parabola(whole, x))));
    // A narrow stretch holds little, and f's own small errors must not be chased for ever.
    const allowed = this.tolerance * Math.max(1, Math.sqrt(0.25 / width));
    const isGentle = Math.abs(logs[2] - logs[0]) <= WIDEST_RISE;
    const fits = (misfit <= allowed && isGentle) || width < NARROWEST;
    return found.map((middle, half) => ({
      from: from + half * width,
      width,
      logs: [logs[half], middle, logs[half + 1]],
      fits,
    }));
  }

  private logAt(x: number): number {
    return Math.max(FLOOR, log(this.f(x)));
  }
}

function parabola({ from, width, logs: [a, b, c] }: Stretch, x: number): number {
  const t = (x - from) / width;
  return Math.min(0, a + t * (c - a) + t * (1 - t) * (4 * (b - a) - 2 * (c - a)));
}

/** The mean of the exponential through the two ends, times the parabola's mean bulge over it. */
function meanOfParabola(stretch: Stretch, from: number, to: number): number {
  const [first, last] = [parabola(stretch, from), parabola(stretch, to)];
  const [top, rise] = [Math.max(first, last), Math.abs(last - first)];
  if (top <= FLOOR) return 0;
  const bulge = parabola(stretch, (from + to) / 2) - (first + last) / 2;
  return exp(top + (2 * bulge) / 3) * (rise === 0 ? 1 : -expm1(-rise) / rise);
}
