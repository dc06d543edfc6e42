import type { Link } from '../../channel/link.js';
import { chooseSurely } from '../../channel/method.js';
import { drawSymbol } from '../../channel/trial.js';
import { receiversOf, userCount } from '../../channel/users.js';
import type { Random } from '../../math/random.js';
import { range, runningSums } from '../../math/sequences.js';
import { pickFrom } from '../importance.js';
import { lightParticles } from '../spectral/particles.js';
import { fieldParticles } from './field-particles.js';
import { hitParticles } from './hit-particles.js';
import type { Particle, ParticleMethod } from './particle.js';
import { plainParticles } from './plain-particles.js';

export const PARTICLES: readonly ParticleMethod[] = [
  hitParticles,
  fieldParticles,
  lightParticles,
  plainParticles,
];

/**
 * Draws particles for one value of the wanted bit or, on a keyed link, for all symbols.
 * `activeInterferers[n]` is in proportion to the
 * chance that n others are sending; without it, all are.
 */
export type Seeder = (
  bit: 0 | 1,
  count: number,
  random: Random,
  activeInterferers?: readonly number[],
) => Particle[];

export function seederFor(link: Link): Seeder {
  const draw = chooseSurely(PARTICLES, link).build(link);
  const [users, receivers] = [range(userCount(link)), receiversOf(link)];
  return (bit, count, random, activeInterferers) => {
    const counts = activeInterferers && runningSums(activeInterferers);
    // Receivers are evenly spaced from a random start, so each has its fair share on average.
    const start = random.uniform();
    return range(count).map((index) => {
      const user = receivers[Math.floor(((index + start) * receivers.length) / count)];
      const all = users.filter((other) => other !== user);
      const others = counts ? someOf(all, pickFrom(counts, random), random) : all;
      return draw({ user, others, bit: link.keying ? drawSymbol(link, random) : bit }, random);
    });
  };
}

export function stepCost(link: Link): number {
  return chooseSurely(PARTICLES, link).stepCost(link);
}

/** `count` of the users, any being as likely as any other. */
function someOf(users: readonly number[], count: number, random: Random): number[] {
  let wanted = count;
  return users.filter((_, index) => {
    const isKept = random.below(users.length - index) < wanted;
    if (isKept) wanted--;
    return isKept;
  });
}
