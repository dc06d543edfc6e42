// Particles for pulse codes. They hold only the interferers that send a pulse towards the wanted
// cells. With odds o = q/(1 − q) of each doing so, a set of arrivals has a chance ∝ Π o.
import { detectorLevels } from '../../channel/pulse/optics.js';
import type { PulseLink } from '../../channel/link.js';
import { log } from '../../math/portable.js';
import type { Random } from '../../math/random.js';
import { ENCOUNTER_FEATURES, encounterLimit } from '../pulse/encounters.js';
import { HitModel, type Arrival, type Wanted } from './hit-model.js';
import type { Particle, ParticleMethod, Situation } from './particle.js';

/** The running sum of the moves' shares. Adding and removing must have equal ones. */
const MOVES = { add: 0.2, remove: 0.4, replace: 0.7, nudge: 0.97 };
/** The share of all moves that go to the wanted user's own light, where that can vary. */
const OWN_MOVES = 0.1;
const ALL_CELLS = -1;

export const hitParticles: ParticleMethod = {
  name: 'hits alone',
  handles: ENCOUNTER_FEATURES,
  limit: encounterLimit,
  stepCost: () => 200,
  build(link: PulseLink) {
    const model = new HitModel(link);
    const dark = new Array<number>(model.weight).fill(0.5);
    return (situation, random) => {
      const arrivals: Arrival[] = [];
      for (const other of situation.others) {
        const pair = model.between(situation.user, other);
        if (random.uniform() < pair.chance) arrivals.push(model.draw(other, pair, random));
      }
      const wanted = model.drawWanted(situation.user, situation.bit, random);
      return new HitParticle(model, situation, wanted, arrivals, dark, ALL_CELLS, 0);
    };
  },
};

export class HitParticle implements Particle {
  declare readonly levels: readonly number[];
  declare readonly size: number;
  declare private readonly cells: number[];

  /** It takes its cells from `earlier`, but for the `changed` ones. */
  constructor(
    private readonly model: HitModel,
    readonly situation: Situation,
    readonly wanted: Wanted,
    readonly arrivals: readonly Arrival[],
    earlier: readonly number[],
    changed: number,
    readonly logRatio: number,
  ) {
    const cells = earlier.slice();
    model.fill(cells, changed, arrivals, situation.bit, wanted);
    this.cells = cells;
    this.levels = detectorLevels(model.optics, cells);
    this.size = arrivals.length;
  }

  propose(random: Random, least: number): Particle | null {
    const { model, arrivals } = this;
    const { offset, light } = this.wanted;
    if (light && model.canVary(light) && random.uniform() < OWN_MOVES)
      return this.withWanted({ offset, light: model.nudgeOwn(light, random) });
    const move = random.uniform();
    if (move < MOVES.add) return this.add(random, least);
    if (move >= MOVES.nudge && model.encounters.jitter > 0)
      return this.withWanted({ offset: model.encounters.drawWantedOffset(random), light });
    if (arrivals.length === 0) return null;
    const index = random.below(arrivals.length);
    if (move < MOVES.remove) return this.remove(index, least);
    if (move < MOVES.replace || !model.hasMarks) return this.replace(index, random, least);
    return this.with(index, model.nudge(arrivals[index], random), 0);
  }

  /** With n arrivals among N others, the ratio is o·N/(n + 1). */
  private add(random: Random, least: number): Particle | null {
    const { model, arrivals } = this;
    const { user, others } = this.situation;
    if (others.length === 0) return null;
    const other = others[random.below(others.length)];
    const pair = model.between(user, other);
    const logRatio = pair.logOdds + log(others.length / (arrivals.length + 1));
    if (logRatio < least || this.holds(other)) return null;
    return this.with(arrivals.length, model.draw(other, pair, random), logRatio);
  }

  private remove(index: number, least: number): Particle | null {
    const { model, situation, arrivals } = this;
    const { logOdds, encounter } = arrivals[index];
    const logRatio = log(arrivals.length / situation.others.length) - logOdds;
    if (logRatio < least) return null;
    const rest = arrivals.slice(0, -1);
    if (index < rest.length) rest[index] = arrivals[rest.length];
    return new HitParticle(
      model,
      situation,
      this.wanted,
      rest,
      this.cells,
      encounter.cells,
      logRatio,
    );
  }

  /** Draws the same interferer afresh, or an idle one in its place. */
  private replace(index: number, random: Random, least: number): Particle | null {
    const { user, others } = this.situation;
    const old = this.arrivals[index];
    const picked = others[random.below(others.length)];
    const other = this.holds(picked) ? old.user : picked;
    const pair = this.model.between(user, other);
    const logRatio = other === old.user ? 0 : pair.logOdds - old.logOdds;
    return logRatio < least
      ? null
      : this.with(index, this.model.draw(other, pair, random), logRatio);
  }

  private withWanted(wanted: Wanted): Particle {
    const { model, situation, arrivals, cells } = this;
    return new HitParticle(model, situation, wanted, arrivals, cells, ALL_CELLS, 0);
  }

  private holds(other: number): boolean {
    const { arrivals } = this;
    for (let index = 0; index < arrivals.length; index++)
      if (arrivals[index].user === other) return true;
    return false;
  }

  private with(index: number, arrival: Arrival, logRatio: number): Particle {
    const arrivals = this.arrivals.slice();
    const changed =
      arrival.encounter.cells | (index < arrivals.length ? arrivals[index].encounter.cells : 0);
    arrivals[index] = arrival;
    return new HitParticle(
      this.model,
      this.situation,
      this.wanted,
      arrivals,
      this.cells,
      changed,
      logRatio,
    );
  }
}
