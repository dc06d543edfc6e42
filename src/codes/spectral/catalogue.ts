import type { SpectralFamily } from '../family.js';
import { hadamard, mfh, mqc, mSequence, projective } from './designs.js';
import { dw, edw, ks, md, mdw, zcc } from './groups.js';

export const SPECTRAL_FAMILIES: readonly SpectralFamily[] = [
  hadamard,
  mSequence,
  mqc,
  mfh,
  projective,
  mdw,
  md,
  dw,
  edw,
  ks,
  zcc,
];

const AS_A_FILE =
  'Save the paper\'s matrix of 0 and 1, a row to a word, and use { file: code.csv, bins: N }, or --bins N with "codes verify".';

/** Names in papers that are no family's, without their case, punctuation, "sac" and "code". */
const OTHER_NAMES: readonly [RegExp, string][] = [
  [/^(zcc|zerocrosscorrelation)$/, 'Use sac-zcc.'],
  [/^(ks|khazanisyed)$/, 'Use sac-ks.'],
  [/^(dw|doubleweight)$/, 'Use sac-dw.'],
  [/^(edw|enhanceddoubleweight)$/, 'Use sac-edw.'],
  [/^(rd|randomdiagonal)$/, `A random diagonal code's words are its author's choice. ${AS_A_FILE}`],
  [/^(ms|multiservice)$/, `A multi-service code's groups are its author's choice. ${AS_A_FILE}`],
  [
    /^(bibd|balancedincompleteblockdesign)$/,
    `The BIBD of a projective plane is sac-projective. For any other: ${AS_A_FILE}`,
  ],
];

/** What to do about a spectral code that papers know by this name. */
export function spectralAdvice(name: string): string | undefined {
  const plain = name.toLowerCase().replace(/^sac|codes?$|[^a-z]/g, '');
  return OTHER_NAMES.find(([known]) => known.test(plain))?.[1];
}
