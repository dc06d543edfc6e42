import type { Link } from '../../channel/link.js';
import type { Random } from '../../math/random.js';
import type { Particle, PlayedTrial } from '../../montecarlo/splitting/particle.js';

export function wholeTrial(_: Link, particle: Particle, random: Random): PlayedTrial {
  return particle.played!(random);
}
