import type { PhaseLink } from '../../channel/link.js';
import { delayWindow, windowCells } from '../../channel/phase/window.js';
import type { EvenPoints } from '../../math/chirp.js';
import { pow } from '../../math/portable.js';
import { gaussLegendre } from '../../math/quadrature.js';

/** One offset of the wanted user, given which the interferers' delays are independent. */
export interface View {
  readonly chance: number;
  /** The probability of each of the rule's delays. */
  readonly weights: Float64Array;
}

/** A quadrature rule over the delays. Each level is finer than the last. */
export class DelayRule {
  readonly delays: EvenPoints;
  readonly viewCount: number;
  private readonly isJittered: boolean;

  /** Few classes of pairs leave time for many delays each. */
  constructor(link: PhaseLink, classes: number, level: number) {
    const window = delayWindow(link);
    this.isJittered = window.kind === 'jitter';
    const fewest = Math.max(64, (this.isJittered ? 2 ** 12 : 2 ** 15) / Math.max(1, classes));
    const cells = windowCells(window, 8 * pow(2, level), fewest * pow(2, level));
    // A window that does not wrap needs its far end, and one more point beyond each end.
    const padded = { ...cells, start: cells.start - cells.step, count: cells.count + 3 };
    this.delays = this.isJittered ? padded : cells;
    const fewestViews = 6 + 3 * Math.min(8, window.span);
    this.viewCount = this.isJittered ? Math.ceil(fewestViews * pow(1.5, level)) : 1;
  }

  /** Rough nanoseconds to find one class's magnitudes and to weigh them in every view. */
  workPerClass(modes: number): number {
    return 60 * (this.delays.count + modes) + 6 * this.delays.count * this.viewCount;
  }

  /** The largest of the magnitudes at the rule's delays that can occur. */
  largestOf(magnitudes: Float64Array): number {
    return (this.isJittered ? magnitudes.subarray(1, -1) : magnitudes).reduce((a, b) =>
      Math.max(a, b),
    );
  }

  views(): View[] {
    const { count } = this.delays;
    if (!this.isJittered) return [{ chance: 1, weights: new Float64Array(count).fill(1 / count) }];
    // Whatever the wanted user's offset, an interferer's delay is uniform on half of the window.
    const width = (count - 3) / 2;
    const { nodes, weights } = gaussLegendre(this.viewCount);
    return nodes.map((node, index) => ({
      chance: weights[index],
      weights: new Float64Array(count).map(
        (_, at) =>
          (cubicArea(1 + (node + 1) * width - at) - cubicArea(1 + node * width - at)) / width,
      ),
    }));
  }
}

/** The area from 0 to x under the curve by which cubic interpolation weighs the point at 0. */
function cubicArea(x: number): number {
  if (x < 0) return -cubicArea(-x);
  if (x < 1) return x * (1 - x / 4 - (x * x) / 3 + (x * x * x) / 8);
  const square = Math.max(0, 2 - x) ** 2;
  return 1 / 2 + (square * (2 - square)) / 24;
}
