import { PowerSpread } from '../../channel/path/power.js';
import { expm1, log, log1p } from '../../math/portable.js';
import type { Random } from '../../math/random.js';
import { range } from '../../math/sequences.js';
import {
  meanExponential,
  largestMai,
  tidyPieces,
  type Piecewise,
} from '../../theory/pulse/pairs/piecewise.js';
import { pickFrom } from '../importance.js';

/** One interferer's distribution, with each value's probability multiplied by exp(tilt · MAI). */
export class TiltedDistribution {
  /** The MAI that weights are measured from, so that no exponential overflows. */
  readonly from: number;
  /** The likelihood ratio of a draw x is exp(logScale − tilt · (x − from)). */
  readonly logScale: number;
  private readonly cumulative: Float64Array;

  constructor(
    private readonly distribution: Piecewise,
    private readonly tilt: number,
  ) {
    this.from = tilt > 0 ? largestMai(distribution) : distribution[0].low;
    this.cumulative = new Float64Array(distribution.length);
    let total = 0;
    distribution.forEach((piece, index) => {
      this.cumulative[index] = total += piece.probability * meanExponential(piece, tilt, this.from);
    });
    this.logScale = log(total);
  }

  draw(random: Random): number {
    const { low, high } = this.distribution[pickFrom(this.cumulative, random)];
    if (low === high) return low;
    const { tilt } = this;
    if (tilt === 0) return low + (high - low) * random.uniform();
    // An exponential, cut off at the piece's width, runs from its likelier end.
    const fall = log1p(random.uniform() * expm1(-Math.abs(tilt) * (high - low)));
    return (tilt > 0 ? high : low) + fall / tilt;
  }
}

/** A spread of powers, cut into bands. The band is tilted with the MAI; the rest is drawn fairly. */
export class PowerBands {
  private readonly count: number;
  /** The spread of powers inside one band. */
  readonly band: PowerSpread;

  constructor(private readonly spread: PowerSpread) {
    this.count = Math.max(1, Math.ceil(8 * spread.widthDb));
    this.band = new PowerSpread(spread.widthDb / this.count);
  }

  /** The distribution of the MAI times its band's middle power. */
  atMiddles(distribution: Piecewise): Piecewise {
    if (this.spread.isNone) return distribution;
    const powers = range(this.count).map((band) => this.spread.powerAt((band + 0.5) / this.count));
    return tidyPieces(
      distribution.flatMap(({ low, high, probability }) =>
        powers.map((power) => ({
          low: low * power,
          high: high * power,
          probability: probability / this.count,
        })),
      ),
    );
  }

  /** The true power over its band's middle one. */
  drawRest(random: Random): number {
    return this.band.draw(random);
  }
}
