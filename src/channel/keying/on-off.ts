import type { Keying } from './keying.js';

/** The alphabet is nothing, or the user's word. */
export const ON_OFF: Keying = {
  name: 'on-off',
  symbols: 2,
  words: 1,
  assignedWords: 1,
  frameLength: 1,
  decision: 'threshold',
  alphabets: (assigned) => assigned,
  lights: (bit) => bit as 0 | 1,
};
