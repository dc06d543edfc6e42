// Particles for spectral-amplitude codes. A move changes one interferer or the light of a few bins,
// and works out those bins alone. Every move is reversible under the channel's own distribution.
import { TICKS_PER_CHIP as TICKS_PER_BIT } from '../../channel/path/delays.js';
import { SPECTRA, UNEQUAL_POWERS } from '../../channel/features.js';
import type { SpectralLink } from '../../channel/link.js';
import { bitPower } from '../../channel/path/power.js';
import { gainsOf, hearsOthers, thresholdRise } from '../../channel/spectral/decoder.js';
import { noiseOf } from '../../channel/spectral/light.js';
import { drawInterferer, type Interferer } from '../../channel/trial.js';
import { overlapsOf } from '../../codes/spectral/overlaps.js';
import { drawGamma } from '../../math/gamma.js';
import { exp } from '../../math/portable.js';
import type { Random } from '../../math/random.js';
import { range } from '../../math/sequences.js';
import {
  ProposingParticle,
  type Particle,
  type ParticleMethod,
  type Situation,
} from '../splitting/particle.js';
import { renew, withCut, type Cut } from './bin-light.js';

const BINS_PER_MOVE = 6;
/** A move renews from all of a bin's noise down to e⁻ⁿ of it, since a rare state needs fine steps. */
const FINEST = 3;

interface Receiver extends Situation {
  readonly link: SpectralLink;
  readonly gains: Float64Array;
  /** The bins that have a gain. */
  readonly heard: readonly number[];
  readonly rise: number;
}

interface Bin {
  /** G(1), a Gamma(m) variable. */
  readonly total: number;
  readonly cuts: readonly Cut[];
  /** ∫ n(t) dG(t) / G(1). */
  readonly power: number;
}

type Senders = readonly (Interferer | undefined)[];

function powerIn(
  { link, user, bit }: Receiver,
  senders: Senders,
  bin: number,
  cuts: readonly Cut[],
): number {
  let power = 0;
  for (const holder of overlapsOf(link.code).holders[bin]) {
    power += holder === user ? bitPower(link, bit) : (senders[holder]?.laterPower ?? 0);
  }
  for (const { user: other, share } of cuts) {
    power += share * (senders[other]!.earlierPower - senders[other]!.laterPower);
  }
  return Math.max(0, power);
}

class LightParticle extends ProposingParticle {
  readonly levels: readonly number[];
  readonly size: number;

  constructor(
    private readonly receiver: Receiver,
    private readonly senders: Senders,
    private readonly bins: readonly Bin[],
    /** The shot noise, in standard deviations. */
    private readonly shot: number,
  ) {
    super();
    const { link, gains, heard, others, rise } = receiver;
    const noise = noiseOf(link);
    let [output, light] = [0, 0];
    for (const bin of heard) {
      const weighted = (gains[bin] * bins[bin].power * bins[bin].total) / noise.modes;
      output += weighted;
      light += Math.abs(weighted);
    }
    this.levels = [output + Math.sqrt(noise.shot * light) * shot - rise];
    this.size = others.length + 6 + (2 * heard.length) / BINS_PER_MOVE;
  }

  propose(random: Random): ProposingParticle {
    const other = this.receiver.others[Math.floor(random.uniform() * this.size)];
    return other === undefined ? this.withNewLight(random) : this.withNewSender(other, random);
  }

  withNewSender(other: number, random: Random): LightParticle {
    const { receiver } = this;
    const { link } = receiver;
    const sender = drawInterferer(link, other, 0, random);
    const senders = this.senders.with(other, sender);
    const bins = [...this.bins];
    const { modes } = noiseOf(link);
    for (const bin of link.code.words[other]) {
      const cuts = withCut(bins[bin].cuts, other, sender.delay / TICKS_PER_BIT, modes, random);
      bins[bin] = { total: bins[bin].total, cuts, power: powerIn(receiver, senders, bin, cuts) };
    }
    return new LightParticle(receiver, senders, bins, this.shot);
  }

  private withNewLight(random: Random): LightParticle {
    const { link, heard } = this.receiver;
    const { modes } = noiseOf(link);
    const renewed = exp(-FINEST * random.uniform());
    const bins = [...this.bins];
    const first = random.below(heard.length);
    for (let step = 0; step < Math.min(BINS_PER_MOVE, heard.length); step++) {
      const bin = heard[(first + step) % heard.length];
      const { total, cuts, power } = bins[bin];
      bins[bin] = { total: renew(total, renewed, modes, random), cuts, power };
    }
    const shot = (1 - renewed) * this.shot + Math.sqrt(renewed * (2 - renewed)) * random.gaussian();
    return new LightParticle(this.receiver, this.senders, bins, shot);
  }
}

function drawParticle(link: SpectralLink, situation: Situation, random: Random): Particle {
  const gains = gainsOf(link, situation.user);
  const receiver = {
    ...situation,
    others: hearsOthers(link) ? situation.others : [],
    ...{ link, gains, rise: thresholdRise(link, situation.user) },
    heard: range(gains.length).filter((bin) => gains[bin] !== 0),
  };
  const senders = link.code.words.map(() => undefined);
  const bins: Bin[] = [];
  for (const bin of receiver.heard) {
    const total = drawGamma(noiseOf(link).modes, random);
    bins[bin] = { total, cuts: [], power: powerIn(receiver, senders, bin, []) };
  }
  return receiver.others.reduce(
    (particle, other) => particle.withNewSender(other, random),
    new LightParticle(receiver, senders, bins, random.gaussian()),
  );
}

export const lightParticles: ParticleMethod = {
  name: "each bin's light",
  handles: [...SPECTRA, 'asynchronous', ...UNEQUAL_POWERS, 'class-powers'],
  build: (link: SpectralLink) => (situation, random) => drawParticle(link, situation, random),
  stepCost: ({ code: { bins, words }, offsets }: SpectralLink) =>
    1500 + 8 * bins + (offsets === 'synchronous' ? 100 : 500) * words[0].length,
};
