import type { Link } from '../../channel/link.js';
import { sum } from '../../math/sequences.js';
import { hasSlots } from '../events/access.js';
import { activeInterferersOf, countedRate, estimatesOf, type CountedRate } from './estimates.js';
import { planReplication, type Plan } from '../plan.js';
import { shareInterval } from './ratio.js';
import { NOT_COMPUTED, type NetworkResult } from '../result.js';
import { delayOfBin, type NetworkTally } from './tally.js';
import { textbookPacketErrorRate } from './textbook.js';
import type { Traffic } from '../traffic.js';

export { averageNetworkResults, type NetworkResult } from '../result.js';
export { networkProgress, networkStopReason, type NetworkStop } from './stop.js';

export interface NetworkSummary {
  readonly ber: CountedRate;
  readonly network: NetworkResult;
  /** What a reader of the figures should know. */
  readonly notes: string[];
}

/** Turns a tally into results. It works out the textbook's rates, so call it once for a point. */
export function summarizeNetwork(
  link: Link,
  traffic: Traffic,
  tally: NetworkTally,
): NetworkSummary {
  const { replications, bitErrors, failures, deliveries, delays, drops, growth } = tally;
  const estimates = estimatesOf(tally);
  const delay = traffic.load === null ? null : estimates.delay;
  const percentile = (share: number): number | null => delay && delayPercentile(tally, share);
  const textbook = textbookPacketErrorRate(link, traffic, activeInterferersOf(tally));
  const { queueLimit } = traffic;
  // Queues that are still filling take in packets that full ones would drop.
  const filling = estimates.unstable && growth.x > 0.01 * drops.x;
  const network: NetworkResult = {
    throughput: estimates.throughput ?? { ...NOT_COMPUTED, estimate: deliveries.x / deliveries.y },
    packetErrorRate: estimates.packetErrorRate,
    delay: delay ?? NOT_COMPUTED,
    delayPercentiles: {
      p50: percentile(0.5),
      p90: percentile(0.9),
      p95: percentile(0.95),
      p99: percentile(0.99),
    },
    dropRate:
      queueLimit === null || filling
        ? NOT_COMPUTED
        : shareInterval(drops, replications, queueLimit),
    unstable: estimates.unstable,
    packets: {
      queuedAtStart: tally.queuedAtStart,
      arrived: drops.y,
      delivered: deliveries.x,
      lost: delays.y - deliveries.x,
      dropped: drops.x,
      queuedAtEnd: tally.queuedAtStart + growth.x,
    },
    transmissions: { sent: failures.y, failed: failures.x },
    senders: sendersOf(tally),
    fairness: fairnessOf(tally),
    textbook: {
      packetErrorRate: textbook,
      throughput: textbook === null ? null : ((1 - textbook) * failures.y) / deliveries.y,
    },
    replications,
    packetTimes: deliveries.y,
  };
  return {
    ber: countedRate(tally, bitErrors),
    network,
    notes: notesOn(link, traffic, network),
  };
}

function delayPercentile({ delayCounts, delays }: NetworkTally, share: number): number {
  let counted = 0;
  return delayOfBin(delayCounts.findIndex((count) => (counted += count) >= share * delays.y));
}

function sendersOf({ timeBySenders, deliveries }: NetworkTally): NetworkResult['senders'] {
  const max = timeBySenders.findLastIndex((time) => time > 0);
  const distribution = timeBySenders.slice(0, max + 1).map((time) => time / deliveries.y);
  return { mean: sum(distribution.map((share, senders) => share * senders)), max, distribution };
}

function fairnessOf(tally: NetworkTally): NetworkResult['fairness'] {
  const { sentByUser, deliveredByUser, deliveries } = tally;
  const squares = sum(deliveredByUser.map((delivered) => delivered ** 2));
  const errorRates = sentByUser.flatMap((sent, user) =>
    sent > 0 ? [(sent - deliveredByUser[user]) / sent] : [],
  );
  return {
    jainIndex: squares > 0 ? deliveries.x ** 2 / (deliveredByUser.length * squares) : null,
    lowestUserThroughput: Math.min(...deliveredByUser) / deliveries.y,
    highestUserThroughput: Math.max(...deliveredByUser) / deliveries.y,
    highestUserPacketErrorRate: errorRates.length > 0 ? Math.max(...errorRates) : null,
  };
}

function notesOn(link: Link, traffic: Traffic, network: NetworkResult): string[] {
  const notes: string[] = [];
  const plan = planReplication(link, traffic);
  const unsettled = mayBeUnsettled(plan, traffic, network);
  if (network.unstable) {
    const limited = traffic.queueLimit !== null;
    const withheld = limited && network.dropRate.estimate === null ? 'delay or drop rate' : 'delay';
    notes.push(
      `The queues keep growing, so no ${withheld} is given. Lower traffic.load, or ${limited ? 'lower' : 'set'} traffic.queueLimit.`,
    );
  } else if (unsettled) {
    notes.push(
      'The load is so near capacity that the queues may not have settled: the true delay may be longer.',
    );
  }
  const backlogged = plan.overloaded || network.unstable || unsettled;
  if (
    backlogged &&
    traffic.retries &&
    !hasSlots(traffic.access) &&
    network.transmissions.failed > 0
  ) {
    notes.push(
      `Backlogged users keep their offsets until a packet fails, so this network may go on drifting towards fewer errors. The figures describe packet times ${plan.warmUp} to ${plan.warmUp + plan.measured} after an empty start, which may be no steady state.`,
    );
  }
  if (network.packetErrorRate.estimate === 0) {
    notes.push('No packet failed, so only an upper limit on the packet error rate is known.');
  }
  return notes;
}

/** With back-offs only the run shows how near capacity is: queues settle in the delay squared. */
function mayBeUnsettled(
  { cutShort, warmUp }: Plan,
  traffic: Traffic,
  { delay, packets }: NetworkResult,
): boolean {
  if (traffic.backoff === null || delay.estimate === null || packets.dropped > 0) return cutShort;
  return cutShort || warmUp < (20 * (delay.estimate - 1) ** 2) / (1 + traffic.backoff);
}
