import type { PulseCode } from '../../codes/code.js';
import { mod } from '../../math/integers.js';
import { TICKS_PER_CHIP } from '../delays.js';
import type { Interferer } from '../trial.js';

/** The part of one pulse that falls inside one of the wanted codeword's cells. */
export interface Hit {
  /** The cell's place in the wanted codeword. */
  readonly cell: number;
  /** Ticks from the start of the cell. */
  readonly from: number;
  readonly to: number;
  readonly power: number;
}

/** Every hit on `user`'s cells, found by trying each pulse against each cell. */
export function findHits(code: PulseCode, user: number, interferers: readonly Interferer[]): Hit[] {
  const period = code.slots * TICKS_PER_CHIP;
  const wanted = code.codewords[user];
  const hits: Hit[] = [];
  for (const interferer of interferers) {
    const delay = mod(interferer.delay, period);
    const swap = interferer.swapped ? 1 : 0;
    for (const pulse of code.codewords[interferer.user]) {
      for (let cell = 0; cell < wanted.length; cell++) {
        const { polarization, wavelength, slot } = wanted[cell];
        if (pulse.wavelength !== wavelength || (pulse.polarization ^ swap) !== polarization)
          continue;
        const start = (pulse.slot - slot) * TICKS_PER_CHIP + delay;
        addHit(hits, cell, start - period, interferer.earlierPower);
        addHit(hits, cell, start, interferer.laterPower);
      }
    }
  }
  return hits;
}

/** Adds what falls inside the cell of a pulse that starts `start` ticks after the cell does. */
export function addHit(hits: Hit[], cell: number, start: number, power: number): void {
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
