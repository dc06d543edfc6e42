import type { Link } from '../../channel/link.js';
import type { Method } from '../../channel/method.js';
import type { Sender, Trial } from '../../channel/trial.js';
import type { Random } from '../../math/random.js';
import type { ImportanceFunction, SentReading } from './importance-function.js';

/** A trial of the plain model. Beating phases and the light's own noise are left out. */
export interface PlayedTrial {
  readonly trial: Trial;
  /** The other users, whose words are the trial's interferers. */
  readonly senders: readonly Sender[];
}

/** One trial, all but the detector's noise. It never changes, so populations share it freely. */
export interface Particle extends SentReading {
  /** How many interferers the moves must work through before it is forgotten. */
  readonly size: number;
  /** Where that many Metropolis steps lead. They keep the channel's distribution times the level's g. */
  walk(level: ImportanceFunction, steps: number, random: Random): Particle;
  /** The whole trial. What the particle leaves open is drawn. */
  played?(random: Random): PlayedTrial;
}

/** A particle whose moves keep the channel's distribution, so that g alone decides which are taken. */
export abstract class ProposingParticle implements Particle {
  abstract readonly levels: readonly number[];
  abstract readonly size: number;
  abstract propose(random: Random): ProposingParticle;

  walk(level: ImportanceFunction, steps: number, random: Random): Particle {
    let [particle, logWeight]: [ProposingParticle, number] = [this, level.logAt(this)];
    for (let step = 0; step < steps; step++) {
      const next = particle.propose(random);
      const nextLogWeight = level.logAt(next);
      if (nextLogWeight < logWeight - random.exponential()) continue;
      particle = next;
      logWeight = nextLogWeight;
    }
    return particle;
  }
}

/** Who listens, who else is sending, and the wanted bit or symbol. Moves leave these alone. */
export interface Situation {
  readonly user: number;
  readonly others: readonly number[];
  readonly bit: number;
}

/** Draws a particle as the real channel would. */
export type ParticleSource = (situation: Situation, random: Random) => Particle;

/** A row in the table of ways to hold a trial for splitting. */
export interface ParticleMethod extends Method {
  build(link: Link): ParticleSource;
  /** Rough nanoseconds for one Metropolis step. */
  stepCost(link: Link): number;
}

/**
 * A symmetric step on [0, 1), which wraps. Its size is the whole range, halved up to
 * `halvings` times, since how fine a step must be to keep a rare state is not known.
 */
export function nudged(quantile: number, halvings: number, random: Random): number {
  const size = 1 / (1 << (random.uniform() * (halvings + 1)));
  const moved = quantile + size * (random.uniform() - 0.5) + 1;
  return moved - Math.floor(moved);
}

/** z′ = √(1 − s²)·z + s·ε, which leaves standard Gaussians as they are. The size s is from 1 to 1/11. */
export function stepped(normals: readonly number[], random: Random): number[] {
  const size = 1 / (1 + 10 * random.uniform() ** 2);
  return normals.map((z) => Math.sqrt(1 - size * size) * z + size * random.gaussian());
}
