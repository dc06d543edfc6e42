import { memoize, oncePer } from '../../math/memoize.js';
import type { SpectralCode } from '../code.js';

/** How a code's words lie on one another. */
export interface Overlaps {
  /** The words that light each bin. */
  readonly holders: readonly (readonly number[])[];
  /** The least and the greatest weight of a word. */
  readonly lightest: number;
  readonly heaviest: number;
  /** The fewest and the most bins that two words share; 0 for a single word. */
  readonly least: number;
  readonly most: number;
  /** The first two words that share the most; null where none share any. */
  readonly closest: readonly [number, number] | null;
  /** For each word, how many of its bins no other word has. */
  readonly ownBins: readonly number[];
  /** The bins that this word shares with each other word. */
  sharedWith(word: number): Int32Array;
}

export const overlapsOf = oncePer(({ bins, words }: SpectralCode): Overlaps => {
  const holders = Array.from({ length: bins }, (): number[] => []);
  const shared = new Int32Array(words.length);
  let [least, most] = [Infinity, 0];
  let [lightest, heaviest] = [Infinity, 0];
  let closest: Overlaps['closest'] = null;
  words.forEach((word, index) => {
    [lightest, heaviest] = [Math.min(lightest, word.length), Math.max(heaviest, word.length)];
    shared.fill(0, 0, index);
    for (const bin of word) {
      for (const earlier of holders[bin]) shared[earlier]++;
      holders[bin].push(index);
    }
    for (let earlier = 0; earlier < index; earlier++) {
      least = Math.min(least, shared[earlier]);
      if (shared[earlier] > most) [most, closest] = [shared[earlier], [earlier, index]];
    }
  });
  const ownBins = words.map((word) => word.filter((bin) => holders[bin].length === 1).length);
  const sharedWith = memoize((word: number) => {
    const counts = new Int32Array(words.length);
    for (const bin of words[word]) for (const other of holders[bin]) counts[other]++;
    counts[word] = 0;
    return counts;
  });
  return {
    holders,
    lightest,
    heaviest,
    least: Math.min(least, most),
    most,
    closest,
    ownBins,
    sharedWith,
  };
});

/** Whether one gain on the bins outside a word, −λ/(ω − λ), cancels every other word. */
export function isBalanced(code: SpectralCode): boolean {
  const { least, most, lightest, heaviest } = overlapsOf(code);
  return least === most && (most === 0 || lightest === heaviest);
}
