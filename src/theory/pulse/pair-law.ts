import { TICKS_PER_CHIP, toTicks } from '../../channel/delays.js';
import type { Offsets } from '../../channel/link.js';
import { mod } from '../../math/integers.js';
import { Random } from '../../math/random.js';
import { tidyLaw, type LightLaw, type Piece } from './light-law.js';
import type { PairProfile } from './pair-profile.js';

/** One interferer's delay: uniform on the bit, on its whole chips, or on a range of chips. */
export type Delays = 'asynchronous' | 'chip-synchronous' | { from: number; to: number };

/** The delays of a pair. Under jitter they depend on the wanted user's own offset, in chips. */
export function delaysOf(offsets: Offsets, user: number, other: number, ownOffset = 0): Delays {
  if (offsets === 'synchronous') return { from: 0, to: 0 };
  if (typeof offsets === 'string') return offsets;
  if ('jitter' in offsets) {
    const jitter = toTicks(offsets.jitter) / TICKS_PER_CHIP;
    return { from: -jitter - ownOffset, to: jitter - ownOffset };
  }
  const delay = (toTicks(offsets.fixed[other]) - toTicks(offsets.fixed[user])) / TICKS_PER_CHIP;
  return { from: delay, to: delay };
}

/** The law of the loaded pair's light, from every delay, swap and value of the two data bits. */
export function pairLaw(profile: PairProfile, delays: Delays, zeroPower: number): LightLaw {
  const pieces: Piece[] = [];
  /** Adds the delays from `start` to `end` of the way through the chip that follows `place`. */
  const add = (place: number, start: number, end: number, probability: number): void => {
    for (let bits = 0; bits < 4; bits++) {
      const earlierPower = bits & 1 ? 1 : zeroPower;
      const laterPower = bits & 2 ? 1 : zeroPower;
      const first = earlierPower * profile.earlier[place] + laterPower * profile.later[place];
      const last =
        earlierPower * profile.earlierAtEnd(place) + laterPower * profile.laterAtEnd(place);
      const a = first + (last - first) * start;
      const b = first + (last - first) * end;
      pieces.push({ low: Math.min(a, b), high: Math.max(a, b), probability: probability / 4 });
    }
  };

  const { slots, places } = profile;
  const addWholeBit = (asynchronous: boolean, share: number): void => {
    if (asynchronous) profile.forEachBusyChip((place) => add(place, 0, 1, share / places));
    else
      profile.busy
        .subarray(0, profile.busyCount)
        .forEach((place) => add(place, 0, 0, share / places));
    pieces.push({ low: 0, high: 0, probability: (share * (places - pieces.length / 4)) / places });
  };
  if (typeof delays === 'string') {
    addWholeBit(delays === 'asynchronous', 1);
    return tidyLaw(pieces);
  }

  // Each whole bit inside the range is the same as an asynchronous delay.
  const width = delays.to - delays.from;
  const folded = slots * Math.floor(width / slots);
  if (folded > 0) addWholeBit(true, folded / width);
  const [from, to] = [delays.from + folded, delays.to];
  let dark = 0;
  for (let chip = Math.floor(from); chip <= to; chip++) {
    const start = Math.max(from - chip, 0);
    const end = Math.min(to - chip, 1);
    const share = ((width === 0 ? 1 : (end - start) / width) * slots) / places;
    for (let place = mod(chip, slots); place < places; place += slots) {
      if (profile.hasHit(place) || profile.hasHit(profile.neighbour(place, 1)))
        add(place, start, end, share);
      else dark += share;
    }
  }
  pieces.push({ low: 0, high: 0, probability: dark });
  return tidyLaw(pieces);
}

/** Two random words for each way that hits, below 8 at a time, can run across a chip. */
const HASH_WORDS = ((random) => Int32Array.from({ length: 2 * 64 * 64 }, () => random.uint32()))(
  new Random('law signatures'),
);

/**
 * A 53-bit hash of what the law under uniform delays depends on; null where hits pile too high.
 * Most pairs share a few laws, and this finds a known one at a small part of the cost of building
 * it. It is a sum of random words, so two laws collide with a chance of about 2⁻⁵³ whatever their
 * pattern; arithmetic mixing lets patterns through.
 */
function lawSignature(profile: PairProfile, asynchronous: boolean): number | null {
  let low = 0;
  let high = 0;
  let allHits = 0;
  const include = (place: number): void => {
    const earlier = profile.earlier[place];
    const later = profile.later[place];
    const a = 8 * earlier + (asynchronous ? profile.earlierAtEnd(place) : earlier);
    const b = 8 * later + (asynchronous ? profile.laterAtEnd(place) : later);
    // The two bits play the same part, so their order is dropped.
    const word = (128 * Math.max(a, b) + 2 * Math.min(a, b)) & (HASH_WORDS.length - 1);
    low = (low + HASH_WORDS[word]) | 0;
    high = (high + HASH_WORDS[word + 1]) | 0;
    allHits |= earlier | later;
  };
  if (asynchronous) profile.forEachBusyChip(include);
  else for (let index = 0; index < profile.busyCount; index++) include(profile.busy[index]);
  return allHits < 8 ? (high >>> 11) * 2 ** 32 + (low >>> 0) : null;
}

/** `fromLaw` for the loaded pair, worked out once for each law that uniform delays give. */
export function perLaw(
  profile: PairProfile,
  zeroPower: number,
  fromLaw: (law: LightLaw) => number,
): (delays: Delays) => number {
  const known = {
    asynchronous: new Map<number, number>(),
    'chip-synchronous': new Map<number, number>(),
  };
  return (delays) => {
    if (typeof delays !== 'string') return fromLaw(pairLaw(profile, delays, zeroPower));
    const signature = lawSignature(profile, delays === 'asynchronous');
    let value = signature === null ? undefined : known[delays].get(signature);
    if (value === undefined) {
      value = fromLaw(pairLaw(profile, delays, zeroPower));
      if (signature !== null) known[delays].set(signature, value);
    }
    return value;
  };
}
