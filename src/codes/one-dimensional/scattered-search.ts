import { mod } from '../../math/integers.js';
import { Random } from '../../math/random.js';
import { sorted, type Block } from '../greedy-packing.js';

/** Steps that one search may take. A count, not a time, so every machine finds the same code. */
const EFFORT = 20_000_000;
/** A short code has few words to try, and is full long before that. */
const EFFORT_PER_SLOT = 10_000;
const DRAW_COST = 10;

/**
 * A code for any κ, grown from random pulses. It files words by their gaps rather than by their
 * shifts, so it stays quick at lengths where a search in dictionary order stalls.
 */
export function scatteredCode(length: number, weight: number, kappa: number): Block[] {
  const random = new Random('ooc-1d', length, weight, kappa);
  const words: Block[] = [];
  /** For each gap, where it starts in each word that has it: word × length + slot. */
  const startsOf = new Map<number, number[]>();
  const effort = Math.min(EFFORT, EFFORT_PER_SLOT * length);
  let steps = 0;

  /** Whether no shift of an earlier word holds `next` and κ of the partial word's pulses. */
  const avoidsOthers = (partial: Block, next: number): boolean => {
    const hits = new Map<number, number>();
    return partial.every((slot) =>
      (startsOf.get(mod(next - slot, length)) ?? []).every((start) => {
        const shiftedWord = start - (start % length) + mod((start % length) - slot, length);
        const shared = (hits.get(shiftedWord) ?? 0) + 1;
        hits.set(shiftedWord, shared);
        steps += 4;
        return shared < kappa;
      }),
    );
  };

  const repeats = new Int32Array(length);
  const avoidsItself = (partial: Block, next: number): boolean => {
    const gaps = partial.flatMap((slot) => [mod(next - slot, length), mod(slot - next, length)]);
    for (const gap of gaps) repeats[gap]++;
    if (gaps.every((gap) => gap !== 0 && repeats[gap] <= kappa)) return true;
    for (const gap of gaps) repeats[gap]--;
    return false;
  };

  while (steps < effort) {
    const word = [0];
    for (let tries = 0; tries < length && word.length < weight && steps < effort; tries++) {
      const next = random.below(length);
      steps += DRAW_COST * word.length;
      if (avoidsOthers(word, next) && avoidsItself(word, next)) word.push(next);
    }
    for (const from of word) {
      for (const gap of word.map((to) => mod(to - from, length))) {
        repeats[gap] = 0;
        if (word.length < weight || gap === 0) continue;
        if (!startsOf.has(gap)) startsOf.set(gap, []);
        startsOf.get(gap)!.push(words.length * length + from);
      }
    }
    steps += DRAW_COST * word.length ** 2;
    if (word.length === weight) words.push(sorted(word));
  }
  return words;
}
