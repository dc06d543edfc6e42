import type { PhaseCode, PhaseSequence } from '../code.js';
import type { PhaseConstruction } from '../family.js';
import type { CodeKind } from '../kind.js';
import { apparentUnit } from './units.js';

export const phaseCodes: CodeKind<PhaseCode, PhaseConstruction, PhaseSequence> = {
  name: 'phase',
  wordsName: 'sequences',
  mostListed: 3_000_000,

  wordsOf: (code) => code.sequences,
  withWords: (code, sequences) => ({ ...code, sequences }),
  chipsPerBit: (code) => code.modes,
  measureCorrelation: () => null,

  toJson: ({ modes, sequences }) => ({ modes, sequences: sequences.map((phases) => [...phases]) }),
  fileKeys: ({ sequences }) => (apparentUnit(sequences) === 'radians' ? {} : { unit: 'radians' }),
  fromJson: (json) =>
    'modes' in json ? { kind: 'phase', modes: json.modes, sequences: json.sequences } : null,

  codeOf: ({ modes }, sequences) => ({ kind: 'phase', modes, sequences }),
  constructionOf: ({ modes }, words) => ({ kind: 'phase', family: 'file', modes, ...words }),
  wordLength: ({ modes }) => modes,

  infoOf: ({ modes }) => ({ modes }),
  describes: ({ modes }) => modes !== null,
  label: ({ family, modes }) => `${family} K=${modes}`,
};
