import type { Interval } from '../math/intervals.js';
import { sum } from '../math/sequences.js';
import { ratioInterval, shareInterval } from './ratio.js';
import type { NetworkTally } from './tally.js';

/** Growth marks the queues unstable when it passes both this many half-widths and this share. */
const GROWTH = { halfWidths: 2.5, ofArrivals: 0.002 };

/** The figures that a run's precision is judged by. */
export interface Estimates {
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
  // Where no failure was seen, one is taken to spoil all the packets that share the fibre,
  // and in each of them as many bits as guessing would.
  const packetBurst = Math.max(
    1,
    sum(companyOf(tally).map((share, others) => share * (others + 1))),
  );
  const bitBurst = (packetBurst * bitErrors.y) / (2 * failures.y);
  const packetErrorRate = shareInterval(failures, replications, packetBurst);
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
    ber: shareInterval(bitErrors, replications, bitBurst),
    packetErrorRate,
    throughput,
    delay: hasDelay ? ratioInterval(delays, replications) : null,
    unstable,
  };
}

/** The share of the bits sent that shared the fibre with each count of other packets. */
export function companyOf({ timeBySenders }: NetworkTally): number[] {
  const sending = timeBySenders.slice(1).map((time, others) => time * (others + 1));
  const total = sum(sending);
  return total > 0 ? sending.map((time) => time / total) : [1];
}

function isUnstable({ replications, runaways, uncertain, growth }: NetworkTally): boolean {
  if (runaways > 0) return true;
  if (uncertain < 2 || growth.x <= GROWTH.ofArrivals * growth.y) return false;
  const { estimate, high } = ratioInterval(growth, replications);
  return estimate > GROWTH.halfWidths * (high - estimate);
}
