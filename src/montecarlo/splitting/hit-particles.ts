// Particles for pulse codes. They hold only the interferers that send a pulse towards the wanted cells.
import type { PulseLink } from '../../channel/link.js';
import { detectorLevels } from '../../channel/pulse/optics.js';
import type { Random } from '../../math/random.js';
import { ENCOUNTER_FEATURES, encounterLimit } from '../pulse/encounters.js';
import { HitChain, type HitState } from './hit-chain.js';
import { ALL_CELLS, HitModel, type Arrival, type Wanted } from './hit-model.js';
import type { ImportanceFunction } from './importance-function.js';
import type { Particle, ParticleMethod, Situation } from './particle.js';

export const hitParticles: ParticleMethod = {
  name: 'hits alone',
  handles: ENCOUNTER_FEATURES,
  limit: encounterLimit,
  stepCost: () => 200,
  build(link: PulseLink) {
    const model = new HitModel(link);
    const chain = new HitChain(model);
    return (situation, random) => {
      const arrivals: Arrival[] = [];
      for (const other of situation.others) {
        const pair = model.between(situation.user, other);
        if (random.uniform() < pair.chance) arrivals.push(model.draw(other, pair, random));
      }
      const wanted = model.drawWanted(situation.user, situation.bit, random);
      const cells = chain.cells.slice();
      model.fill(cells, ALL_CELLS, arrivals, situation.bit, wanted);
      return new HitParticle(chain, situation, wanted, arrivals, cells);
    };
  },
};

export class HitParticle implements Particle, HitState {
  declare readonly levels: readonly number[];
  declare readonly size: number;

  constructor(
    /** All the particles of a link take turns with it. */
    private readonly chain: HitChain,
    readonly situation: Situation,
    readonly wanted: Wanted,
    readonly arrivals: readonly Arrival[],
    readonly cells: readonly number[],
  ) {
    this.levels = detectorLevels(chain.model.optics, cells);
    this.size = arrivals.length;
  }

  walk(level: ImportanceFunction, steps: number, random: Random): Particle {
    const { chain, situation } = this;
    if (!chain.walk(this, level, steps, random)) return this;
    const { wanted, arrivals, cells } = chain;
    return new HitParticle(chain, situation, wanted, arrivals.slice(), cells.slice());
  }
}
