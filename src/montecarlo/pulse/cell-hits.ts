import { TICKS_PER_CHIP } from '../../channel/path/delays.js';
import type { PulseReceiver } from '../../channel/pulse/correlators.js';

/** Where a hit's numbers are kept. Its light is its field or, without beat noise, its power and 0. */
const HIT = { from: 0, to: 1, real: 2, imaginary: 3, next: 4, size: 5 } as const;

/** The hits on one receiver's cells, in memory that is used again: the fast form of `integrateChip`. */
export class CellHits {
  /** Each cell's hits as a linked list that ends in −1. */
  private first = new Int32Array(0);
  private hits = new Float64Array(64 * HIT.size);
  private end = 0;
  /** When the intensity that was last asked for ends. */
  private until = 0.5;
  private readonly intensities: number[] = [];
  private readonly changesAt: number[] = [];

  constructor(private readonly beats: boolean) {}

  /** Empties each of these cells c for which bit c mod 32 of `changed` is set. The rest are then unusable. */
  clear(cells: number, changed: number): void {
    if (cells > this.first.length) this.first = new Int32Array(cells);
    for (let rest = changed; rest !== 0; rest &= rest - 1)
      for (let cell = lowestBit(rest); cell < cells; cell += 32) this.first[cell] = -1;
    this.end = 0;
  }

  /** Adds a pulse that starts `start` ticks after the cell does. */
  add(cell: number, start: number, real: number, imaginary: number): void {
    if (Math.abs(start) >= TICKS_PER_CHIP) return;
    if (this.end === this.hits.length) this.grow();
    const { hits, first, end } = this;
    hits[end + HIT.from] = start > 0 ? start : 0;
    hits[end + HIT.to] = start < 0 ? start + TICKS_PER_CHIP : TICKS_PER_CHIP;
    hits[end + HIT.real] = real;
    hits[end + HIT.imaginary] = imaginary;
    hits[end + HIT.next] = first[cell];
    first[cell] = end;
    this.end = end + HIT.size;
  }

  /** The energy of the cell's hits, each taken alone. */
  sumOf(cell: number): number {
    const { hits } = this;
    let energy = 0;
    for (let at = this.first[cell]; at >= 0; at = hits[at + HIT.next] | 0) {
      const power = this.intensityOf(hits[at + HIT.real], hits[at + HIT.imaginary]);
      energy += power * (hits[at + HIT.to] - hits[at + HIT.from]);
    }
    return energy / TICKS_PER_CHIP;
  }

  /** Writes ∫ min(intensity, ceiling) dt for each of the `changed` cells. */
  integrate(energies: number[], changed: number, ceiling: number): void {
    for (let rest = changed; rest !== 0; rest &= rest - 1) {
      for (let cell = lowestBit(rest); cell < energies.length; cell += 32) {
        let energy = 0;
        for (let now = 0; now < TICKS_PER_CHIP; now = this.until) {
          const intensity = this.intensityAt(cell, now);
          energy += (intensity < ceiling ? intensity : ceiling) * (this.until - now);
        }
        energies[cell] = energy / TICKS_PER_CHIP;
      }
    }
  }

  /** ∫ h·combine(intensities/h) dt for each detector, where h is the tracked fade. */
  combine({ cells, correlators }: PulseReceiver, fade: number): number[] {
    const { intensities, changesAt } = this;
    const levels: number[] = [];
    for (let now = 0, next; now < TICKS_PER_CHIP; now = next) {
      next = TICKS_PER_CHIP;
      for (let cell = 0; cell < cells.length; cell++) {
        if (now === 0 || changesAt[cell] === now) {
          intensities[cell] = this.intensityAt(cell, now) / fade;
          changesAt[cell] = this.until;
        }
        next = Math.min(next, changesAt[cell]);
      }
      const weight = (fade * (next - now)) / TICKS_PER_CHIP;
      let detector = 0;
      for (const { watched, combine } of correlators) {
        const output = combine(watched.map((cell) => intensities[cell]));
        for (const intensity of typeof output === 'number' ? [output] : output)
          levels[detector] = (levels[detector++] ?? 0) + weight * intensity;
      }
    }
    return levels;
  }

  /** It also sets `until`. */
  private intensityAt(cell: number, now: number): number {
    const { hits } = this;
    let until = TICKS_PER_CHIP;
    let real = 0;
    let imaginary = 0;
    for (let at = this.first[cell]; at >= 0; at = hits[at + HIT.next] | 0) {
      const from = hits[at + HIT.from];
      const to = hits[at + HIT.to];
      if (from > now) {
        if (from < until) until = from;
      } else if (to > now) {
        if (to < until) until = to;
        real += hits[at + HIT.real];
        imaginary += hits[at + HIT.imaginary];
      }
    }
    this.until = until;
    return this.intensityOf(real, imaginary);
  }

  private intensityOf(real: number, imaginary: number): number {
    return this.beats ? real * real + imaginary * imaginary : real;
  }

  private grow(): void {
    const hits = new Float64Array(2 * this.hits.length);
    hits.set(this.hits);
    this.hits = hits;
  }
}

export function lowestBit(mask: number): number {
  return 31 - Math.clz32(mask & -mask);
}

/** Writes the levels of a built-in receiver's detectors, from its cells' energies after clipping, which start at `first`. */
export function gatherCells(
  levels: number[],
  energies: ArrayLike<number>,
  first: number,
  { correlators }: PulseReceiver,
  detectorPerCell: boolean,
): void {
  let detector = 0;
  for (let index = 0; index < correlators.length; index++) {
    const { word } = correlators[index];
    let total = 0;
    for (let place = 0; place < word.length; place++) {
      if (detectorPerCell) levels[detector++] = energies[first + word[place]];
      else total += energies[first + word[place]];
    }
    if (!detectorPerCell) levels[detector++] = total;
  }
}
