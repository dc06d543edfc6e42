// Dispersion between wavelengths. The pulses move, and the receiver's cells stay where they are.
import { sum } from '../../math/sequences.js';
import { TICKS_PER_CHIP, toTicks } from '../path/delays.js';
import type { PulseLink } from '../link.js';

/** How many ticks late wavelength i arrives: (i − (Λ − 1)/2)·skew chips. */
export function wavelengthDelay({ code, skew = 0 }: PulseLink, wavelength: number): number {
  return toTicks((wavelength - (code.wavelengths - 1) / 2) * skew);
}

/** The part of a user's own pulse that falls in one of its own cells, in ticks from the cell's start. */
export interface OwnOverlap {
  readonly cell: number;
  /** Which bit sent the pulse: 0 is the one being decided, and −1 the one before. */
  readonly bit: number;
  readonly from: number;
  readonly to: number;
}

/** The first bit whose pulse ends after a cell starts, where bit 0's starts `start` ticks after the cell. */
export function firstBitToReach(start: number, period: number): number {
  return Math.floor((-TICKS_PER_CHIP - start) / period) + 1;
}

/** Visits each bit whose pulse overlaps the cell. */
export function forEachOverlap(
  start: number,
  period: number,
  visit: (bit: number, start: number) => void,
): void {
  let bit = firstBitToReach(start, period);
  for (; start + bit * period < TICKS_PER_CHIP; bit++) visit(bit, start + bit * period);
}

export function ownOverlaps(link: PulseLink, user: number): OwnOverlap[] {
  const codeword = link.code.codewords[user];
  const period = link.code.slots * TICKS_PER_CHIP;
  const overlaps: OwnOverlap[] = [];
  codeword.forEach(({ polarization, wavelength, slot }, cell) => {
    for (const pulse of codeword) {
      if (pulse.wavelength !== wavelength || pulse.polarization !== polarization) continue;
      const first = (pulse.slot - slot) * TICKS_PER_CHIP + wavelengthDelay(link, wavelength);
      forEachOverlap(first, period, (bit, start) => {
        const to = Math.min(start, 0) + TICKS_PER_CHIP;
        overlaps.push({ cell, bit, from: Math.max(start, 0), to });
      });
    }
  });
  return overlaps;
}

/** The energy that the wanted 1 puts into each of its own cells, in pulses: 1 without skew. */
export function cellSignals(link: PulseLink, user: number): number[] {
  const ticks = link.code.codewords[user].map(() => 0);
  for (const { cell, bit, from, to } of ownOverlaps(link, user)) {
    if (bit === 0) ticks[cell] += to - from;
  }
  return ticks.map((covered) => covered / TICKS_PER_CHIP);
}

/** The same for all its cells together: ω without skew. */
export function signalOf(link: PulseLink, user: number): number {
  if (!link.skew) return link.code.codewords[user].length;
  const wanted = ownOverlaps(link, user).filter(({ bit }) => bit === 0);
  return sum(wanted.map(({ from, to }) => to - from)) / TICKS_PER_CHIP;
}
