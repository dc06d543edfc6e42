import type { Correction } from '../correction/block-code.js';
import type { Access } from './events/access.js';

/** What the users offer the network, and how they take turns. Null marks what does not apply. */
export interface Traffic {
  readonly access: Access;
  /** New packets in a packet time, from all users together. Null for `saturated`. */
  readonly load: number | null;
  readonly packetBits: number;
  /** With `load-sensing`, no packet starts while this many are on the fibre. */
  readonly limit: number | null;
  /** The packets that one user can hold, the one being sent among them. Null for any number. */
  readonly queueLimit: number | null;
  /** The wrong bits that a packet survives. */
  readonly correctable: number;
  /** How often a failed packet is sent again. Null for `saturated`. */
  readonly retries: number | null;
  /** The mean wait after a failure or a busy fibre, in packet times. */
  readonly backoff: number | null;
  /** From `withCorrection`. A packet then fails if any of its words does. */
  readonly correction?: Correction;
}

/** A packet is the fewest whole words that hold `packetBits` on the line. */
export function withCorrection(traffic: Traffic, correction: Correction | undefined): Traffic {
  if (correction === undefined) return traffic;
  const words = wordsPerPacket({ ...traffic, correction });
  return { ...traffic, packetBits: words * correction.n * correction.symbolBits, correction };
}

export function wordsPerPacket({ packetBits, correction }: Traffic): number {
  return correction ? Math.ceil(packetBits / (correction.n * correction.symbolBits)) : 0;
}
