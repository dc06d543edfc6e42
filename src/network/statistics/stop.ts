import { precisionOf } from '../../math/intervals.js';
import { estimatesOf } from './estimates.js';
import type { NetworkTally } from './tally.js';

/** When a point has been simulated enough. Packets are counted as measured transmissions. */
export type NetworkStop =
  { readonly packets: number } | { readonly precision: number; readonly maxPackets: number };

/** Fewer replications than this tell too little of their own scatter. */
const LEAST_REPLICATIONS = 10;

export function networkStopReason(
  tally: NetworkTally,
  stop: NetworkStop,
): 'packets' | 'precision' | 'maxPackets' | null {
  if (tally.replications < LEAST_REPLICATIONS) return null;
  const packets = tally.failures.y;
  if ('packets' in stop) return packets >= stop.packets ? 'packets' : null;
  if (worstPrecision(tally) <= stop.precision) return 'precision';
  return packets >= stop.maxPackets ? 'maxPackets' : null;
}

/** How much of the work that the stop rule asks for is done, from 0 to 1. */
export function networkProgress(tally: NetworkTally, stop: NetworkStop): number {
  const packets = tally.failures.y;
  const done =
    'packets' in stop
      ? packets / stop.packets
      : Math.max(packets / stop.maxPackets, (stop.precision / worstPrecision(tally)) ** 2);
  return Math.min(1, done, tally.replications / LEAST_REPLICATIONS);
}

function worstPrecision(tally: NetworkTally): number {
  const { ber, packetErrorRate, throughput, delay } = estimatesOf(tally);
  const intervals = [ber, packetErrorRate, throughput, delay];
  return Math.max(
    ...intervals.map((interval) => (interval === null ? 0 : precisionOf(interval))),
    ...(tally.classes ?? []).map(worstPrecision),
  );
}
