import type { Random } from '../../math/random.js';
import type { Offsets } from '../link.js';

/**
 * Time is counted in ticks, so that rounding never decides a bit. This count is above 2¹⁶ and
 * holds thousandths, thirds and 256ths of a chip exactly, so that offsets as people write them tie.
 */
export const TICKS_PER_CHIP = 96_000;

/** Jitter is cut into this many steps. A power of two keeps their sums exact, however fine. */
const JITTER_STEPS = 2 ** 20;

export function toTicks(chips: number): number {
  return Math.round(chips * TICKS_PER_CHIP);
}

/** One user's own offset in ticks. A delay is an interferer's offset minus the wanted user's. */
export function drawOffset(offsets: Offsets, chips: number, user: number, random: Random): number {
  if (offsets === 'asynchronous') return random.below(chips * TICKS_PER_CHIP);
  if (offsets === 'chip-synchronous') return random.below(chips) * TICKS_PER_CHIP;
  if (offsets === 'synchronous') return 0;
  if ('fixed' in offsets) return toTicks(offsets.fixed[user]);
  const step = 2 * random.below(JITTER_STEPS) + 1 - JITTER_STEPS;
  return (toTicks(offsets.jitter) * step) / JITTER_STEPS;
}

/**
 * The wanted user's offset in one trial. Where delays are uniform over the bit it is 0, which
 * keeps every delay inside [0, T).
 */
export function drawWantedOffset(
  offsets: Offsets,
  chips: number,
  user: number,
  random: Random,
): number {
  return typeof offsets === 'string' ? 0 : drawOffset(offsets, chips, user, random);
}

/** Whether every delay is a whole number of chips. */
export function hasWholeChipDelays(offsets: Offsets): boolean {
  if (typeof offsets === 'string') return offsets !== 'asynchronous';
  if ('jitter' in offsets) return toTicks(offsets.jitter) === 0;
  const first = toTicks(offsets.fixed[0]);
  return offsets.fixed.every((offset) => (toTicks(offset) - first) % TICKS_PER_CHIP === 0);
}
