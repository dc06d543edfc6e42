import { TICKS_PER_CHIP } from '../../channel/delays.js';
import { weightOf, type PulseLink } from '../../channel/link.js';
import { opticsOf } from '../../channel/pulse/optics.js';

/** The numbers kept for a hit. */
const [FROM, TO, POWER, REAL, IMAGINARY, NEXT, SIZE] = [0, 1, 2, 3, 4, 5, 6];

/** The hits on one receiver's cells, in memory that is used again: the fast form of `receiveHits`. */
export class CellHits {
  /** The cells that hold a hit: the first `litCount` entries. */
  readonly lit: Int32Array;
  litCount = 0;
  /** The hits' energy, in pulses. */
  mai = 0;
  /** Each cell's hits as a linked list that ends in −1. */
  private readonly first: Int32Array;
  private hits = new Float64Array(64 * SIZE);
  private end = 0;
  private readonly ceiling: number;
  private readonly beats: boolean;

  constructor(link: PulseLink) {
    this.lit = new Int32Array(weightOf(link));
    this.first = new Int32Array(weightOf(link)).fill(-1);
    this.ceiling = opticsOf(link).ceiling;
    this.beats = link.beatNoise;
  }

  clear(): void {
    for (let index = 0; index < this.litCount; index++) this.first[this.lit[index]] = -1;
    this.litCount = this.end = this.mai = 0;
  }

  /** Adds a pulse that starts `start` ticks after the cell does. Its field matters only with beat noise. */
  add(cell: number, start: number, power: number, real: number, imaginary: number): void {
    const from = start > 0 ? start : 0;
    const to = start < 0 ? start + TICKS_PER_CHIP : TICKS_PER_CHIP;
    if (from >= to || power === 0) return;
    if (this.end === this.hits.length) this.grow();
    const { hits, first, end } = this;
    if (first[cell] < 0) this.lit[this.litCount++] = cell;
    hits[end + FROM] = from;
    hits[end + TO] = to;
    hits[end + POWER] = power;
    hits[end + REAL] = real;
    hits[end + IMAGINARY] = imaginary;
    hits[end + NEXT] = first[cell];
    first[cell] = end;
    this.end = end + SIZE;
    this.mai += (power * (to - from)) / TICKS_PER_CHIP;
  }

  /** ∫ min(intensity, ceiling) dt over the cell, with a wanted pulse of this power and amplitude. */
  energyOf(cell: number, wantedPower: number, wantedField: number): number {
    const { hits, ceiling, beats } = this;
    let energy = 0;
    for (let now = 0; now < TICKS_PER_CHIP;) {
      let next = TICKS_PER_CHIP;
      let power = wantedPower;
      let real = wantedField;
      let imaginary = 0;
      for (let at = this.first[cell]; at >= 0; at = hits[at + NEXT] | 0) {
        const from = hits[at + FROM];
        const to = hits[at + TO];
        if (from > now) {
          if (from < next) next = from;
        } else if (to > now) {
          if (to < next) next = to;
          power += hits[at + POWER];
          real += hits[at + REAL];
          imaginary += hits[at + IMAGINARY];
        }
      }
      const intensity = beats ? real * real + imaginary * imaginary : power;
      energy += (intensity < ceiling ? intensity : ceiling) * (next - now);
      now = next;
    }
    return energy / TICKS_PER_CHIP;
  }

  private grow(): void {
    const hits = new Float64Array(2 * this.hits.length);
    hits.set(this.hits);
    this.hits = hits;
  }
}
