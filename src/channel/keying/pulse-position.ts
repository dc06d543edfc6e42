import { shifted, type PulseCode } from '../../codes/code.js';
import { range } from '../../math/sequences.js';
import { codeShift } from './code-shift.js';
import type { Keying } from './keying.js';

/** Symbol s is the user's word, s·T chips late in a frame of M·T. */
export function pulsePosition(symbols: number): Keying {
  return {
    ...codeShift(symbols),
    name: `${symbols}-PPM`,
    assignedWords: 1,
    frameLength: symbols,
    kinds: ['pulse'],
    alphabets(code: PulseCode) {
      const frame = { ...code, slots: symbols * code.slots };
      const codewords = code.codewords.flatMap((word) =>
        range(symbols).map((symbol) => shifted(word, frame, symbol * code.slots)),
      );
      return { ...frame, codewords };
    },
  };
}
