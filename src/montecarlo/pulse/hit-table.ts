// One receiver's encounters, laid out for `kernels/hits.kernel.ts`.
import { TAP, type Encounter, type Encounters } from './encounters.js';

/** The size of a record, in doubles. A double's place may hold two u32. */
const SIZE = { pair: 1, encounter: 4, tap: 3 };

export interface HitTable {
  readonly numbers: Float64Array;
  readonly pairs: number;
  /** The offset of the wanted user's own pulses, in bytes. */
  readonly own: number;
  /** The most records of encounters that any interferer has, and the chance of each. */
  readonly most: number;
  readonly each: number;
  /** The most hits that one trial can have. */
  readonly mostHits: number;
}

/** Each pair is written as it is found: holding all of them at once costs more than finding them. */
export class HitTableWriter {
  private numbers = new Float64Array(0);
  private words = new Uint32Array(0);
  private end = 0;
  private mostHits = 0;

  constructor(
    private readonly source: Encounters,
    private readonly users: number,
  ) {}

  /** The next call overwrites the table's `numbers`. */
  write(user: number): HitTable {
    this.end = this.mostHits = 0;
    this.reserve(SIZE.pair * this.users);
    // Where a 0 is dark, an encounter is cut in two by its last bit, and a half with no 1 is left out.
    const parts = this.source.zeroIsDark ? 2 : 1;
    let [pairs, most] = [0, 0];
    for (let other = 0; other < this.users; other++) {
      if (other === user) continue;
      const encounters = this.source.list(user, other);
      if (encounters.length === 0) continue;
      const { offset, count } = this.append(encounters, parts);
      this.words[2 * pairs] = count;
      this.words[2 * pairs++ + 1] = offset;
      most = Math.max(most, count);
    }
    const own = this.append([this.source.own(user)], 1).offset;
    const { numbers, end, mostHits } = this;
    return {
      numbers: numbers.subarray(0, end),
      pairs,
      own,
      most,
      each: this.source.each / parts,
      mostHits,
    };
  }

  /** Writes one sender's records and then their taps. The offset is in bytes. */
  private append(
    encounters: readonly Encounter[],
    parts: number,
  ): { offset: number; count: number } {
    const first = this.reserve(SIZE.encounter * parts * encounters.length);
    let [at, mostTaps] = [first, 0];
    for (const { earliest, power, frames, taps } of encounters) {
      let tapAt = this.reserve((SIZE.tap * taps.length) / TAP.size);
      const { numbers, words } = this;
      const patterns = (1 << (this.source.bits * frames.length)) / parts;
      for (let part = patterns === 1 ? 1 : 0; part < parts; part++, at += SIZE.encounter) {
        numbers[at] = earliest;
        numbers[at + 1] = Math.sqrt(power);
        words[2 * at + 4] = part * patterns;
        words[2 * at + 5] = patterns;
        words[2 * at + 6] = 8 * tapAt;
        words[2 * at + 7] = 8 * this.end;
      }
      for (let tap = 0; tap < taps.length; tap += TAP.size, tapAt += SIZE.tap) {
        numbers[tapAt] = taps[tap + TAP.start];
        words[2 * tapAt + 2] = taps[tap + TAP.cell];
        words[2 * tapAt + 3] = taps[tap + TAP.mask];
        words[2 * tapAt + 4] = taps[tap + TAP.value];
      }
      mostTaps = Math.max(mostTaps, taps.length / TAP.size);
    }
    this.mostHits += mostTaps;
    return { offset: 8 * first, count: (at - first) / SIZE.encounter };
  }

  /** Adds room for this many doubles, and returns the place of the first. */
  private reserve(count: number): number {
    this.end += count;
    if (this.end > this.numbers.length) {
      const words = new Uint32Array(4 * this.end);
      words.set(this.words);
      [this.words, this.numbers] = [words, new Float64Array(words.buffer)];
    }
    return this.end - count;
  }
}
