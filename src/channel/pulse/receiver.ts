// What a pulse receiver's detectors gather over one chip.
import { cos, sin } from '../../math/portable.js';
import type { Random } from '../../math/random.js';
import { TICKS_PER_CHIP } from '../path/delays.js';
import type { PulseReceiver } from './correlators.js';
import type { Hit } from './hits.js';

/** The light in a receiver's cells. */
export interface CellLight {
  readonly hits: readonly Hit[];
  /** How many of the first hits set the phase that the others in their cell are measured from. */
  readonly inPhase: number;
  /** Only where pulses add as fields: the source of the others' phases, drawn cell by cell. */
  readonly phases: Random | null;
}

interface Wave extends Hit {
  readonly real: number;
  readonly imaginary: number;
}

/**
 * ∫ h·combine(intensities/h) dt for each detector of each correlator, where h is the tracked fade.
 * The intensities are constant between the hits' edges.
 */
export function integrateChip(receiver: PulseReceiver, light: CellLight, fade = 1): number[] {
  const unit = fade || 1;
  const byCell = wavesByCell(receiver.cells.length, light);
  const levels: number[] = [];
  const intensities = byCell.map(() => 0);
  const changesAt = byCell.map(() => 0);
  for (let now = 0; now < TICKS_PER_CHIP;) {
    let next = TICKS_PER_CHIP;
    for (let cell = 0; cell < byCell.length; cell++) {
      if (changesAt[cell] === now) {
        intensities[cell] = intensityAt(byCell[cell], now, light.phases !== null) / unit;
        changesAt[cell] = nextEdge(byCell[cell], now);
      }
      next = Math.min(next, changesAt[cell]);
    }
    const weight = (unit * (next - now)) / TICKS_PER_CHIP;
    let detector = 0;
    for (const { watched, combine } of receiver.correlators) {
      const output = combine(watched.map((cell) => intensities[cell]));
      for (const intensity of typeof output === 'number' ? [output] : output)
        levels[detector] = (levels[detector++] ?? 0) + weight * intensity;
    }
    now = next;
  }
  return levels;
}

/** For each correlator, Σ 2e/(1 + e) over its word's cells, with e the mean energy: about the cells lit. */
export function litCells(
  { cells, correlators }: PulseReceiver,
  hits: readonly Hit[],
  fade = 1,
): number[] {
  const energies = cells.map(() => 0);
  for (const { cell, from, to, power } of hits)
    energies[cell] += (power * (to - from)) / (TICKS_PER_CHIP * (fade || 1));
  return correlators.map(({ word }) =>
    word.reduce((lit, cell) => lit + (2 * energies[cell]) / (1 + energies[cell]), 0),
  );
}

function wavesByCell(cells: number, { hits, inPhase, phases }: CellLight): Wave[][] {
  const places: number[][] = [];
  for (let cell = 0; cell < cells; cell++) places.push([]);
  hits.forEach(({ cell }, place) => places[cell].push(place));
  return places.map((inCell) =>
    inCell.map((place) => {
      const { cell, from, to, power } = hits[place];
      const phase = phases && place >= inPhase ? 2 * Math.PI * phases.uniform() : 0;
      const amplitude = Math.sqrt(power);
      return {
        cell,
        from,
        to,
        power,
        real: amplitude * cos(phase),
        imaginary: amplitude * sin(phase),
      };
    }),
  );
}

function intensityAt(waves: readonly Wave[], now: number, beats: boolean): number {
  let [power, real, imaginary] = [0, 0, 0];
  for (const wave of waves) {
    if (wave.from > now || wave.to <= now) continue;
    power += wave.power;
    real += wave.real;
    imaginary += wave.imaginary;
  }
  return beats ? real * real + imaginary * imaginary : power;
}

function nextEdge(hits: readonly Hit[], now: number): number {
  let next = TICKS_PER_CHIP;
  for (const { from, to } of hits) if (to > now) next = Math.min(next, from > now ? from : to);
  return next;
}
