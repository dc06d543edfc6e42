import type { Link } from '../../channel/link.js';
import { drawFade } from '../../channel/path/fading.js';
import { drawPower, drawSwap } from '../../channel/path/path.js';
import { PURPOSE, type KeyedRandom } from './keyed-random.js';
import { wordAt } from '../../math/hash.js';

/** One sending of a packet. */
export interface Transmission {
  readonly user: number;
  /** In ticks. */
  readonly start: number;
  /** 32 random bits that fix its data, its paths to the receivers and its own receiver's noise. */
  readonly key: number;
}

/**
 * Lists the bits of `wanted` that its receiver gets wrong, in order. `others` holds every
 * transmission that overlaps it, and may hold `wanted` itself and some that do not.
 */
export type Decider = (wanted: Transmission, others: readonly Transmission[]) => number[];

/** How a transmission reaches one receiver. It holds for the whole packet. */
export interface Path {
  readonly power: number;
  readonly swapped: boolean;
}

export function pathOf(
  link: Link,
  from: Transmission,
  receiver: number,
  draws: KeyedRandom,
  wantedFade = 1,
): Path {
  draws.at(wordAt(from.key, PURPOSE.path), receiver);
  return { power: drawPower(link, from.user, draws, wantedFade), swapped: drawSwap(link, draws) };
}

/** The transmission's fade at its own receiver. */
export function fadeOf(link: Link, wanted: Transmission, draws: KeyedRandom): number {
  return drawFade(link, draws.at(wordAt(wanted.key, PURPOSE.fade), 0));
}

/** 32 of the transmission's data bits, with bit `first` lowest. Bits outside the packet are junk. */
export function dataFrom({ key }: Transmission, first: number): number {
  const skipped = first & 31;
  const lower = wordAt(key, first >> 5) >>> skipped;
  return skipped === 0 ? lower | 0 : lower | (wordAt(key, (first >> 5) + 1) << (32 - skipped));
}

/** The key under which `wordAt` gives, for each bit, the transmission's phase at this receiver. */
export function carrierKey(from: Transmission, receiver: number): number {
  return wordAt(wordAt(from.key, PURPOSE.carrier), receiver);
}

export function carrierPhaseAt(key: number, bit: number): number {
  return (2 * Math.PI * (wordAt(key, bit) >>> 0)) / 2 ** 32;
}

/** The delay as an independent trial has it: within a bit, unless users have offsets of their own. */
export function trialDelay(link: Link, ticksLater: number, bitTicks: number): number {
  if (typeof link.offsets !== 'string') return ticksLater;
  return ticksLater - Math.floor(ticksLater / bitTicks) * bitTicks;
}
