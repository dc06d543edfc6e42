import { cos, sin } from '../../math/portable.js';
import type { Random } from '../../math/random.js';
import { TICKS_PER_CHIP } from '../delays.js';
import { weightOf, type PulseLink } from '../link.js';
import { bitPower } from '../power.js';
import { totalEnergy, type Hit } from './hits.js';
import type { Observation } from '../trial.js';
import { detectorLevels, opticsOf } from './optics.js';

/**
 * What the detectors get from the wanted bit and the hits. The wanted pulses fill their cells,
 * unless `own` says where they fall. Only beat noise draws from `random`.
 */
export function receiveHits(
  link: PulseLink,
  bit: number,
  hits: readonly Hit[],
  random: Random,
  own?: readonly Hit[],
): Observation {
  const optics = opticsOf(link);
  const { ceiling } = optics;
  const wantedPower = own ? 0 : bitPower(link, bit);
  const arriving = own ? [...own, ...hits] : hits;
  const cells = new Array<number>(weightOf(link)).fill(wantedPower);
  if (ceiling === Infinity && !link.beatNoise) {
    for (const { cell, from, to, power } of arriving) {
      cells[cell] += (power * (to - from)) / TICKS_PER_CHIP;
    }
  } else {
    const byCell: Hit[][] = [];
    for (const hit of arriving) (byCell[hit.cell] ??= []).push(hit);
    byCell.forEach((inCell, cell) => {
      const phases = link.beatNoise ? inCell.map(() => 2 * Math.PI * random.uniform()) : null;
      cells[cell] = integrateCell(inCell, wantedPower, phases, ceiling);
    });
  }
  return { mai: totalEnergy(hits), levels: detectorLevels(optics, cells) };
}

/** The cell's clipped intensity over one chip. It is constant between the hits' edges. */
function integrateCell(
  hits: readonly Hit[],
  wantedPower: number,
  phases: readonly number[] | null,
  ceiling: number,
): number {
  let energy = 0;
  for (let now = 0; now < TICKS_PER_CHIP;) {
    let next = TICKS_PER_CHIP;
    let power = wantedPower;
    // The wanted pulse sets the phase that the others are measured from.
    let real = Math.sqrt(wantedPower);
    let imaginary = 0;
    for (let index = 0; index < hits.length; index++) {
      const hit = hits[index];
      if (hit.to <= now) continue;
      next = Math.min(next, hit.from > now ? hit.from : hit.to);
      if (hit.from > now) continue;
      power += hit.power;
      if (phases === null) continue;
      real += Math.sqrt(hit.power) * cos(phases[index]);
      imaginary += Math.sqrt(hit.power) * sin(phases[index]);
    }
    const intensity = phases === null ? power : real * real + imaginary * imaginary;
    energy += Math.min(intensity, ceiling) * (next - now);
    now = next;
  }
  return energy / TICKS_PER_CHIP;
}
