import type { Coincidences } from '../../../channel/pulse/coincidences.js';
import type { PartialCorrelation } from '../../../channel/pulse/partial-correlation.js';
import { Random } from '../../../math/random.js';

/** A delay's state is 8·(the earlier bit's hits) + the later bit's, with fewer than 8 of each. */
const PILE = 8;
const STATES = PILE * PILE;

/** Two random words for each pair of states at a chip's ends, and zeros for a dark chip. */
const HASH_WORDS = hashWords(new Random('distribution signatures'));

function hashWords(random: Random): Int32Array {
  const words = new Int32Array(2 * STATES * STATES);
  // The two bits play the same part, so their order is dropped.
  const mirror = (state: number): number => PILE * (state % PILE) + Math.floor(state / PILE);
  for (let chip = 1; chip < STATES * STATES; chip++) {
    const twin = STATES * mirror(Math.floor(chip / STATES)) + mirror(chip % STATES);
    for (const half of [0, 1])
      words[2 * chip + half] = twin < chip ? words[2 * twin + half] : random.uint32();
  }
  return words;
}

/**
 * A 53-bit hash of what a pair's distribution under uniform delays depends on. Most pairs share a few
 * distributions, and this finds a known one at a small part of the cost of building it. It is a sum of
 * random words, one for each chip, so two distributions collide with a chance of about 2⁻⁵³ whatever
 * their pattern; arithmetic mixing lets patterns through.
 */
export class PairSignatures {
  private readonly slots: number;
  private readonly coincidences: Coincidences;
  /** For each polarization, the state at each delay from 0 to a whole bit. All 0 between calls. */
  private readonly states: Uint8Array;
  private low = 0;
  private high = 0;

  constructor({ slots, shifts, coincidences }: PartialCorrelation) {
    this.slots = slots;
    this.coincidences = coincidences;
    this.states = new Uint8Array(shifts + shifts / slots);
  }

  /** null where hits pile too high. */
  of(user: number, other: number, asynchronous: boolean): number | null {
    const count = this.coincidences.list(user, other);
    const fits = asynchronous ? this.sumOverChips(count) : this.sumOverDelays(count);
    const { slots, states } = this;
    const { lags, swaps } = this.coincidences;
    for (let index = 0; index < count; index++)
      states[swaps[index] * (slots + 1) + lags[index] + (slots & (lags[index] >> 31))] = 0;
    states[slots] = states[states.length - 1] = 0;
    return fits ? (this.high >>> 11) * 2 ** 32 + (this.low >>> 0) : null;
  }

  /** Each hit replaces the word of its delay. */
  private sumOverDelays(count: number): boolean {
    const { slots, states } = this;
    const { lags, swaps } = this.coincidences;
    let low = 0;
    let high = 0;
    for (let index = 0; index < count; index++) {
      // All ones where the pulse must come from the earlier bit; a branch would be a coin toss.
      const wraps = lags[index] >> 31;
      const at = swaps[index] * (slots + 1) + lags[index] + (slots & wraps);
      const before = states[at];
      const after = before + 1 + ((PILE - 1) & wraps);
      if (overflows(before, after)) return false;
      states[at] = after;
      const from = 2 * (STATES + 1) * before;
      const to = 2 * (STATES + 1) * after;
      low = (low + HASH_WORDS[to] - HASH_WORDS[from]) | 0;
      high = (high + HASH_WORDS[to + 1] - HASH_WORDS[from + 1]) | 0;
    }
    this.low = low;
    this.high = high;
    return true;
  }

  /** Each hit replaces the words of the chips on either side of its delay. */
  private sumOverChips(count: number): boolean {
    const { slots, states } = this;
    const { lags, swaps } = this.coincidences;
    this.low = this.high = 0;
    for (let index = 0; index < count; index++) {
      const wraps = lags[index] >> 31;
      const first = swaps[index] * (slots + 1);
      const delay = lags[index] + (slots & wraps);
      const at = first + delay;
      const before = states[at];
      const after = before + 1 + ((PILE - 1) & wraps);
      if (overflows(before, after)) return false;
      states[at] = after;
      this.replace(STATES * before + states[at + 1], STATES * after + states[at + 1]);
      // At a delay of a whole bit, the earlier bit stands where the later one began.
      const end = delay === 0 ? first + slots : at;
      const was = delay === 0 ? states[end] : before;
      if (delay === 0) states[end] += PILE;
      this.replace(STATES * states[end - 1] + was, STATES * states[end - 1] + states[end]);
    }
    return true;
  }

  private replace(from: number, to: number): void {
    this.low = (this.low + HASH_WORDS[2 * to] - HASH_WORDS[2 * from]) | 0;
    this.high = (this.high + HASH_WORDS[2 * to + 1] - HASH_WORDS[2 * from + 1]) | 0;
  }
}

function overflows(before: number, after: number): boolean {
  return after >= STATES || (after & (PILE - 1)) < (before & (PILE - 1));
}
