import { TICKS_PER_CHIP, toTicks } from '../../../channel/path/delays.js';
import type { Offsets } from '../../../channel/link.js';
import { mod } from '../../../math/integers.js';
import { PairSignatures } from './pair-signature.js';
import { tidyPieces, type Piecewise, type Piece } from './piecewise.js';
import type { PartialCorrelation } from '../../../channel/pulse/partial-correlation.js';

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

/** `measure` for a pair, worked out once for each distribution that uniform delays give. */
export function perDistribution(
  correlation: PartialCorrelation,
  zeroPower: number,
  measure: (distribution: Piecewise) => number,
): (user: number, other: number, delays: Delays) => number {
  const signatures = new PairSignatures(correlation);
  const [asynchronous, onChips] = [new Map<number, number>(), new Map<number, number>()];
  const workOut = (user: number, other: number, delays: Delays): number => {
    correlation.load(user, other);
    return measure(pairDistribution(correlation, delays, zeroPower));
  };
  return (user, other, delays) => {
    const signature =
      typeof delays === 'string' ? signatures.of(user, other, delays === 'asynchronous') : null;
    if (signature === null) return workOut(user, other, delays);
    const known = delays === 'asynchronous' ? asynchronous : onChips;
    let value = known.get(signature);
    if (value === undefined) known.set(signature, (value = workOut(user, other, delays)));
    return value;
  };
}
