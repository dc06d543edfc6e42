import { ThresholdDecision } from '../../channel/decision/threshold.js';
import { DELAYS, DETECTOR_NOISE, PULSES, UNEQUAL_POWERS } from '../../channel/features.js';
import { weightOf, type PulseLink } from '../../channel/link.js';
import { bitPower, spreadOf } from '../../channel/path/power.js';
import { signalOf } from '../../channel/pulse/skew.js';
import { receiversOf } from '../../channel/users.js';
import { memoize } from '../../math/memoize.js';
import { exp, log, pow } from '../../math/portable.js';
import type { Random } from '../../math/random.js';
import { range, runningSums, sum } from '../../math/sequences.js';
import { decisiveMai } from '../../theory/pulse/mai/distribution.js';
import {
  jitterOf,
  pairCensus,
  DistributionCache,
  sumOver,
  type InterfererSet,
} from '../../theory/pulse/mai/interference.js';
import { intersymbolOf } from '../../theory/pulse/mai/own-light.js';
import { logMgf, largestMai, type Piecewise } from '../../theory/pulse/pairs/piecewise.js';
import { delaysOf } from '../../theory/pulse/pairs/pair-distribution.js';
import { sizeOf } from '../../codes/kinds.js';
import { skewLimit } from '../../theory/pulse/pairs/skewed-pairs.js';
import { mayErr, supportOf, type Support } from '../../theory/pulse/mai/support.js';
import { pickFrom } from '../importance.js';
import type { SamplingMethod, TiltedCase, TiltedSampler } from '../sampler.js';
import { PowerBands, TiltedDistribution } from './tilted-distribution.js';

/** The sizes of tilt to choose from. The largest suits a threshold at the very edge of reach. */
const TILTS = [0, ...range(130).map((index) => 0.02 * pow(1.1, index))];
/** Under jitter the wanted user's own offset is cut into bands, each with its own tilt. */
const OFFSET_BANDS = 16;

export const correlatorTilting: SamplingMethod<TiltedSampler> = {
  name: 'exponential tilting',
  handles: [
    'correlator',
    ...PULSES,
    ...DELAYS,
    ...DETECTOR_NOISE,
    ...UNEQUAL_POWERS,
    'skew',
    'classes',
    'class-powers',
  ],
  limit: skewLimit,
  build: (link: PulseLink) => new TiltedCorrelator(link),
  trialCost(link: PulseLink) {
    const jitter = jitterOf(link);
    const bands = 1 + 8 * spreadOf(link).widthDb;
    const each = jitter === 0 ? 40 : 1000 * (1 + Math.min(jitter, weightOf(link))) * bands;
    return 200 + sizeOf(link.code) * each;
  },
};

interface Choice {
  readonly tilt: number;
  /** Chernoff's bound at that tilt; 0 only where no error is possible. */
  readonly rate: number;
}

/**
 * Tilts each interferer's MAI exponentially: up for a wanted 0 and down for a 1. Noise is not
 * drawn but integrated, since the chance of an error at a known level has a closed form.
 */
class TiltedCorrelator implements TiltedSampler {
  private readonly detector: ThresholdDecision;
  private readonly bands: PowerBands;
  private readonly cache: DistributionCache;
  private readonly distributions: Piecewise[];
  /** By watched user, then by band of own offset. */
  private readonly interfererSets: Map<number, InterfererSet[]>;
  /** By bit, then as `interfererSets`. */
  private readonly choices: Map<number, Choice[]>[];

  constructor(private readonly link: PulseLink) {
    this.detector = new ThresholdDecision(link);
    this.bands = new PowerBands(spreadOf(link));
    const receivers = receiversOf(link);
    const jitter = jitterOf(link);
    const census = jitter === 0 ? pairCensus(link) : null;
    const cache = (this.cache = census?.cache ?? new DistributionCache(link));
    const width = (2 * jitter) / OFFSET_BANDS;
    // A band's set of interferers covers every delay that any own offset in the band allows.
    const widest = range(OFFSET_BANDS).map((band) => ({
      from: -(band + 1) * width,
      to: 2 * jitter - band * width,
    }));
    const sets =
      census?.interfererSets.map((interferers) => [interferers]) ??
      receivers.map((user) => widest.map((delays) => cache.interferersAt(user, delays)));
    this.interfererSets = new Map(receivers.map((user, place) => [user, sets[place]]));
    this.distributions = cache.distributions.map((distribution) =>
      this.bands.atMiddles(distribution),
    );
    this.choices = [0, 1].map((bit) => this.chooseTilts(cache.distributions, bit));
  }

  roughRate(user: number, bit: 0 | 1): number {
    return sum(this.choices[bit].get(user)!.map(({ rate }) => rate));
  }

  prepare(user: number, bit: 0 | 1): TiltedCase {
    if (jitterOf(this.link) > 0) return this.prepareJittered(user, bit);
    const { tilt } = this.choices[bit].get(user)![0];
    const { distributions, counts } = this.interfererSets.get(user)![0];
    const interferers = [...distributions].flatMap((distribution, index) =>
      new Array<TiltedDistribution>(counts[index]).fill(
        new TiltedDistribution(this.distributions[distribution], tilt),
      ),
    );
    const score = this.scorer(user, bit, tilt);
    return { score: (random) => score(interferers, random) };
  }

  /** Each trial draws an own offset, and tilts the distributions that hold at exactly that offset. */
  private prepareJittered(user: number, bit: 0 | 1): TiltedCase {
    const { link } = this;
    const choices = this.choices[bit].get(user)!;
    const total = this.roughRate(user, bit);
    const shares = choices.map(({ rate }) => (rate === 0 ? 0 : rate / total + 0.2 / OFFSET_BANDS));
    const [cumulative, allShares] = [runningSums(shares), sum(shares)];
    const others = range(link.code.codewords.length).filter((other) => other !== user);
    const scorers = choices.map(({ tilt }) => this.scorer(user, bit, tilt));
    return {
      score: (random) => {
        const band = pickFrom(cumulative, random);
        const offset = jitterOf(link) * ((2 * (band + random.uniform())) / OFFSET_BANDS - 1);
        const delays = delaysOf(link.offsets, user, user, offset);
        const { tilt } = choices[band];
        const interferers = others.map(
          (other) =>
            new TiltedDistribution(
              this.bands.atMiddles(this.cache.workOut(user, other, delays)),
              tilt,
            ),
        );
        return (scorers[band](interferers, random) * allShares) / (OFFSET_BANDS * shares[band]);
      },
    };
  }

  /** Scores one trial. Under skew the user's own other bits are tilted as interferers are. */
  private scorer(
    user: number,
    bit: number,
    tilt: number,
  ): (interferers: readonly TiltedDistribution[], random: Random) => number {
    const wanted = signalOf(this.link, user) * bitPower(this.link, bit);
    const ownBits = intersymbolOf(this.link, user).map((own) => new TiltedDistribution(own, tilt));
    return (interferers, random) => {
      let level = wanted;
      let logRatio = 0;
      for (const interferer of interferers) {
        const mai = interferer.draw(random);
        logRatio += interferer.logScale - tilt * (mai - interferer.from);
        if (mai > 0) level += mai * this.bands.drawRest(random);
      }
      for (const own of ownBits) {
        const energy = own.draw(random);
        logRatio += own.logScale - tilt * (energy - own.from);
        level += energy;
      }
      const chance = this.detector.errorChanceAt(level, bit);
      return chance === 0 ? 0 : exp(logRatio + log(chance));
    };
  }

  /** For each set of interferers, the tilt that gives the least bound on a trial's score. */
  private chooseTilts(unspread: readonly Piecewise[], bit: number): Map<number, Choice[]> {
    const { link, distributions } = this;
    const brightest = distributions.reduce(
      (most, distribution) => Math.max(most, largestMai(distribution)),
      0,
    );
    // A steeper tilt would tell apart the powers inside one band, which are drawn fairly.
    const steepest = 10 / (Math.LN10 * this.bands.band.widthDb * brightest);
    const tilts = TILTS.filter((tilt) => tilt <= steepest).map((tilt) =>
      bit === 1 ? -tilt : tilt,
    );
    const logMgfs = tilts.map((tilt) =>
      distributions.map((distribution) => logMgf(distribution, tilt)),
    );
    const envelopesFor = memoize((signal: number) => this.logEnvelopes(tilts, signal, bit));
    const supports = supportOf(unspread, [...this.interfererSets.values()].flat(), spreadOf(link));
    const choose = (user: number, interferers: InterfererSet, support: Support): Choice => {
      if (!mayErr(link, user, support, bit)) return { tilt: 0, rate: 0 };
      const [envelopes, ownBits] = [envelopesFor(signalOf(link, user)), intersymbolOf(link, user)];
      const bounds = tilts.map(
        (tilt, index) =>
          sumOver(interferers, logMgfs[index]) +
          envelopes[index] +
          sum(ownBits.map((own) => logMgf(own, tilt))),
      );
      // The gentlest tilt that is nearly the best keeps every likely way to err in view.
      const least = Math.min(...bounds);
      const tilt = tilts[bounds.findIndex((bound) => bound <= least + 0.02)];
      return { tilt, rate: Math.max(exp(least), 1e-300) };
    };
    return new Map(
      [...this.interfererSets].map(([user, sets], place) => [
        user,
        sets.map((interferers, band) =>
          choose(user, interferers, supports[place * sets.length + band]),
        ),
      ]),
    );
  }

  /** For each tilt, the log of the most that (chance of an error) · exp(−tilt · MAI) can be. */
  private logEnvelopes(tilts: readonly number[], signal: number, bit: number): number[] {
    const { link, detector } = this;
    const wanted = signal * bitPower(link, bit);
    const edge = Math.max(0, link.threshold - wanted);
    if (!detector.noisy) return tilts.map((tilt) => -tilt * edge);
    const step = decisiveMai(link, link.threshold) / 1024;
    const mais = [edge, ...range(1025).map((index) => index * step)];
    const logChances = mais.map((mai) => log(detector.errorChanceAt(wanted + mai, bit)));
    return tilts.map((tilt) =>
      Math.max(...mais.map((mai, index) => logChances[index] - tilt * mai)),
    );
  }
}
