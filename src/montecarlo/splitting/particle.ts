import type { Link } from '../../channel/link.js';
import type { Method } from '../../channel/method.js';
import { exp, log } from '../../math/portable.js';
import type { Random } from '../../math/random.js';

/** One trial, all but the detector's noise. It never changes, so populations share it freely. */
export interface Particle {
  /** What each detector gets. */
  readonly levels: readonly number[];
  /** How many interferers the moves must work through before it is forgotten. */
  readonly size: number;
  /** Of the move x → x′ that made it: ln of p(x′)·q(x′ → x) / (p(x)·q(x → x′)), p being the channel's. */
  readonly logRatio: number;
  /** A Metropolis proposal. It may give null, to stay put, where `logRatio` would be below `least`. */
  propose(random: Random, least: number): Particle | null;
}

/** Who listens, who else is sending, and the wanted bit. Moves leave these alone. */
export interface Situation {
  readonly user: number;
  readonly others: readonly number[];
  readonly bit: 0 | 1;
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
 * A symmetric step on [0, 1), which wraps. Its size is anything from the whole range down to
 * 1/`finest` of it, since how fine a step must be to keep a rare state is not known.
 */
export function nudged(quantile: number, finest: number, random: Random): number {
  const size = exp(-log(finest) * random.uniform());
  const moved = quantile + size * (random.uniform() - 0.5) + 1;
  return moved - Math.floor(moved);
}
