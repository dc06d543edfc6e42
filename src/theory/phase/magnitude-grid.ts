import type { PhaseLink } from '../../channel/link.js';
import { bitPower, spreadOf } from '../../channel/path/power.js';
import { gaussLegendre } from '../../math/quadrature.js';

/** One interferer's field: dark with some chance, and otherwise of a size on the grid. */
export interface GridDistribution {
  readonly dark: number;
  /** Up to the last point that has any. */
  readonly masses: Float64Array;
}

/**
 * Moves distributions of field size onto a common even grid, so that all share one table of Bessel
 * functions. Each mass goes to its four nearest points in a way that keeps its first three moments.
 */
export class MagnitudeGrid {
  readonly size: number;
  /** The points of the rule over the spread of powers; 0 without a spread. */
  readonly spreadPoints: number;
  private spread: { amplitudes: number[]; weights: number[] } | undefined;

  /** `largest` bounds the field of one interferer. */
  constructor(
    private readonly link: PhaseLink,
    readonly step: number,
    largest: number,
  ) {
    const overshoot = 2 * spreadOf(link).amplitudeAt(1);
    this.size = Math.ceil(largest / step + overshoot) + 4;
    const spanned = 1 - spreadOf(link).amplitudeAt(0) / spreadOf(link).amplitudeAt(1);
    this.spreadPoints = spreadOf(link).isNone ? 0 : 8 + Math.ceil((spanned * this.size) / 2);
  }

  /** The distribution of a field with these magnitudes and weights, over its data and power too. */
  distributionOf(magnitudes: Float64Array, weights: Float64Array): GridDistribution {
    const zeroAmplitude = Math.sqrt(bitPower(this.link, 0));
    const masses = new Float64Array(this.size);
    let dark = zeroAmplitude === 0 ? 1 / 2 : 0;
    for (let at = 0; at < magnitudes.length; at++) {
      const weight = weights[at] / 2;
      if (weight === 0) continue;
      if (magnitudes[at] === 0) {
        dark += zeroAmplitude === 0 ? weight : 2 * weight;
        continue;
      }
      deposit(masses, magnitudes[at] / this.step, weight);
      if (zeroAmplitude > 0) deposit(masses, (zeroAmplitude * magnitudes[at]) / this.step, weight);
    }
    const all = this.spreadPoints === 0 ? masses : this.spreadOut(masses);
    return { dark, masses: all.slice(0, all.findLastIndex((mass) => mass !== 0) + 1) };
  }

  private spreadOut(masses: Float64Array): Float64Array {
    if (this.spread === undefined) {
      const { nodes, weights } = gaussLegendre(this.spreadPoints);
      this.spread = {
        amplitudes: nodes.map((node) => spreadOf(this.link).amplitudeAt(node)),
        weights,
      };
    }
    const { amplitudes, weights } = this.spread;
    const spread = new Float64Array(this.size);
    masses.forEach((mass, point) => {
      if (mass === 0) return;
      for (let at = 0; at < weights.length; at++) {
        deposit(spread, point * amplitudes[at], mass * weights[at]);
      }
    });
    return spread;
  }
}

/** Lagrange's cubic weights. An isotropic field of size −1 is one of size 1. */
function deposit(masses: Float64Array, place: number, mass: number): void {
  const point = Math.floor(place);
  const t = place - point;
  const outer = (mass * t * (t - 1)) / 6;
  const inner = (mass * (t + 1) * (t - 2)) / 2;
  masses[Math.abs(point - 1)] -= outer * (t - 2);
  masses[point] += inner * (t - 1);
  masses[point + 1] -= inner * t;
  masses[point + 2] += outer * (t + 1);
}
