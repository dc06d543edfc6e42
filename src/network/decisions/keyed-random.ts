import { keyedWord, wordAt } from '../../math/hash.js';
import { cos, log } from '../../math/portable.js';
import { Random } from '../../math/random.js';

/** Under a transmission's key, its data lie from place 0 up, and these further keys below it. */
export const PURPOSE = { path: -1, noise: -2, beat: -3, carrier: -4, fade: -5 } as const;

/** A Gaussian's size is at most this when the first word drawn for it has so many leading zeros. */
const DEVIATION_BOUNDS = Float64Array.from({ length: 33 }, (_, zeros) =>
  Math.sqrt(2 * Math.LN2 * (zeros === 32 ? 65 : zeros + 1)),
);
const WORDS_PER_GAUSSIAN = 3;
/** The first of them holds a uniform number's leading bits. */
export const WORDS_PER_UNIFORM = 2;

/** No Gaussian from a `KeyedRandom` is larger. The true tail beyond it is below 1e-20. */
export const LARGEST_GAUSSIAN = DEVIATION_BOUNDS[32];

/**
 * Random numbers that are looked up rather than drawn in turn. What befalls one bit then does not
 * depend on which other bits were looked at, so a decider may skip bits and still match its twin.
 */
export class KeyedRandom extends Random {
  private key = 0;
  private place = 0;
  private drawn = 0;

  /** Turns to the start of the numbers for one index, such as a bit, under this key. */
  at(key: number, index: number): this {
    this.key = key;
    this.place = wordAt(key, index);
    this.drawn = 0;
    return this;
  }

  override uint32(): number {
    return this.word(this.drawn++);
  }

  override gaussian(): number {
    const tail = (this.uint32() + (this.uint32() + 0.5) / 2 ** 32) / 2 ** 32;
    return Math.sqrt(-2 * log(tail)) * cos((2 * Math.PI * this.uint32()) / 2 ** 32);
  }

  /** A bound on the size of the first `count` Gaussians here, for far less than drawing them. */
  deviationBound(count: number): number {
    let zeros = 0;
    for (let draw = 0; draw < count; draw++) {
      zeros = Math.max(zeros, Math.clz32(this.word(WORDS_PER_GAUSSIAN * draw)));
    }
    return DEVIATION_BOUNDS[zeros];
  }

  private word(draw: number): number {
    return keyedWord(this.key, this.place, draw) >>> 0;
  }
}
