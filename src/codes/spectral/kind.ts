import { InputError } from '../../errors.js';
import { LIMITS } from '../../limits.js';
import type { SpectralCode, SpectralWord } from '../code.js';
import type { SpectralConstruction } from '../family.js';
import type { CodeKind } from '../kind.js';
import { overlapsOf } from './overlaps.js';

export const spectralCodes: CodeKind<SpectralCode, SpectralConstruction, SpectralWord> = {
  name: 'spectral',
  wordsName: 'words',
  mostListed: 4_000_000,

  wordsOf: (code) => code.words,
  withWords: (code, words) => ({ ...code, words }),
  // A word is sent for the whole bit.
  chipsPerBit: () => 1,
  weightsOf: (code) => code.words.map(({ length }) => length),
  measureCorrelation: (code) => ({
    codewords: code.words.length,
    maxAutocorrelation: 0,
    maxCrossCorrelation: overlapsOf(code).most,
  }),

  toJson: ({ bins, words }) => ({ bins, words: words.map((word) => [...word]) }),
  fromJson: (json) =>
    'bins' in json ? { kind: 'spectral', bins: json.bins, words: json.words } : null,

  codeOf: ({ bins }, words) => ({ kind: 'spectral', bins, words }),
  constructionOf: ({ bins, words: listed }, words) => ({
    kind: 'spectral',
    family: 'file',
    bins,
    weight: listed.reduce((most, { length }) => Math.max(most, length), 0),
    kappa: null,
    ...words,
  }),
  wordLength: ({ weight }) => weight,
  checkSimulable({ weight }) {
    if (weight <= LIMITS.weight) return;
    const problem = `a simulated word may light ${LIMITS.weight} bins, and these light ${weight}. Use a smaller code.`;
    throw new InputError(problem, { key: 'bins' });
  },

  infoOf: ({ bins, weight, kappa }) => ({ bins, weight, kappa }),
  describes: ({ bins }) => bins !== undefined,
  label: ({ family, bins, weight, growsWithUsers }) =>
    `${family}${growsWithUsers ? '' : ` N=${bins}`} ω=${weight}`,
};
