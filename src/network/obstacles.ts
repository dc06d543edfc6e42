import type { Link } from '../channel/link.js';
import { hasSlots } from './events/access.js';
import { planReplication } from './plan.js';
import { offsetRange, timingOf } from './events/timing.js';
import type { Traffic } from './traffic.js';

/** Why this traffic has no meaning on this link, with the remedy; null if it can be simulated. */
export function trafficObstacle(link: Link, traffic: Traffic): string | null {
  const { access, packetBits, correctable } = traffic;
  if (correctable >= packetBits) {
    return `no packet of ${packetBits} bits can fail when ${correctable} are correctable. Lower traffic.correctable below traffic.packetBits.`;
  }
  if (typeof link.offsets !== 'string') {
    const kind = 'jitter' in link.offsets ? 'jitter' : 'fixed';
    if (!hasSlots(access)) {
      return `${kind} offsets count from the start of a slot, and ${access} has no slots. Use access slotted-aloha or saturated, or offsets asynchronous, chip-synchronous or synchronous.`;
    }
    const { earliest, latest } = offsetRange(link.offsets);
    if (latest - earliest > timingOf(link, traffic).bit) {
      return `these ${kind} offsets lie more than a bit apart, and a slot has one guard bit. Bring them within one bit of each other, or use offsets asynchronous.`;
    }
  }
  if (!planReplication(link, traffic).fitsClock) {
    return 'a replication would outlast the clock, which counts 2^53 ticks. Use shorter packets, a code with fewer chips, a higher load or a shorter backoff.';
  }
  return null;
}
