import { meanInterval, type Interval } from '../math/intervals.js';
import { sum } from '../math/sequences.js';
import { addLists } from './statistics/tally.js';

/** An estimate with its 95% interval. What was not computed is null. */
export interface NetworkEstimate {
  readonly estimate: number | null;
  readonly low: number | null;
  readonly high: number | null;
}

export const NOT_COMPUTED: NetworkEstimate = { estimate: null, low: null, high: null };

/** What a network carried after its warm-ups. Times are in packet times. */
export interface NetworkResult {
  /** Packets delivered in a packet time, by all users together. */
  readonly throughput: NetworkEstimate;
  /** The share of transmissions that failed. */
  readonly packetErrorRate: NetworkEstimate;
  /** From arrival to the end of the last transmission, delivered or not. */
  readonly delay: NetworkEstimate;
  readonly delayPercentiles: Readonly<Record<'p50' | 'p90' | 'p95' | 'p99', number | null>>;
  /** The share of arrivals that found their queue full. */
  readonly dropRate: NetworkEstimate;
  /** Whether the queues keep growing, so that there is no delay to report. */
  readonly unstable: boolean;
  /** queuedAtStart + arrived = delivered + lost + dropped + queuedAtEnd. */
  readonly packets: Readonly<
    Record<'queuedAtStart' | 'arrived' | 'delivered' | 'lost' | 'dropped' | 'queuedAtEnd', number>
  >;
  readonly transmissions: Readonly<Record<'sent' | 'failed', number>>;
  /** The packets on the fibre at once. `distribution[n]` is the share of the time with n. */
  readonly senders: {
    readonly mean: number;
    readonly max: number;
    readonly distribution: readonly number[];
  };
  readonly fairness: {
    /** Jain's index of the users' throughputs: 1 when equal, 1/users when one has it all. */
    readonly jainIndex: number | null;
    readonly lowestUserThroughput: number;
    readonly highestUserThroughput: number;
    readonly highestUserPacketErrorRate: number | null;
  };
  /** An approximation, often far out: what would be if bits failed independently. */
  readonly textbook: Readonly<Record<'packetErrorRate' | 'throughput', number | null>>;
  readonly replications: number;
  /** The time measured, over all replications. */
  readonly packetTimes: number;
}

/** One result for several draws of codewords: counts add, and the other figures are means. */
export function averageNetworkResults(results: readonly NetworkResult[]): NetworkResult {
  const all = <Key extends keyof NetworkResult>(key: Key): NetworkResult[Key][] =>
    results.map((result) => result[key]);
  const senders = all('senders');
  const distributions = senders.map(({ distribution }) => distribution);
  return {
    throughput: meanEstimate(all('throughput')),
    packetErrorRate: meanEstimate(all('packetErrorRate')),
    delay: meanEstimate(all('delay')),
    delayPercentiles: byField(all('delayPercentiles'), meanOfKnown),
    dropRate: meanEstimate(all('dropRate')),
    unstable: all('unstable').includes(true),
    packets: byField(all('packets'), total),
    transmissions: byField(all('transmissions'), total),
    senders: {
      mean: sum(senders.map(({ mean }) => mean)) / results.length,
      max: Math.max(...senders.map(({ max }) => max)),
      distribution: distributions.reduce(addLists).map((share) => share / results.length),
    },
    fairness: byField(all('fairness'), meanOfKnown),
    textbook: byField(all('textbook'), meanOfKnown),
    replications: sum(all('replications')),
    packetTimes: sum(all('packetTimes')),
  };
}

function meanEstimate(parts: readonly NetworkEstimate[]): NetworkEstimate {
  const isKnown = (part: NetworkEstimate): part is Interval => part.low !== null;
  return parts.every(isKnown) ? meanInterval(parts) : NOT_COMPUTED;
}

type Figure = number | null;

function total(figures: readonly Figure[]): number {
  return sum(figures.map((figure) => figure ?? 0));
}

function meanOfKnown(figures: readonly Figure[]): Figure {
  return figures.includes(null) ? null : total(figures) / figures.length;
}

function byField<Group extends Record<string, Figure>>(
  groups: readonly Group[],
  combine: (figures: Figure[]) => Figure,
): Group {
  const fields = Object.keys(groups[0]);
  const entries = fields.map((field) => [field, combine(groups.map((group) => group[field]))]);
  return Object.fromEntries(entries) as Group;
}
