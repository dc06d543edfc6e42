// A trial is a function of its random numbers. Each user has two streams of them: a slow one for its
// path, and a fast one for its data and its laser's phase.
import { wordAt } from '../math/hash.js';
import type { Random } from '../math/random.js';
import type { Reading } from './decision/decision.js';
import { drawOffset, drawWantedOffset } from './path/delays.js';
import { bitsPerSymbol, frameChips, keyingOf } from './keying/keying.js';
import { hearsFurtherBits, lightOf } from './keying/light.js';
import { linkKindOf } from './kinds.js';
import type { Link } from './link.js';
import { drawFade } from './path/fading.js';
import { drawPower, drawSwap } from './path/path.js';
import { userCount } from './users.js';

/** The received power of a word in each frame, by the frame's number. */
export type BitPowers = (frame: number) => number;

/** Another user, as it reaches one receiver. Its frame 0 starts inside the window, and −1 ends there. */
export interface Sender {
  readonly user: number;
  /** Ticks after the wanted user. It may be negative or pass a frame; the waveform repeats. */
  readonly delay: number;
  /** Whether its two polarizations arrive exchanged. */
  readonly swapped: boolean;
  /** Of a lit word. */
  readonly power: number;
  /** Its laser's phase, in radians, for phase codes with independent carriers. */
  readonly carrierPhase: number;
  /** null where it sends nothing. */
  symbolIn(frame: number): number | null;
}

/** The light of one word of a sender's alphabet. */
export interface Interferer extends Pick<Sender, 'delay' | 'swapped' | 'carrierPhase'> {
  /** The word's place in `alphabetsOf(link)`, which with on-off keying is its user's. */
  readonly user: number;
  /** Its received power in the frame that ends inside the window. */
  readonly earlierPower: number;
  /** The same in the frame that starts inside the window. A phase receiver samples this one. */
  readonly laterPower: number;
  /** Under skew, the same in any frame. */
  readonly furtherBits?: BitPowers;
}

/** All that one receiver's decision on one symbol depends on, but for noise. */
export interface Trial {
  readonly user: number;
  /** The symbol sent, which with on-off keying is a bit. */
  readonly bit: number;
  /** The wanted user's own fade; 1 by default. */
  readonly fade?: number;
  /** Under skew, its symbols in other frames, this one being number 0. */
  readonly furtherSymbols?: Sender['symbolIn'];
  readonly interferers: readonly Interferer[];
}

export interface Observation extends Reading {
  /** The multiple-access interference alone, on the first word of the alphabet. */
  readonly mai: number;
}

/** The slow part of the wanted user's state. Its offset is in ticks. */
export interface WantedPath {
  readonly offset: number;
  readonly fade: number;
}

export function drawSymbol(link: Link, fast: Random): number {
  return fast.uint32() >>> (32 - bitsPerSymbol(link));
}

/** Any frame may matter and few do, so their symbols are looked up under one random key. */
export function drawFurtherSymbols(link: Link, fast: Random): Trial['furtherSymbols'] {
  if (!hearsFurtherBits(link)) return undefined;
  const [key, mask] = [fast.uint32(), keyingOf(link).symbols - 1];
  return (frame) => wordAt(key, frame) & mask;
}

export function drawWantedPath(link: Link, user: number, slow: Random): WantedPath {
  const offset = drawWantedOffset(link.offsets, frameChips(link), user, slow);
  return { offset, fade: drawFade(link, slow) };
}

/** The order of the draws is fixed by the results that have been published. */
export function drawSender(
  link: Link,
  user: number,
  wanted: WantedPath,
  slow: Random,
  fast = slow,
): Sender {
  const power = drawPower(link, user, slow, wanted.fade);
  const data = fast.uint32();
  const delay = drawOffset(link.offsets, frameChips(link), user, slow) - wanted.offset;
  const swapped = drawSwap(link, slow);
  const further = drawFurtherSymbols(link, fast);
  const carrierPhase = linkKindOf(link).hasCarrierPhase ? 2 * Math.PI * fast.uniform() : 0;
  const earlier = data & (keyingOf(link).symbols - 1);
  const later = data >>> (32 - bitsPerSymbol(link));
  const symbolIn = (frame: number): number | null =>
    frame === 0 ? later : frame === -1 ? earlier : (further?.(frame) ?? null);
  return { user, delay, swapped, power, carrierPhase, symbolIn };
}

/** The one word of a user who is keyed on-off, and does not share the wanted user's fade. */
export function drawInterferer(
  link: Link,
  user: number,
  offset: number,
  random: Random,
): Interferer {
  return lightOf(link, drawSender(link, user, { offset, fade: 1 }, random))[0];
}

/** Draws every user, as `user`'s receiver meets them. Replaying `slow` holds all their paths. */
export function drawTrial(link: Link, user: number, slow: Random, fast = slow): Trial {
  const wanted = drawWantedPath(link, user, slow);
  const interferers: Interferer[] = [];
  for (let other = 0, users = userCount(link); other < users; other++) {
    if (other !== user)
      interferers.push(...lightOf(link, drawSender(link, other, wanted, slow, fast)));
  }
  const bit = drawSymbol(link, fast);
  return {
    user,
    bit,
    fade: wanted.fade,
    furtherSymbols: drawFurtherSymbols(link, fast),
    interferers,
  };
}
