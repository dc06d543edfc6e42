// The theory of pulse-position and code-shift keying.
import { PULSES, USER_CLASSES, WHOLE_CHIP_DELAYS } from '../../../channel/features.js';
import { keyingOf } from '../../../channel/keying/keying.js';
import { detectorOf } from '../../../channel/kinds.js';
import type { PulseLink } from '../../../channel/link.js';
import { oncePer } from '../../../math/memoize.js';
import type { ErrorFreeProof, ExactMethod, RateFormula } from '../../method.js';
import { ANY_DETECTOR, EXACT_BUDGET, UNRESOLVED } from '../methods.js';
import { isSettled, rivalWins } from './rival-wins.js';

/** A bound is worth less than a rate. */
const BOUND_BUDGET = 1e9;

const KEYED = {
  handles: [
    'correlator',
    'ppm',
    'codeShift',
    ...PULSES,
    ...WHOLE_CHIP_DELAYS,
    ...ANY_DETECTOR,
    ...USER_CLASSES,
    'extinctionDb',
    'activity',
  ],
  limit: (link: PulseLink) => (link.keying ? null : 'a keying'),
} as const;

const isBinary = (link: PulseLink): boolean => keyingOf(link).symbols === 2;
const winsFor = oncePer((link: PulseLink) =>
  rivalWins(link, { left: isBinary(link) ? EXACT_BUDGET : BOUND_BUDGET }),
);

export const twoWords: ExactMethod = {
  ...KEYED,
  name: 'two words together',
  limit: (link: PulseLink) => KEYED.limit(link) ?? (isBinary(link) ? null : 'two symbols'),
  errorRate(link: PulseLink) {
    const wins = winsFor(link);
    return (wins && isSettled(wins) && wins.rate) || UNRESOLVED;
  },
  byUser: (link: PulseLink) => winsFor(link)?.byUser ?? null,
};

export const noRivalProof: ErrorFreeProof = {
  ...KEYED,
  name: 'no rival draws level',
  proves(link: PulseLink) {
    const wins = detectorOf(link).noisy ? null : winsFor(link);
    return wins !== null && wins.rate + wins.dropped === 0;
  },
};

export const unionBound: RateFormula = {
  ...KEYED,
  name: 'union bound',
  errorRate(link: PulseLink) {
    const wins = winsFor(link);
    // The margins cover the integral over the noise, and underflow.
    return wins && Math.min(1, (wins.rate + wins.dropped) * (1 + 1e-4) + 1e-300);
  },
};
