import { Detector } from '../../channel/detector.js';
import { bitPower, weightOf, type PulseLink } from '../../channel/link.js';
import type { Random } from '../../math/random.js';
import { range, runningSums, sum } from '../../math/sequences.js';
import { decisiveLight } from '../../theory/pulse/distribution.js';
import { jitterOf, LawBook, sumOver, type Crowd } from '../../theory/pulse/interference.js';
import { logMgf, mostLight, type LightLaw } from '../../theory/pulse/light-law.js';
import { delaysOf, pairLaw } from '../../theory/pulse/pair-law.js';
import { PairProfile } from '../../theory/pulse/pair-profile.js';
import { mayErr, reachOf } from '../../theory/pulse/reach.js';
import { pickFrom } from '../importance.js';
import type { TiltedCase, TiltedSampler } from '../sampler.js';
import { PowerBands, TiltedLaw } from './tilted-law.js';

/** The sizes of tilt to choose from. The largest suits a threshold at the very edge of reach. */
const TILTS = [0, ...range(130).map((index) => 0.02 * 1.1 ** index)];
/** Under jitter the wanted user's own offset is cut into bands, each with its own tilt. */
const OFFSET_BANDS = 16;

interface Choice {
  readonly tilt: number;
  /** Chernoff's bound at that tilt; 0 only where no error is possible. */
  readonly rate: number;
}

/**
 * Tilts each interferer's light exponentially: up for a wanted 0 and down for a 1. Noise is not
 * drawn but integrated, since the chance of an error at a known level has a closed form.
 */
export class TiltedCorrelator implements TiltedSampler {
  private readonly detector: Detector;
  private readonly bands: PowerBands;
  private readonly laws: LightLaw[];
  /** By user, then by band of own offset. */
  private readonly crowds: Crowd[][];
  /** By bit, then as `crowds`. */
  private readonly choices: Choice[][][];

  constructor(private readonly link: PulseLink) {
    this.detector = new Detector(link);
    this.bands = new PowerBands(link.powerSpreadDb);
    const book = new LawBook(link);
    const jitter = jitterOf(link);
    const width = (2 * jitter) / OFFSET_BANDS;
    // A band's crowd covers every delay that any own offset in the band allows.
    const widest = range(OFFSET_BANDS).map((band) => ({
      from: -(band + 1) * width,
      to: 2 * jitter - band * width,
    }));
    this.crowds =
      jitter === 0
        ? book.allCrowds().map((crowd) => [crowd])
        : link.code.codewords.map((_, user) => widest.map((delays) => book.crowdAt(user, delays)));
    this.laws = book.laws.map((law) => this.bands.atMiddles(law));
    this.choices = [0, 1].map((bit) => this.chooseTilts(book.laws, bit));
  }

  roughRate(user: number, bit: 0 | 1): number {
    return sum(this.choices[bit][user].map(({ rate }) => rate));
  }

  prepare(user: number, bit: 0 | 1): TiltedCase {
    if (jitterOf(this.link) > 0) return this.prepareJittered(user, bit);
    const { tilt } = this.choices[bit][user][0];
    const { laws, counts } = this.crowds[user][0];
    const interferers = [...laws].flatMap((law, index) =>
      new Array<TiltedLaw>(counts[index]).fill(new TiltedLaw(this.laws[law], tilt)),
    );
    return { score: (random) => this.score(interferers, tilt, bit, random) };
  }

  /** Each trial draws an own offset, and tilts the laws that hold at exactly that offset. */
  private prepareJittered(user: number, bit: 0 | 1): TiltedCase {
    const { link } = this;
    const choices = this.choices[bit][user];
    const total = this.roughRate(user, bit);
    const shares = choices.map(({ rate }) => (rate === 0 ? 0 : rate / total + 0.2 / OFFSET_BANDS));
    const [cumulative, allShares] = [runningSums(shares), sum(shares)];
    const others = range(link.code.codewords.length).filter((other) => other !== user);
    const profile = new PairProfile(link.code);
    return {
      score: (random) => {
        const band = pickFrom(cumulative, random);
        const offset = jitterOf(link) * ((2 * (band + random.uniform())) / OFFSET_BANDS - 1);
        const delays = delaysOf(link.offsets, user, user, offset);
        const { tilt } = choices[band];
        const interferers = others.map((other) => {
          profile.load(user, other);
          return new TiltedLaw(
            this.bands.atMiddles(pairLaw(profile, delays, bitPower(link, 0))),
            tilt,
          );
        });
        return (
          (this.score(interferers, tilt, bit, random) * allShares) / (OFFSET_BANDS * shares[band])
        );
      },
    };
  }

  private score(
    interferers: readonly TiltedLaw[],
    tilt: number,
    bit: number,
    random: Random,
  ): number {
    let level = weightOf(this.link) * bitPower(this.link, bit);
    let logRatio = 0;
    for (const interferer of interferers) {
      const light = interferer.draw(random);
      logRatio += interferer.logScale - tilt * (light - interferer.from);
      if (light > 0) level += light * this.bands.drawRest(random);
    }
    const chance = this.detector.errorChanceAt(level, bit);
    return chance === 0 ? 0 : Math.exp(logRatio + Math.log(chance));
  }

  /** For each crowd, the tilt that gives the least bound on a trial's score. */
  private chooseTilts(unspread: readonly LightLaw[], bit: number): Choice[][] {
    const { link, laws } = this;
    const brightest = laws.reduce((most, law) => Math.max(most, mostLight(law)), 0);
    // A steeper tilt would tell apart the powers inside one band, which are drawn fairly.
    const steepest = 10 / (Math.LN10 * this.bands.widthDb * brightest);
    const tilts = TILTS.filter((tilt) => tilt <= steepest).map((tilt) =>
      bit === 1 ? -tilt : tilt,
    );
    const logMgfs = tilts.map((tilt) => laws.map((law) => logMgf(law, tilt)));
    const envelopes = this.logEnvelopes(tilts, bit);
    const reaches = reachOf(unspread, this.crowds.flat(), link.powerSpreadDb);
    return this.crowds.map((crowds, user) =>
      crowds.map((crowd, band) => {
        if (!mayErr(link, reaches[user * crowds.length + band], bit)) return { tilt: 0, rate: 0 };
        const bounds = logMgfs.map((perLaw, index) => sumOver(crowd, perLaw) + envelopes[index]);
        // The gentlest tilt that is nearly the best keeps every likely way to err in view.
        const least = Math.min(...bounds);
        const tilt = tilts[bounds.findIndex((bound) => bound <= least + 0.02)];
        return { tilt, rate: Math.max(Math.exp(least), 1e-300) };
      }),
    );
  }

  /** For each tilt, the log of the most that (chance of an error) · exp(−tilt · MAI) can be. */
  private logEnvelopes(tilts: readonly number[], bit: number): number[] {
    const { link, detector } = this;
    const wanted = weightOf(link) * bitPower(link, bit);
    const edge = Math.max(0, link.threshold - wanted);
    if (!detector.noisy) return tilts.map((tilt) => -tilt * edge);
    const step = decisiveLight(link, link.threshold) / 1024;
    const lights = [edge, ...range(1025).map((index) => index * step)];
    const logChances = lights.map((mai) => Math.log(detector.errorChanceAt(wanted + mai, bit)));
    return tilts.map((tilt) =>
      Math.max(...lights.map((mai, index) => logChances[index] - tilt * mai)),
    );
  }
}
