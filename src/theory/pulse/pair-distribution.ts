import { TICKS_PER_CHIP, toTicks } from '../../channel/delays.js';
import type { Offsets } from '../../channel/link.js';
import { mod } from '../../math/integers.js';
import { Random } from '../../math/random.js';
import { tidyPieces, type Piecewise, type Piece } from './piecewise.js';
import type { PartialCorrelation } from '../../channel/pulse/partial-correlation.js';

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

/** The distribution of the loaded pair's MAI, from every delay, swap and value of the two data bits. */
export function pairDistribution(
  correlation: PartialCorrelation,
  delays: Delays,
  zeroPower: number,
): Piecewise {
  const pieces: Piece[] = [];
  /** Adds the delays from `start` to `end` of the way through the chip that follows `shift`. */
  const add = (shift: number, start: number, end: number, probability: number): void => {
    for (let bits = 0; bits < 4; bits++) {
      const earlierPower = bits & 1 ? 1 : zeroPower;
      const laterPower = bits & 2 ? 1 : zeroPower;
      const first =
        earlierPower * correlation.earlier[shift] + laterPower * correlation.later[shift];
      const last =
        earlierPower * correlation.earlierAtEnd(shift) + laterPower * correlation.laterAtEnd(shift);
      const a = first + (last - first) * start;
      const b = first + (last - first) * end;
      pieces.push({ low: Math.min(a, b), high: Math.max(a, b), probability: probability / 4 });
    }
  };

  const { slots, shifts } = correlation;
  const addWholeBit = (asynchronous: boolean, share: number): void => {
    if (asynchronous) correlation.forEachBusyChip((shift) => add(shift, 0, 1, share / shifts));
    else
      correlation.busy
        .subarray(0, correlation.busyCount)
        .forEach((shift) => add(shift, 0, 0, share / shifts));
    pieces.push({ low: 0, high: 0, probability: (share * (shifts - pieces.length / 4)) / shifts });
  };
  if (typeof delays === 'string') {
    addWholeBit(delays === 'asynchronous', 1);
    return tidyPieces(pieces);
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
    const share = ((width === 0 ? 1 : (end - start) / width) * slots) / shifts;
    for (let shift = mod(chip, slots); shift < shifts; shift += slots) {
      if (correlation.hasHit(shift) || correlation.hasHit(correlation.neighbour(shift, 1)))
        add(shift, start, end, share);
      else dark += share;
    }
  }
  pieces.push({ low: 0, high: 0, probability: dark });
  return tidyPieces(pieces);
}

/** Two random words for each way that hits, below 8 at a time, can run across a chip. */
const HASH_WORDS = ((random) => Int32Array.from({ length: 2 * 64 * 64 }, () => random.uint32()))(
  new Random('distribution signatures'),
);

/**
 * A 53-bit hash of what the distribution under uniform delays depends on; null where hits pile too high.
 * Most pairs share a few distributions, and this finds a known one at a small part of the cost of building
 * it. It is a sum of random words, so two distributions collide with a chance of about 2⁻⁵³ whatever their
 * pattern; arithmetic mixing lets patterns through.
 */
function signatureOf(correlation: PartialCorrelation, asynchronous: boolean): number | null {
  let low = 0;
  let high = 0;
  let allHits = 0;
  const include = (shift: number): void => {
    const earlier = correlation.earlier[shift];
    const later = correlation.later[shift];
    const a = 8 * earlier + (asynchronous ? correlation.earlierAtEnd(shift) : earlier);
    const b = 8 * later + (asynchronous ? correlation.laterAtEnd(shift) : later);
    // The two bits play the same part, so their order is dropped.
    const word = (128 * Math.max(a, b) + 2 * Math.min(a, b)) & (HASH_WORDS.length - 1);
    low = (low + HASH_WORDS[word]) | 0;
    high = (high + HASH_WORDS[word + 1]) | 0;
    allHits |= earlier | later;
  };
  if (asynchronous) correlation.forEachBusyChip(include);
  else for (let index = 0; index < correlation.busyCount; index++) include(correlation.busy[index]);
  return allHits < 8 ? (high >>> 11) * 2 ** 32 + (low >>> 0) : null;
}

/** `fromLaw` for the loaded pair, worked out once for each distribution that uniform delays give. */
export function perDistribution(
  correlation: PartialCorrelation,
  zeroPower: number,
  fromLaw: (distribution: Piecewise) => number,
): (delays: Delays) => number {
  const known = {
    asynchronous: new Map<number, number>(),
    'chip-synchronous': new Map<number, number>(),
  };
  return (delays) => {
    if (typeof delays !== 'string')
      return fromLaw(pairDistribution(correlation, delays, zeroPower));
    const signature = signatureOf(correlation, delays === 'asynchronous');
    let value = signature === null ? undefined : known[delays].get(signature);
    if (value === undefined) {
      value = fromLaw(pairDistribution(correlation, delays, zeroPower));
      if (signature !== null) known[delays].set(signature, value);
    }
    return value;
  };
}
