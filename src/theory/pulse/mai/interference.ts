import { TICKS_PER_CHIP, toTicks } from '../../../channel/path/delays.js';
import { weightOf, type PulseLink } from '../../../channel/link.js';
import { bitPower } from '../../../channel/path/power.js';
import { powerOf, receiversOf } from '../../../channel/users.js';
import type { PulseCode } from '../../../codes/code.js';
import { gaussLegendre } from '../../../math/quadrature.js';
import { range } from '../../../math/sequences.js';
import { atPower, whenActive, type Piecewise } from '../pairs/piecewise.js';
import {
  delaysOf,
  pairDistribution,
  perDistribution,
  type Delays,
} from '../pairs/pair-distribution.js';
import { PartialCorrelation } from '../../../channel/pulse/partial-correlation.js';
import { SkewedPairs } from '../pairs/skewed-pairs.js';

/** The independent interferers at one receiver: `counts[i]` of them follow distribution `distributions[i]`. */
export interface InterfererSet {
  readonly distributions: Int32Array;
  readonly counts: Int32Array;
}

/**
 * The MAI of a link: a mixture of sets of interferers, one for each watched receiver in turn. Under
 * jitter they come round again for each own offset.
 */
export interface Interference {
  readonly distributions: readonly Piecewise[];
  readonly interfererSets: readonly InterfererSet[];
  /** Each set's share of the mixture. */
  readonly weights: readonly number[];
}

/** Numbers the distinct distributions among a link's pairs, idle time included, before any spread of powers. */
export class DistributionCache {
  readonly distributions: Piecewise[] = [];
  private readonly correlation: PartialCorrelation;
  private readonly skewed: SkewedPairs | null;
  private readonly numberOf: (user: number, other: number, delays: Delays) => number;
  private readonly byText = new Map<string, number>();
  /** By distribution, for the receiver in hand. All 0 between receivers. */
  private readonly counts: number[] = [];

  constructor(private readonly link: PulseLink) {
    this.correlation = new PartialCorrelation(link.code);
    this.skewed = link.skew ? new SkewedPairs(link) : null;
    this.numberOf = perDistribution(this.correlation, bitPower(link, 0), (distribution) =>
      this.enter(whenActive(distribution, link.activity)),
    );
  }

  /** `delays` replaces those that the link's offsets give. */
  interferersAt(user: number, delays?: Delays): InterfererSet {
    return this.gather(user, (other) => this.distributionOf(user, other, delays));
  }

  /** Each watched receiver's set of interferers. */
  allInterferers(): InterfererSet[] {
    if (this.skewed || this.link.receivers || this.link.powers) {
      return receiversOf(this.link).map((user) => this.interferersAt(user));
    }
    // Two users disturb each other alike, so each pair is worked out once.
    const users = range(this.link.code.codewords.length);
    const below = users.map((user) => {
      const row = new Int32Array(user);
      for (let other = 0; other < user; other++) row[other] = this.distributionOf(user, other);
      return row;
    });
    return users.map((user) =>
      this.gather(user, (other) => (other < user ? below[user][other] : below[other][user])),
    );
  }

  distributionOf(
    user: number,
    other: number,
    delays = delaysOf(this.link.offsets, user, other),
  ): number {
    if (this.skewed || powerOf(this.link, other) !== 1) {
      return this.enter(this.workOut(user, other, delays));
    }
    return this.numberOf(user, other, delays);
  }

  /** A pair's distribution, which is not kept. */
  workOut(user: number, other: number, delays: Delays): Piecewise {
    const { link, correlation, skewed } = this;
    if (skewed === null) correlation.load(user, other);
    const distribution =
      skewed?.distribution(user, other, delays) ??
      pairDistribution(correlation, delays, bitPower(link, 0));
    return whenActive(atPower(distribution, powerOf(link, other)), link.activity);
  }

  private gather(user: number, distributionFrom: (other: number) => number): InterfererSet {
    const { counts } = this;
    const met: number[] = [];
    for (let other = 0; other < this.link.code.codewords.length; other++) {
      if (other === user) continue;
      const distribution = distributionFrom(other);
      if (counts[distribution]++ === 0) met.push(distribution);
    }
    const set = { distributions: new Int32Array(met), counts: new Int32Array(met.length) };
    met.forEach((distribution, index) => {
      set.counts[index] = counts[distribution];
      counts[distribution] = 0;
    });
    return set;
  }

  private enter(distribution: Piecewise): number {
    const text = distribution
      .map(({ low, high, probability }) => `${low} ${high} ${probability}`)
      .join();
    let number = this.byText.get(text);
    if (number === undefined) {
      this.byText.set(text, (number = this.distributions.push(distribution) - 1));
      this.counts.push(0);
    }
    return number;
  }
}

/** Every pair of a link without jitter. Its cache is complete, so it can be shared. */
export interface PairCensus {
  readonly cache: DistributionCache;
  readonly interfererSets: readonly InterfererSet[];
}

/** Holds one entry, and lets go of it with its code. */
let latest = new WeakMap<PulseCode, { settings: string; census: PairCensus }>();

/** Theory, at each threshold that it tries, and then the samplers ask for the same link's in turn. */
export function pairCensus(link: PulseLink): PairCensus {
  const settings = JSON.stringify({ ...link, code: null, threshold: null });
  const known = latest.get(link.code);
  if (known?.settings === settings) return known.census;
  const cache = new DistributionCache(link);
  const census = { cache, interfererSets: cache.allInterferers() };
  latest = new WeakMap([[link.code, { settings, census }]]);
  return census;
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

/** The most chips with hits, summed over pairs and own offsets, that jitter's distributions may cover. */
const JITTER_WORK = 1e7;

/**
 * null where jitter would need too many distributions. Two nodes are enough for exact moments,
 * unless skew puts further kinks inside the stretches.
 */
export function interferenceOf(
  link: PulseLink,
  nodesPerStretch = link.skew ? 8 : 2,
): Interference | null {
  const users = receiversOf(link);
  const jitter = jitterOf(link);
  if (jitter === 0) {
    const { cache, interfererSets } = pairCensus(link);
    return {
      distributions: cache.distributions,
      interfererSets,
      weights: users.map(() => 1 / users.length),
    };
  }
  const pairCost = 4 + Math.min(2 * jitter, 2 * weightOf(link));
  const work =
    users.length * link.code.codewords.length * nodesPerStretch * (4 * jitter + 2) * pairCost;
  if (work > JITTER_WORK) return null;
  const cache = new DistributionCache(link);
  const offsets = ownOffsets(jitter, nodesPerStretch);
  return {
    distributions: cache.distributions,
    interfererSets: offsets.flatMap(({ offset }) =>
      users.map((user) => cache.interferersAt(user, delaysOf(link.offsets, user, user, offset))),
    ),
    weights: offsets.flatMap(({ weight }) => users.map(() => weight / users.length)),
  };
}

/** The sum over a set of interferers of a number given for each distribution. */
export function sumOver(
  { distributions, counts }: InterfererSet,
  perDistribution: ArrayLike<number>,
): number {
  let total = 0;
  for (let index = 0; index < distributions.length; index++)
    total += counts[index] * perDistribution[distributions[index]];
  return total;
}
