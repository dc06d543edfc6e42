import type { Codeword, PulseCode } from '../../codes/code.js';
import { mod } from '../../math/integers.js';
import { TICKS_PER_CHIP } from '../path/delays.js';
import type { Interferer } from '../trial.js';
import { forEachOverlap } from './skew.js';

/** The part of one pulse that falls inside one of a receiver's cells. */
export interface Hit {
  /** The cell's place among the receiver's. */
  readonly cell: number;
  /** Ticks from the start of the cell. */
  readonly from: number;
  readonly to: number;
  readonly power: number;
}

/**
 * Every hit on the `wanted` cells, found by trying each pulse against each cell. `lateness` gives the
 * ticks by which a wavelength is skewed.
 */
export function findHits(
  code: PulseCode,
  wanted: Codeword,
  interferers: readonly Interferer[],
  lateness: (wavelength: number) => number = () => 0,
): Hit[] {
  const period = code.slots * TICKS_PER_CHIP;
  const hits: Hit[] = [];
  for (const interferer of interferers) {
    const delay = mod(interferer.delay, period);
    const swap = interferer.swapped ? 1 : 0;
    for (const pulse of code.codewords[interferer.user]) {
      for (let cell = 0; cell < wanted.length; cell++) {
        const { polarization, wavelength, slot } = wanted[cell];
        if (pulse.wavelength !== wavelength || (pulse.polarization ^ swap) !== polarization)
          continue;
        const start = (pulse.slot - slot) * TICKS_PER_CHIP + delay + lateness(wavelength);
        forEachOverlap(start, period, (bit, at) =>
          addHit(hits, cell, at, powerOfBit(interferer, bit)),
        );
      }
    }
  }
  return hits;
}

function powerOfBit({ earlierPower, laterPower, furtherBits }: Interferer, bit: number): number {
  return bit === 0 ? laterPower : bit === -1 ? earlierPower : (furtherBits?.(bit) ?? 0);
}

/** Adds what falls inside the cell of a pulse that starts `start` ticks after the cell does. */
function addHit(hits: Hit[], cell: number, start: number, power: number): void {
  const from = Math.max(start, 0);
  const to = Math.min(start + TICKS_PER_CHIP, TICKS_PER_CHIP);
  if (from < to && power > 0) hits.push({ cell, from, to, power });
}

/** The energy in these hits, counted in whole pulses. */
export function totalEnergy(hits: readonly Hit[]): number {
  let energy = 0;
  for (const { from, to, power } of hits) energy += power * (to - from);
  return energy / TICKS_PER_CHIP;
}
