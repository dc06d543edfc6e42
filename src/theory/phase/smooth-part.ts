import besselJ0 from '@stdlib/math-base-special-besselj0';
import besselJ1 from '@stdlib/math-base-special-besselj1';
import type { Rule } from '../../math/panels.js';

/** Barycentric weights for interpolating through ten evenly spaced points. */
const STENCIL = [1, -9, 36, -84, 126, -126, 84, -36, 9, -1];

/** A part of the distribution of the interfering field S, known by its Hankel transform. */
export class SmoothPart {
  readonly highestFrequency: number;
  private readonly curves = new Map<number, (point: number) => number>();

  /**
   * `transform` holds E J₀(u|S|) over this part, tapered and times du. |S| is at most `largestField`, but
   * for a chance below the integral's accuracy.
   */
  constructor(
    readonly chance: number,
    private readonly transform: Rule,
    readonly largestField: number,
  ) {
    this.highestFrequency = transform.nodes.at(-1) ?? 0;
  }

  /**
   * This part's share of P(|wanted + S| < radius). That holds no frequency above the transform's
   * last, so it is integrated on a grid of radii, once each, and interpolated between them.
   */
  inside(wanted: number, radius: number): number {
    if (this.highestFrequency === 0 || radius < wanted - this.largestField) return 0;
    if (radius > wanted + this.largestField) return this.chance;
    const curve = this.curveFor(wanted);
    const place = radius * this.highestFrequency;
    if (Number.isInteger(place)) return curve(place);
    const first = Math.floor(place) + 1 - STENCIL.length / 2;
    let [weighted, total] = [0, 0];
    STENCIL.forEach((coefficient, at) => {
      const weight = coefficient / (place - first - at);
      weighted += weight * curve(Math.abs(first + at));
      total += weight;
    });
    return weighted / total;
  }

  /** r ∫ J₁(ru)·J₀(wanted·u)·E J₀(u|S|) du, at each point of the grid. */
  private curveFor(wanted: number): (point: number) => number {
    const known = this.curves.get(wanted);
    if (known !== undefined) return known;
    const { nodes, weights } = this.transform;
    const factors = weights.map((weight, at) => weight * besselJ0(wanted * nodes[at]));
    const integralAt = (radius: number): number =>
      radius *
      factors.reduce((total, factor, at) => total + factor * besselJ1(radius * nodes[at]), 0);
    const values: number[] = [];
    const curve = (point: number): number =>
      (values[point] ??= integralAt(point / this.highestFrequency));
    this.curves.set(wanted, curve);
    return curve;
  }
}
