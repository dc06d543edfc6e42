// Particles for pulse codes. They hold only the interferers that send a pulse towards the watched cells.
import type { PulseLink } from '../../channel/link.js';
import type { Random } from '../../math/random.js';
import { ENCOUNTER_FEATURES, encounterLimit } from '../pulse/encounters.js';
import { HitChain } from './hit-chain.js';
import { HitModel, type HitTrial } from './hit-model.js';
import type { ImportanceFunction } from './importance-function.js';
import type { Particle, ParticleMethod, PlayedTrial } from './particle.js';
import { wholeTrial } from './whole-trial.js';

export const hitParticles: ParticleMethod = {
  name: 'hits alone',
  handles: ENCOUNTER_FEATURES,
  limit: encounterLimit,
  stepCost: () => 200,
  build(link: PulseLink) {
    const walker = { chain: new HitChain(new HitModel(link)), at: null };
    return (situation, random) => {
      walker.chain.start(walker.chain.model.draw(situation, random));
      return new HitParticle(walker);
    };
  },
};

/** All the particles of a link take turns with one chain. It need not start again where it stands. */
interface Walker {
  readonly chain: HitChain;
  at: HitParticle | null;
}

/** The state that the chain is in as it is made. */
class HitParticle implements Particle {
  declare readonly levels: readonly number[];
  declare readonly lit?: readonly number[];
  declare readonly fade?: number;
  declare readonly symbol?: number;
  declare readonly size: number;
  declare private readonly trial: HitTrial;

  constructor(private readonly walker: Walker) {
    const { trial, reading } = walker.chain;
    const { situation, receiver, wanted, arrivals } = trial;
    this.trial = { situation, receiver, wanted, arrivals: arrivals.slice() };
    this.levels = reading.levels.slice();
    this.lit = reading.lit;
    this.fade = reading.fade;
    this.symbol = reading.symbol;
    this.size = arrivals.length;
    walker.at = this;
  }

  walk(level: ImportanceFunction, steps: number, random: Random): Particle {
    const { walker } = this;
    if (walker.at !== this) walker.chain.start(this.trial);
    walker.at = this;
    return walker.chain.walk(level, steps, random) ? new HitParticle(walker) : this;
  }

  played(random: Random): PlayedTrial {
    return wholeTrial(this.walker.chain.model.link, this.trial, random);
  }
}
