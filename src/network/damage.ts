import { mendable } from '../correction/block-code.js';
import type { Traffic } from './traffic.js';

/** What its wrong bits do to one transmission. */
export interface Damage {
  readonly bits: number;
  /** Keyed symbols. */
  readonly symbols: number;
  /** With `correction`: the words that cannot be mended, and the wrong bits in them. */
  readonly words: number;
  readonly bitsLeft: number;
  readonly isFatal: boolean;
}

const NONE: Damage = { bits: 0, symbols: 0, words: 0, bitsLeft: 0, isFatal: false };

/** `wrong` lists the wrong bits in order. */
export function damageOf(wrong: readonly number[], traffic: Traffic, keyedBits: number): Damage {
  if (wrong.length === 0) return NONE;
  const { correction, correctable } = traffic;
  const bits = wrong.length;
  const symbols = keyedBits === 1 ? bits : groupsOf(wrong, keyedBits).length;
  if (!correction) return { bits, symbols, words: 0, bitsLeft: 0, isFatal: bits > correctable };
  const { n, symbolBits } = correction;
  const failed = groupsOf(wrong, n * symbolBits).filter(
    (word) => groupsOf(word, symbolBits).length > mendable(correction),
  );
  const words = failed.length;
  return { bits, symbols, words, bitsLeft: failed.flat().length, isFatal: words > 0 };
}

/** The wrong bits of each run of `size` bits that has any. */
function groupsOf(wrong: readonly number[], size: number): number[][] {
  const groups: number[][] = [];
  let last = -1;
  for (const bit of wrong) {
    if (Math.floor(bit / size) !== last) groups.push([]);
    last = Math.floor(bit / size);
    groups.at(-1)!.push(bit);
  }
  return groups;
}
