import { chipsPerBit, sizeOf } from '../codes/kinds.js';
import { wordAt } from '../math/hash.js';
import type { Random } from '../math/random.js';
import { drawOffset, drawWantedOffset } from './delays.js';
import { linkKindOf } from './kinds.js';
import type { Link } from './link.js';
import { bitPower, spreadOf } from './power.js';
import { powerOf } from './users.js';

/** The received power of each of a user's bits, by its number. */
export type BitPowers = (bit: number) => number;

/** Another user's light, as it reaches one receiver during one bit. */
export interface Interferer {
  readonly user: number;
  /** Ticks after the wanted user. It may be negative or pass a bit; the waveform repeats. */
  readonly delay: number;
  /** Whether its two polarizations arrive exchanged. */
  readonly swapped: boolean;
  /** The received power of its bit that ends inside the window; the wanted user's 1 is 1. */
  readonly earlierPower: number;
  /** The same for its bit that starts inside the window. A phase receiver samples this one. */
  readonly laterPower: number;
  /** Under skew, its bits beyond those two, which are numbers −1 and 0. */
  readonly furtherBits?: BitPowers;
  /** Its laser's phase, in radians, for phase codes with independent carriers. */
  readonly carrierPhase: number;
}

/** All that one receiver's decision on one bit depends on, but for noise. */
export interface Trial {
  readonly user: number;
  readonly bit: 0 | 1;
  /** Under skew, the wanted user's other bits, this one being number 0. */
  readonly furtherBits?: BitPowers;
  readonly interferers: readonly Interferer[];
}

/** What reaches a receiver's detectors in one trial, before their noise. */
export interface Observation {
  /** The multiple-access interference alone. */
  readonly mai: number;
  /** One level for each detector: a cell each for `and`, otherwise one in all. */
  readonly levels: readonly number[];
}

export function drawSwap(link: Link, random: Random): boolean {
  return linkKindOf(link).canSwap(link) && random.bit() === 1;
}

/** Whether bits from outside the receiver's window can reach its cells. */
export function hearsFurtherBits(link: Link): boolean {
  return 'skew' in link && Boolean(link.skew);
}

/** Any bit may matter and few do, so they are looked up under one random key. */
export function drawFurtherBits(link: Link, power: number, random: Random): BitPowers | undefined {
  if (!hearsFurtherBits(link)) return undefined;
  const key = random.uint32();
  return (bit) => power * bitPower(link, wordAt(key, bit) & 1);
}

/** Draws one interferer's data, delay and power. `wantedOffset` is in ticks. */
export function drawInterferer(
  link: Link,
  user: number,
  wantedOffset: number,
  random: Random,
): Interferer {
  const power = powerOf(link, user) * spreadOf(link).draw(random);
  const bits = random.uint32();
  return {
    user,
    delay: drawOffset(link.offsets, chipsPerBit(link.code), user, random) - wantedOffset,
    swapped: drawSwap(link, random),
    earlierPower: power * bitPower(link, bits & 1),
    laterPower: power * bitPower(link, bits >>> 31),
    furtherBits: drawFurtherBits(link, power, random),
    carrierPhase: linkKindOf(link).hasCarrierPhase ? 2 * Math.PI * random.uniform() : 0,
  };
}

/** Draws every user's data, delay and power afresh, as `user`'s receiver meets them. */
export function drawTrial(link: Link, user: number, random: Random): Trial {
  const wantedOffset = drawWantedOffset(link.offsets, chipsPerBit(link.code), user, random);
  const interferers: Interferer[] = [];
  for (let other = 0; other < sizeOf(link.code); other++) {
    if (other !== user) interferers.push(drawInterferer(link, other, wantedOffset, random));
  }
  return { user, bit: random.bit(), furtherBits: drawFurtherBits(link, 1, random), interferers };
}
