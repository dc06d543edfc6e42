// Searches for codes with κ = 1: words among which no cyclic gap between two pulses occurs twice.
import { finiteField } from '../../math/field.js';
import { isPrime } from '../../math/integers.js';
import { Random } from '../../math/random.js';
import { range } from '../../math/sequences.js';
import { sorted, type Block } from '../greedy-packing.js';

/** Steps that one search may take. A count, not a time, so every machine finds the same code. */
const EFFORT = 5_000_000;
const EFFORT_PER_SLOT = 40;
const FREE = -1;

/**
 * Wilson's method, for a prime T = 1 mod ω(ω − 1). A word whose gaps fall in different cosets of
 * the multiplicative group uses, with its multiples, every gap once.
 */
export function multiplierCode(length: number, weight: number): Block[] {
  const cosets = (weight * (weight - 1)) / 2;
  if (!isPrime(length) || (length - 1) % (2 * cosets) !== 0) return [];
  const field = finiteField(length);
  const used = new Uint8Array(cosets);
  const word = [0];
  let steps = 0;
  const grow = (): boolean => {
    if (word.length === weight) return true;
    for (let next = word[word.length - 1] + 1; next < length && steps < EFFORT; next++) {
      const taken: number[] = [];
      for (const place of word) {
        const coset = field.log(next - place) % cosets;
        steps++;
        if (used[coset]) break;
        used[coset] = 1;
        taken.push(coset);
      }
      if (taken.length === word.length) {
        word.push(next);
        if (grow()) return true;
        word.pop();
      }
      for (const coset of taken) used[coset] = 0;
    }
    return false;
  };
  if (!grow()) return [];
  return range((length - 1) / (2 * cosets)).map((index) =>
    sorted(word.map((place) => field.multiply(place, field.exp(index * cosets)))),
  );
}

/** Hill climbing: each new word uses free gaps, and at worst those of one word that it replaces. */
class GapPacking {
  readonly words: Block[] = [];
  steps = 0;
  /** The word that uses each gap up to T/2. */
  private readonly owner: Int32Array;
  /** The last attempt whose word used each gap. */
  private readonly claimedIn: Int32Array;
  private attempt = 0;

  constructor(
    private readonly length: number,
    private readonly weight: number,
    private readonly random: Random,
  ) {
    this.owner = new Int32Array(length).fill(FREE);
    this.claimedIn = new Int32Array(length);
  }

  improve(): void {
    const first = this.freeGap();
    if (!this.tryWord(first, false)) this.tryWord(first, true);
  }

  private gap(a: number, b: number): number {
    const apart = Math.abs(a - b);
    return Math.min(apart, this.length - apart);
  }

  private freeGap(): number {
    for (;;) {
      const gap = 1 + this.random.below((this.length - 1) >> 1);
      this.steps++;
      if (this.owner[gap] === FREE) return gap;
    }
  }

  private tryWord(first: number, mayReplace: boolean): boolean {
    const { length, weight, owner, claimedIn } = this;
    const attempt = ++this.attempt;
    const word = [0, first];
    claimedIn[first] = attempt;
    let replaced = FREE;
    let next = this.random.below(length);
    for (let left = length; left > 0 && word.length < weight; left--) {
      if (++next === length) next = 0;
      let rival = replaced;
      let fitted = 0;
      for (; fitted < word.length; fitted++) {
        const gap = this.gap(next, word[fitted]);
        if (gap === 0 || 2 * gap === length || claimedIn[gap] === attempt) break;
        if (mayReplace && rival === FREE) rival = owner[gap];
        if (owner[gap] !== FREE && owner[gap] !== rival) break;
        claimedIn[gap] = attempt;
      }
      this.steps += fitted + 1;
      if (fitted === word.length) {
        word.push(next);
        replaced = rival;
      } else {
        while (fitted > 0) claimedIn[this.gap(next, word[--fitted])] = 0;
      }
    }
    if (word.length < weight) return false;
    if (replaced !== FREE) this.assign(this.words[replaced], FREE);
    const index = replaced === FREE ? this.words.length : replaced;
    this.words[index] = word;
    this.assign(word, index);
    return true;
  }

  private assign(word: Block, index: number): void {
    for (const a of word) for (const b of word) if (a < b) this.owner[this.gap(a, b)] = index;
  }
}

/** As many words as a seeded search finds, up to `goal`. */
export function climbedCode(length: number, weight: number, goal: number): Block[] {
  const packing = new GapPacking(length, weight, new Random('ooc-1d', length, weight));
  const effort = EFFORT + EFFORT_PER_SLOT * length;
  while (packing.words.length < goal && packing.steps < effort) packing.improve();
  return packing.words.map(sorted);
}
