import type { Random } from '../../math/random.js';
import { range } from '../../math/sequences.js';
import {
  meanExponential,
  mostLight,
  powerAt,
  tidyLaw,
  type LightLaw,
} from '../../theory/pulse/light-law.js';
import { pickFrom } from '../importance.js';

/** One interferer's law, with each value's probability multiplied by exp(tilt · light). */
export class TiltedLaw {
  /** The light that weights are measured from, so that no exponential overflows. */
  readonly from: number;
  /** The likelihood ratio of a draw x is exp(logScale − tilt · (x − from)). */
  readonly logScale: number;
  private readonly cumulative: Float64Array;

  constructor(
    private readonly law: LightLaw,
    private readonly tilt: number,
  ) {
    this.from = tilt > 0 ? mostLight(law) : law[0].low;
    this.cumulative = new Float64Array(law.length);
    let total = 0;
    law.forEach((piece, index) => {
      this.cumulative[index] = total += piece.probability * meanExponential(piece, tilt, this.from);
    });
    this.logScale = Math.log(total);
  }

  draw(random: Random): number {
    const { low, high } = this.law[pickFrom(this.cumulative, random)];
    if (low === high) return low;
    const { tilt } = this;
    if (tilt === 0) return low + (high - low) * random.uniform();
    // An exponential, cut off at the piece's width, runs from its favoured end.
    const fall = Math.log1p(random.uniform() * Math.expm1(-Math.abs(tilt) * (high - low)));
    return (tilt > 0 ? high : low) + fall / tilt;
  }
}

/** A spread of powers, cut into bands. The band is tilted with the light; the rest is drawn fairly. */
export class PowerBands {
  private readonly count: number;
  readonly widthDb: number;

  constructor(private readonly spreadDb: number) {
    this.count = Math.max(1, Math.ceil(8 * spreadDb));
    this.widthDb = spreadDb / this.count;
  }

  /** The law of the light times its band's middle power. */
  atMiddles(law: LightLaw): LightLaw {
    if (this.spreadDb === 0) return law;
    const powers = range(this.count).map((band) =>
      powerAt((band + 0.5) / this.count, this.spreadDb),
    );
    return tidyLaw(
      law.flatMap(({ low, high, probability }) =>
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
    return this.spreadDb === 0 ? 1 : powerAt(random.uniform(), this.widthDb);
  }
}
