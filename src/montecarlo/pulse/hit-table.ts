// One receiver's encounters, laid out for `kernels/hits.kernel.ts`.
import { TAP, type Encounter, type Encounters } from './encounters.js';

/** The size of a record, in doubles. A double's place may hold two u32. */
const SIZE = { pair: 3, encounter: 5, tap: 3 };

export interface HitTable {
  readonly numbers: Float64Array;
  readonly pairs: number;
  /** The offset of the wanted user's own pulses, in bytes. */
  readonly own: number;
  /** The largest chance of any interferer. */
  readonly most: number;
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
    let [pairs, most] = [0, 0];
    for (let other = 0; other < this.users; other++) {
      if (other === user) continue;
      const { chance, encounters, cumulative } = this.source.between(user, other);
      if (chance === 0) continue;
      const offset = this.append(encounters, cumulative);
      const at = SIZE.pair * pairs++;
      this.numbers[at] = chance;
      this.numbers[at + 1] = encounters.length;
      this.words[2 * at + 4] = offset;
      most = Math.max(most, chance);
    }
    const own = this.append([this.source.own(user)], [1]);
    const { numbers, end, mostHits } = this;
    return { numbers: numbers.subarray(0, end), pairs, own, most, mostHits };
  }

  /** Writes one sender's encounters and then their taps. It returns their offset, in bytes. */
  private append(encounters: readonly Encounter[], cumulative: readonly number[]): number {
    const first = this.reserve(SIZE.encounter * encounters.length);
    let mostTaps = 0;
    for (let index = 0; index < encounters.length; index++) {
      const { earliest, power, frames, taps } = encounters[index];
      const at = first + SIZE.encounter * index;
      let tapAt = this.reserve((SIZE.tap * taps.length) / TAP.size);
      const { numbers, words } = this;
      numbers[at] = cumulative[index];
      numbers[at + 1] = earliest;
      numbers[at + 2] = Math.sqrt(power);
      numbers[at + 3] = 1 << (this.source.bits * frames.length);
      words[2 * at + 8] = 8 * tapAt;
      words[2 * at + 9] = 8 * this.end;
      for (let tap = 0; tap < taps.length; tap += TAP.size, tapAt += SIZE.tap) {
        numbers[tapAt] = taps[tap + TAP.start];
        words[2 * tapAt + 2] = taps[tap + TAP.cell];
        words[2 * tapAt + 3] = taps[tap + TAP.mask];
        words[2 * tapAt + 4] = taps[tap + TAP.value];
      }
      mostTaps = Math.max(mostTaps, taps.length / TAP.size);
    }
    this.mostHits += mostTaps;
    return 8 * first;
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
