// The first stage of the chain: how a user's words carry symbols.
import type { Code } from '../../codes/code.js';
import { chipsPerBit, type Kind } from '../../codes/kinds.js';
import { oncePer } from '../../math/memoize.js';
import { TICKS_PER_CHIP } from '../path/delays.js';
import type { Link } from '../link.js';
import { codeShift } from './code-shift.js';
import { ON_OFF } from './on-off.js';
import { pulsePosition } from './pulse-position.js';

export interface Keying {
  /** Such as "4-PPM". */
  readonly name: string;
  /** M, a power of two. Symbol s carries the bits of s. */
  readonly symbols: number;
  /** The words in a user's alphabet. Its receiver has a correlator for each. */
  readonly words: number;
  /** The words that a user takes from the code. */
  readonly assignedWords: number;
  /** The frame's length, in those of an assigned word. */
  readonly frameLength: number;
  readonly decision: 'threshold' | 'largest';
  /** The kinds of code that it serves; all by default. */
  readonly kinds?: readonly Kind[];
  /** Every user's alphabet in turn, over the frame. */
  alphabets(assigned: Code): Code;
  /** 1 where the symbol lights this word of the alphabet. */
  lights(symbol: number, word: number): 0 | 1;
}

/** The keyings besides on-off, each from its number of symbols. */
export const KEYINGS = { ppm: pulsePosition, codeShift } satisfies Record<
  string,
  (symbols: number) => Keying
>;

export type KeyingName = keyof typeof KEYINGS;
/** Such as { ppm: 4 }. A link without one is keyed on-off. */
export type KeyingSetting = { [Name in KeyingName]: Readonly<Record<Name, number>> }[KeyingName];

const keyingFor = oncePer((setting: KeyingSetting): Keying => {
  const [[name, symbols]] = Object.entries(setting);
  return KEYINGS[name as KeyingName](symbols);
});

export function keyingOf({ keying }: { readonly keying?: KeyingSetting }): Keying {
  return keying ? keyingFor(keying) : ON_OFF;
}

export function bitsPerSymbol(link: { readonly keying?: KeyingSetting }): number {
  return 31 - Math.clz32(keyingOf(link).symbols);
}

/** The words on the fibre. User n has those from n·`words` on. */
export const alphabetsOf = oncePer((link: Link) => keyingOf(link).alphabets(link.code)) as <
  Of extends Link,
>(
  link: Of,
) => Of['code'];

export function frameChips(link: Link): number {
  return keyingOf(link).frameLength * chipsPerBit(link.code);
}

export function frameTicks(link: Link): number {
  return frameChips(link) * TICKS_PER_CHIP;
}
