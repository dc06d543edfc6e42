import type { Interval } from '../../math/intervals.js';
import { sum } from '../../math/sequences.js';
import { ratioInterval, shareInterval, type RatioSums } from './ratio.js';
import type { NetworkTally } from './tally.js';

/** A rise marks the queues unstable when it passes both so many half-widths and its share here. */
const RISE = { halfWidths: 2, ofArrivals: 0.002, ofDelay: 0.02 };

export interface CountedRate extends Interval {
  readonly errors: number;
  readonly trials: number;
}

/** The share of bits, symbols or words in error. In a spoilt packet, half of them may be. */
export function countedRate(tally: NetworkTally, sums: RatioSums): CountedRate {
  const packetBurst = burstOf(tally);
  const burst = Math.max(packetBurst, (packetBurst * sums.y) / (2 * tally.failures.y));
  return { ...shareInterval(sums, tally.replications, burst), errors: sums.x, trials: sums.y };
}

/** The figures that a run's precision is judged by. */
export interface Estimates {
  /** After any decoding. */
  readonly ber: Interval;
  readonly packetErrorRate: Interval;
  /** Null before the second replication. */
  readonly throughput: Interval | null;
  /** Null then too, and for unstable queues. */
  readonly delay: Interval | null;
  readonly unstable: boolean;
}

export function estimatesOf(tally: NetworkTally): Estimates {
  const { replications, bitErrors, failures, deliveries, delays } = tally;
  const packetErrorRate = shareInterval(failures, replications, burstOf(tally));
  const unstable = isUnstable(tally);
  let throughput = replications < 2 ? null : ratioInterval(deliveries, replications);
  if (throughput !== null && (failures.x === 0 || deliveries.x === 0)) {
    // With every packet going one way, the scatter says nothing of the rare other outcome.
    const doubt = ((packetErrorRate.high - packetErrorRate.low) * failures.y) / deliveries.y;
    throughput =
      failures.x === 0
        ? { ...throughput, low: Math.max(0, throughput.low - doubt) }
        : { ...throughput, high: doubt };
  }
  const hasDelay = replications >= 2 && delays.y > 0 && !unstable;
  return {
    ber: countedRate(tally, tally.errorsLeft ?? bitErrors),
    packetErrorRate,
    throughput,
    delay: hasDelay ? ratioInterval(delays, replications) : null,
    unstable,
  };
}

/** The share of the bits sent that shared the fibre with each count of other packets. */
export function activeInterferersOf({ timeBySenders }: NetworkTally): number[] {
  const sending = timeBySenders.slice(1).map((time, others) => time * (others + 1));
  const total = sum(sending);
  return total > 0 ? sending.map((time) => time / total) : [1];
}

/**
 * The packets that one mishap is taken to spoil where none was seen: all that share the fibre, for
 * as long as they keep their delays.
 */
function burstOf(tally: NetworkTally): number {
  const together = sum(activeInterferersOf(tally).map((share, others) => share * (others + 1)));
  return together * Math.max(1, tally.failures.y / Math.max(1, tally.freshStarts));
}

/** Steady queues neither lengthen nor age. Ageing alone shows users that are shut out. */
function isUnstable({ replications, runaways, uncertain, growth, ageing }: NetworkTally): boolean {
  const rises = (sums: RatioSums, least: number): boolean => {
    const { estimate, high } = ratioInterval(sums, replications);
    return estimate > least && estimate > RISE.halfWidths * (high - estimate);
  };
  if (runaways > 0) return true;
  return uncertain >= 2 && (rises(growth, RISE.ofArrivals) || rises(ageing, RISE.ofDelay));
}
