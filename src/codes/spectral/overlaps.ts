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

/** Fills `counts`, all 0, with the bins that a word shares with each of the first `counts.length`. */
type SharedCounter = (word: number, counts: Int32Array) => void;

function bitCount(bits: number): number {
  const pairs = bits - ((bits >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** For dense words, such as Hadamard's, 32 bins at a time. */
function countingByMasks({ bins, words }: SpectralCode): SharedCounter {
  const masks = words.map((word) => {
    const mask = new Int32Array(Math.ceil(bins / 32));
    for (const bin of word) mask[bin >> 5] |= 1 << (bin & 31);
    return mask;
  });
  return (word, counts) => {
    const own = masks[word];
    for (let other = 0; other < counts.length; other++) {
      const mask = masks[other];
      let count = 0;
      for (let at = 0; at < own.length; at++) count += bitCount(own[at] & mask[at]);
      counts[other] = count;
    }
  };
}

function countingByHolders({ words }: SpectralCode, holders: Overlaps['holders']): SharedCounter {
  return (word, counts) => {
    for (const bin of words[word]) {
      for (const other of holders[bin]) {
        if (other >= counts.length) break;
        counts[other]++;
      }
    }
  };
}

export const overlapsOf = oncePer((code: SpectralCode): Overlaps => {
  const { bins, words } = code;
  const holders = Array.from({ length: bins }, (): number[] => []);
  let [lightest, heaviest] = [Infinity, 0];
  words.forEach((word, index) => {
    [lightest, heaviest] = [Math.min(lightest, word.length), Math.max(heaviest, word.length)];
    for (const bin of word) holders[bin].push(index);
  });
  const isDense = 4 * lightest > bins;
  const countShared = isDense ? countingByMasks(code) : countingByHolders(code, holders);

  const shared = new Int32Array(words.length);
  let [least, most] = [Infinity, 0];
  let closest: Overlaps['closest'] = null;
  for (let index = 1; index < words.length; index++) {
    countShared(index, shared.subarray(0, index).fill(0));
    for (let earlier = 0; earlier < index; earlier++) {
      least = Math.min(least, shared[earlier]);
      if (shared[earlier] > most) [most, closest] = [shared[earlier], [earlier, index]];
    }
  }
  const ownBins = words.map((word) => word.filter((bin) => holders[bin].length === 1).length);
  const sharedWith = memoize((word: number) => {
    const counts = new Int32Array(words.length);
    countShared(word, counts);
    counts[word] = 0;
    return counts;
  });
  least = Math.min(least, most);
  return { holders, lightest, heaviest, least, most, closest, ownBins, sharedWith };
});

/** Whether one gain on the bins outside a word, −λ/(ω − λ), cancels every other word. */
export function isBalanced(code: SpectralCode): boolean {
  const { least, most, lightest, heaviest } = overlapsOf(code);
  return least === most && (most === 0 || lightest === heaviest);
}
