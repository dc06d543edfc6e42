import type { Keying } from './keying.js';

/** Symbol s is the s-th of the user's M words. */
export function codeShift(symbols: number): Keying {
  return {
    name: `${symbols}-code shift`,
    symbols,
    words: symbols,
    assignedWords: symbols,
    frameLength: 1,
    decision: 'largest',
    alphabets: (assigned) => assigned,
    lights: (symbol, word) => (symbol === word ? 1 : 0),
  };
}
