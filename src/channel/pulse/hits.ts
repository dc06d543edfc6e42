import type { PulseCode } from '../../codes/code.js';
import { mod } from '../../math/integers.js';
import { TICKS_PER_CHIP } from '../delays.js';
import type { PulseLink } from '../link.js';
import { bitPower } from '../power.js';
import type { Interferer, Trial } from '../trial.js';
import { forEachOverlap, ownOverlaps } from './skew.js';

/** The part of one pulse that falls inside one of the wanted codeword's cells. */
export interface Hit {
  /** The cell's place in the wanted codeword. */
  readonly cell: number;
  /** Ticks from the start of the cell. */
  readonly from: number;
  readonly to: number;
  readonly power: number;
}

/**
 * Every hit on `user`'s cells, found by trying each pulse against each cell. `lateness` gives the
 * ticks by which a wavelength is skewed.
 */
export function findHits(
  code: PulseCode,
  user: number,
  interferers: readonly Interferer[],
  lateness: (wavelength: number) => number = () => 0,
): Hit[] {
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

/** What a skewed user's own pulses put into its cells, from the wanted bit and from its others. */
export function ownHits(link: PulseLink, trial: Trial): Hit[] {
  return ownOverlaps(link, trial.user).flatMap(({ bit, ...overlap }) => {
    const power = bit === 0 ? bitPower(link, trial.bit) : (trial.furtherBits?.(bit) ?? 0);
    return power > 0 ? [{ ...overlap, power }] : [];
  });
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
