import { drawOffset, TICKS_PER_CHIP, toTicks } from '../../channel/path/delays.js';
import { bitsPerSymbol, frameChips, frameTicks } from '../../channel/keying/keying.js';
import type { Link, Offsets } from '../../channel/link.js';
import { mod } from '../../math/integers.js';
import type { Random } from '../../math/random.js';
import { hasSlots } from './access.js';
import type { Traffic } from '../traffic.js';

/** The network's lengths of time, in ticks. */
export interface Timing {
  /** One symbol's frame. */
  readonly bit: number;
  /** The bits of data in a packet. */
  readonly packetBits: number;
  /** How long a packet is on the fibre. */
  readonly packet: number;
  /** The unit of load, throughput and delay: a packet, or a slot with its guard bit. */
  readonly packetTime: number;
}

export function timingOf(link: Link, { access, packetBits }: Traffic): Timing {
  const bit = frameTicks(link);
  const packet = Math.ceil(packetBits / bitsPerSymbol(link)) * bit;
  return { bit, packetBits, packet, packetTime: hasSlots(access) ? packet + bit : packet };
}

/** The extremes of the users' own offsets, in ticks. */
export function offsetRange(offsets: Exclude<Offsets, string>): {
  earliest: number;
  latest: number;
} {
  const chips = 'jitter' in offsets ? [-offsets.jitter, offsets.jitter] : offsets.fixed;
  return { earliest: toTicks(Math.min(...chips)), latest: toTicks(Math.max(...chips)) };
}

/** Gives the time at which a user that is ready at `ready` may start. */
export type StartRule = (user: number, ready: number) => number;

export function startRule(link: Link, traffic: Traffic, random: Random): StartRule {
  const { offsets } = link;
  const { bit, packetTime } = timingOf(link, traffic);
  if (!hasSlots(traffic.access)) {
    const step = offsets === 'asynchronous' ? 1 : offsets === 'synchronous' ? bit : TICKS_PER_CHIP;
    return (_, ready) => ready + mod(-ready, step);
  }
  const chips = frameChips(link);
  // A slot opens with the earliest offset, so that no packet starts before its slot does.
  const earliest = typeof offsets === 'string' ? 0 : offsetRange(offsets).earliest;
  return (user, ready) => {
    const offset = Math.round(drawOffset(offsets, chips, user, random)) - earliest;
    return ready + mod(-ready, packetTime) + offset;
  };
}
