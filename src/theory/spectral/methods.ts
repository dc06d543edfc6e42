// The theory of spectral-amplitude codes, each method with the features that it handles.
import { SPECTRA, UNEQUAL_POWERS } from '../../channel/features.js';
import type { SpectralLink } from '../../channel/link.js';
import { hearsOthers } from '../../channel/spectral/decoder.js';
import { oncePer } from '../../math/memoize.js';
import { sum } from '../../math/sequences.js';
import type { ExactMethod, MaiTheory, TextbookFormula } from '../method.js';
import { hasUnitGains, meanMixtureByCount, mixturesByCount } from './counts.js';
import { bestThreshold, errorRates } from './mixture.js';
import { maiMoments } from './moments.js';
import { hasFewPatterns, mixturesByPattern } from './patterns.js';
import { textbookRates } from './textbook.js';

const LOWEST_RATE = 1e-300;
/** Up to this many users, even Hadamard codes have every pattern summed. */
const MOST_USERS_BY_PATTERN = 13;
const FEW_USERS = 'about 16 users or fewer, so that their data patterns can be summed';

const ANY_USERS = [...SPECTRA, 'asynchronous', ...UNEQUAL_POWERS, 'class-powers'] as const;

function meanOf(rates: readonly number[] | null): ReturnType<ExactMethod['errorRate']> {
  if (rates === null) return { failure: 'the data have too many distinct patterns to sum' };
  const rate = sum(rates) / rates.length;
  if (Number.isNaN(rate)) return { failure: 'its integral would take too long to settle' };
  return rate >= LOWEST_RATE ? rate : { failure: `it is below ${LOWEST_RATE}` };
}

const ratesByPattern = oncePer((link: SpectralLink) => {
  const mixtures = mixturesByPattern(link);
  return mixtures && errorRates(mixtures, link.threshold);
});

/** null where the receivers cost too much one by one. Their mean can still be had. */
const ratesByCount = oncePer((link: SpectralLink) => {
  const mixtures = mixturesByCount(link);
  const rates = mixtures && errorRates(mixtures, link.threshold);
  return rates?.some(Number.isNaN) ? null : rates;
});

export const countSum: ExactMethod = {
  name: 'sum over the count of 1s',
  handles: [...SPECTRA, 'extinctionDb'],
  limit: (link: SpectralLink) =>
    link.code.words.length > MOST_USERS_BY_PATTERN && hasUnitGains(link)
      ? null
      : `${FEW_USERS}, or a Hadamard or m-sequence code`,
  errorRate: (link: SpectralLink) =>
    meanOf(ratesByCount(link) ?? errorRates([meanMixtureByCount(link)], link.threshold)),
  byUser: ratesByCount,
  optimalThreshold: (link: SpectralLink) => bestThreshold([meanMixtureByCount(link)]),
};

export const patternSum: ExactMethod = {
  name: 'sum over data patterns',
  handles: [...SPECTRA, 'extinctionDb', 'class-powers'],
  limit: (link: SpectralLink) => (hasFewPatterns(link) ? null : FEW_USERS),
  errorRate: (link: SpectralLink) => meanOf(ratesByPattern(link)),
  byUser: ratesByPattern,
  optimalThreshold(link: SpectralLink) {
    const mixtures = mixturesByPattern(link);
    return mixtures && bestThreshold(mixtures);
  },
};

export const ownLightAlone: ExactMethod = {
  ...patternSum,
  name: "the user's own light",
  handles: ANY_USERS,
  limit: (link: SpectralLink) =>
    hearsOthers(link) ? 'synchronous users without a power spread, or direct detection' : null,
};

export const signalToNoise: TextbookFormula = {
  name: '½·erfc√(SNR/8)',
  handles: [...SPECTRA, 'asynchronous'],
  byInterferers: textbookRates,
  errorRate(link: SpectralLink) {
    const rate = textbookRates(link).at(-1)!;
    return rate >= LOWEST_RATE ? rate : null;
  },
};

export const maiTheory: MaiTheory = {
  name: 'moments of the shared light',
  handles: ANY_USERS,
  statistics: (link: SpectralLink) => ({ ...maiMoments(link), maiHistogram: null }),
};
