import { TICKS_PER_CHIP, toTicks } from '../../channel/delays.js';
import { bitPower, weightOf, type PulseLink } from '../../channel/link.js';
import { gaussLegendre } from '../../math/quadrature.js';
import { range } from '../../math/sequences.js';
import { withPowerSpread, type LightLaw } from './light-law.js';
import { delaysOf, perLaw, type Delays } from './pair-law.js';
import { PairProfile } from './pair-profile.js';

/** The independent interferers at one receiver: `counts[i]` of them follow law `laws[i]`. */
export interface Crowd {
  readonly laws: Int32Array;
  readonly counts: Int32Array;
}

/** The MAI of a link: a mixture of crowds, one for each user and, under jitter, own offset. */
export interface Interference {
  readonly laws: readonly LightLaw[];
  readonly crowds: readonly Crowd[];
  /** Each crowd's share of the mixture. */
  readonly weights: readonly number[];
}

/** Numbers the distinct laws among a link's pairs, before any spread of powers. */
export class LawBook {
  readonly laws: LightLaw[] = [];
  private readonly profile: PairProfile;
  private readonly numberOf: (delays: Delays) => number;
  private readonly byText = new Map<string, number>();

  constructor(private readonly link: PulseLink) {
    this.profile = new PairProfile(link.code);
    this.numberOf = perLaw(this.profile, bitPower(link, 0), (law) => this.enter(law));
  }

  /** `delays` replaces those that the link's offsets give. */
  crowdAt(user: number, delays?: Delays): Crowd {
    return this.gather(user, (other) => this.lawOf(user, other, delays));
  }

  /** Every user's crowd. Two users disturb each other alike, so each pair is worked out once. */
  allCrowds(): Crowd[] {
    const users = range(this.link.code.codewords.length);
    const below = users.map((user) =>
      new Int32Array(user).map((_, other) => this.lawOf(user, other)),
    );
    return users.map((user) =>
      this.gather(user, (other) => (other < user ? below[user][other] : below[other][user])),
    );
  }

  lawOf(user: number, other: number, delays = delaysOf(this.link.offsets, user, other)): number {
    this.profile.load(user, other);
    return this.numberOf(delays);
  }

  private gather(user: number, lawFrom: (other: number) => number): Crowd {
    const counts = new Map<number, number>();
    for (let other = 0; other < this.link.code.codewords.length; other++) {
      if (other === user) continue;
      const law = lawFrom(other);
      counts.set(law, (counts.get(law) ?? 0) + 1);
    }
    return { laws: Int32Array.from(counts.keys()), counts: Int32Array.from(counts.values()) };
  }

  private enter(law: LightLaw): number {
    const text = law.map(({ low, high, probability }) => `${low} ${high} ${probability}`).join();
    let number = this.byText.get(text);
    if (number === undefined) this.byText.set(text, (number = this.laws.push(law) - 1));
    return number;
  }
}

/** In chips, rounded to a tick as the simulation has it. */
export function jitterOf({ offsets }: PulseLink): number {
  return typeof offsets === 'object' && 'jitter' in offsets
    ? toTicks(offsets.jitter) / TICKS_PER_CHIP
    : 0;
}

/** The wanted user's offsets, in order, at which an end of a delay's range is a whole chip. */
export function offsetKinks(jitter: number): number[] {
  const kinks = range(Math.ceil(2 * jitter)).flatMap((chips) => [chips - jitter, jitter - chips]);
  return [...new Set([0, ...kinks])].sort((a, b) => a - b);
}

/** Quadrature over the wanted user's offset, in stretches between the kinks. */
function ownOffsets(jitter: number, nodesPerStretch: number): { offset: number; weight: number }[] {
  const ends = offsetKinks(jitter);
  const { nodes, weights } = gaussLegendre(nodesPerStretch);
  return ends.slice(1).flatMap((end, stretch) => {
    const width = end - ends[stretch];
    return nodes.map((node, index) => ({
      offset: end - width * node,
      weight: (width * weights[index]) / (2 * jitter),
    }));
  });
}

/** The most chips with hits, summed over pairs and own offsets, that jitter's laws may cover. */
const JITTER_WORK = 1e7;

/** null where jitter would need too many laws. Two nodes are enough for exact moments. */
export function interferenceOf(link: PulseLink, nodesPerStretch = 2): Interference | null {
  const users = range(link.code.codewords.length);
  const book = new LawBook(link);
  const jitter = jitterOf(link);
  if (jitter === 0) {
    const crowds = book.allCrowds();
    return { laws: book.laws, crowds, weights: users.map(() => 1 / users.length) };
  }
  const pairCost = 4 + Math.min(2 * jitter, 2 * weightOf(link));
  const work = users.length ** 2 * nodesPerStretch * (4 * jitter + 2) * pairCost;
  if (work > JITTER_WORK) return null;
  const offsets = ownOffsets(jitter, nodesPerStretch);
  return {
    laws: book.laws,
    crowds: offsets.flatMap(({ offset }) =>
      users.map((user) => book.crowdAt(user, delaysOf(link.offsets, user, user, offset))),
    ),
    weights: offsets.flatMap(({ weight }) => users.map(() => weight / users.length)),
  };
}

export function spreadPowers(interference: Interference, spreadDb: number): Interference {
  return { ...interference, laws: interference.laws.map((law) => withPowerSpread(law, spreadDb)) };
}

/** The sum over a crowd's interferers of a number given for each law. */
export function sumOver({ laws, counts }: Crowd, perLaw: ArrayLike<number>): number {
  let total = 0;
  for (let index = 0; index < laws.length; index++) total += counts[index] * perLaw[laws[index]];
  return total;
}
