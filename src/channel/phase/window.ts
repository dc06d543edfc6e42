import { powerOfTwoAtLeast, type EvenPoints } from '../../math/chirp.js';
import { cos } from '../../math/portable.js';
import { TICKS_PER_CHIP, toTicks } from '../path/delays.js';
import type { PhaseLink } from '../link.js';

/** The delays, in chips, that a pair of users can have beyond any that is fixed between them. */
export interface DelayWindow {
  /** No other delay; any whole chip; any time in the period; a difference of two jitters. */
  readonly kind: 'fixed' | 'chips' | 'period' | 'jitter';
  readonly start: number;
  readonly span: number;
  readonly continuous: boolean;
}

export function delayWindow({ offsets, code }: PhaseLink): DelayWindow {
  const span = code.modes;
  if (offsets === 'asynchronous') return { kind: 'period', start: 0, span, continuous: true };
  if (offsets === 'chip-synchronous') return { kind: 'chips', start: 0, span, continuous: false };
  const isJittered = offsets !== 'synchronous' && 'jitter' in offsets;
  const jitter = isJittered ? toTicks(offsets.jitter) / TICKS_PER_CHIP : 0;
  return jitter > 0
    ? { kind: 'jitter', start: -2 * jitter, span: 4 * jitter, continuous: true }
    : { kind: 'fixed', start: 0, span: 1, continuous: false };
}

/** The delay, in chips, that `fixed` offsets put between two users. */
export function fixedDelay(
  { offsets }: Pick<PhaseLink, 'offsets'>,
  user: number,
  other: number,
): number {
  if (typeof offsets === 'string' || !('fixed' in offsets)) return 0;
  return (toTicks(offsets.fixed[other]) - toTicks(offsets.fixed[user])) / TICKS_PER_CHIP;
}

/**
 * Cuts the window into cells, and gives the start of each. A continuous window gets a power of two
 * of them; any other gets one for each delay that it holds.
 */
export function windowCells(window: DelayWindow, perChip: number, fewest: number): EvenPoints {
  const { start, span, continuous } = window;
  const count = continuous ? powerOfTwoAtLeast(Math.max(fewest, perChip * span)) : span;
  return { start, step: span / count, count };
}

/**
 * A true bound on |Θ| over the window, from its largest value at delays `step` apart that include
 * the window's ends. Over a period it is Bernstein's; under jitter it bounds the envelope's bend.
 */
export function peakBound(link: PhaseLink, largest: number, step: number): number {
  const { kind } = delayWindow(link);
  const { modes } = link.code;
  if (kind === 'period') return Math.min(modes, largest / cos((Math.PI * step) / 2));
  if (kind === 'jitter') return Math.min(modes, largest + (modes * (Math.PI * step) ** 2) / 24);
  return largest;
}
