import { decisionOf } from '../../channel/decision/decision.js';
import type { Link } from '../../channel/link.js';
import { userCount } from '../../channel/users.js';
import { PooledRandom } from '../../math/pooled-random.js';
import type { Random } from '../../math/random.js';
import { sum } from '../../math/sequences.js';
import { Descent, LEAST_MASS, type Level } from './descent.js';
import { fadesOf, fadeStrata, inStratum, type Fades } from './fade-strata.js';
import { seederFor } from './particles.js';

export const PILOT_CHAINS = 64;
/** A bit value is left out once its errors are shown to be under this share of the other's. */
const NEGLIGIBLE = 1e-4;
/** The least share of the chains for a bit value that stays, in case the pilot underrates it. */
const LEAST_SHARE = 0.1;

/** The way to the errors on one value of the wanted bit. */
export interface Route {
  readonly bit: 0 | 1;
  /** The fades whose errors it counts; all by default. */
  readonly fades?: Fades;
  /** Its chains at each level of a population. */
  readonly chains: number;
  readonly levels: readonly Level[];
}

/** What a pilot run settles. It is plain JSON. With no routes, the rate is below `LOWEST_RATE`. */
export type SplittingPlan = readonly Route[];

/** A threshold errs in two ways, each on half of the bits. Keyed symbols all err alike. */
export function routeBits(link: Link): (0 | 1)[] {
  return link.keying ? [0] : [0, 1];
}

/** Descends towards both kinds of error, always the likelier first. */
export function descendBoth(link: Link, source: Random): Descent[] {
  const random = new PooledRandom(source);
  const [decision, seed] = [decisionOf(link), seederFor(link)];
  const descents = routeBits(link).flatMap((bit) =>
    fadeStrata(link).map(
      (fades) =>
        new Descent(inStratum(link, decision, fades), bit, seed(bit, PILOT_CHAINS, random), random),
    ),
  );
  const open = [...descents];
  let found = 0;
  while (open.length > 0) {
    const [next] = open.sort((a, b) => b.population.mass - a.population.mass);
    if (next.arrived) {
      open.shift();
      found += next.population.errorRates(random).bit;
    } else if (next.population.mass > Math.max(LEAST_MASS, NEGLIGIBLE * found)) next.descend();
    else open.shift();
  }
  return descents.filter(({ arrived }) => arrived);
}

export function planSplitting(link: Link, random: Random): SplittingPlan {
  const descents = descendBoth(link, random);
  const rates = descents.map(({ population }) => population.errorRates(random).bit);
  // A population's variance grows with its levels. No move changes a particle's receiver, so it
  // needs several chains for each of those too.
  const deepest = Math.max(...descents.map(({ levels }) => levels.length));
  const chains = Math.max(64, 4 * deepest, Math.min(768, 4 * userCount(link)));
  return descents.map(({ population, levels }, index) => ({
    bit: population.level.bit,
    ...(fadesOf(population.level.decision) && { fades: fadesOf(population.level.decision) }),
    chains: Math.round(chains * Math.max(LEAST_SHARE, rates[index] / (sum(rates) || 1))),
    levels,
  }));
}
