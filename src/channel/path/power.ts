// The powers that users' bits arrive with, the wanted user's 1 being 1.
import { exp, pow, sinh } from '../../math/portable.js';
import type { Random } from '../../math/random.js';
import type { Link } from '../link.js';

/** The power that a data bit is sent with: 1 for a 1, and 10^(−extinction/10) for a 0. */
export function bitPower(link: Link, bit: number): number {
  if (bit === 1) return 1;
  return link.extinctionDb === null ? 0 : pow(10, -link.extinctionDb / 10);
}

/** An interferer's relative power P, uniform in decibels: P = 10^(width·(u − ½)/10), u on [0, 1]. */
export class PowerSpread {
  /** Whether all users arrive with one power. */
  readonly isNone: boolean;

  constructor(readonly widthDb: number) {
    this.isNone = widthDb === 0;
  }

  powerAt(quantile: number): number {
    return pow(10, (this.widthDb * (quantile - 0.5)) / 10);
  }

  /** √P. */
  amplitudeAt(quantile: number): number {
    return exp((Math.LN10 / 20) * this.widthDb * (quantile - 0.5));
  }

  /** E Pⁿ = sinh(h)/h, with h = n·width·ln(10)/20. */
  moment(order: number): number {
    const half = (order * this.widthDb * Math.LN10) / 20;
    return half === 0 ? 1 : sinh(half) / half;
  }

  draw(random: Random): number {
    return this.isNone ? 1 : this.powerAt(random.uniform());
  }
}

export function spreadOf(link: Link): PowerSpread {
  return new PowerSpread(link.powerSpreadDb);
}
