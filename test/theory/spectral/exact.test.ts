import { describe, expect, test } from 'vitest';
import { stretchesOf } from '../../../src/channel/spectral/light.js';
import { drawTrial } from '../../../src/channel/trial.js';
import { Random } from '../../../src/math/random.js';
import { pooled } from '../../../src/theory/spectral/output.js';
import { pooledWholePowers } from '../../../src/theory/spectral/whole-powers.js';
import { gaussianTail } from '../../../src/math/gaussian.js';
import { range, sum } from '../../../src/math/sequences.js';
import {
  exactErrorRate,
  exactOptimalThreshold,
  predict,
  textbookErrorRates,
} from '../../../src/theory/predict.js';
import { meanMixtureByCount, mixturesByCount } from '../../../src/theory/spectral/counts.js';
import { errorRates } from '../../../src/theory/spectral/mixture.js';
import { mixturesByPattern } from '../../../src/theory/spectral/patterns.js';
import { SPECTRAL_CASES, spectralCode, spectralLink } from '../../support/spectral.js';
import { expectRelative } from '../../support/statistics.js';

/** So bright and cold that only the intensity noise is left. */
const NO_DETECTOR_NOISE = { powerDbm: 40, diode: { temperature: 0, darkCurrent: 0 } };

describe('the exact rate', () => {
  test.each(SPECTRAL_CASES)("meets the independent program's for $name", (entry) => {
    expectRelative(exactErrorRate(entry.link), entry.synchronous, 0.002);
  });

  test.each([1, 3, 40, 600])("keeps an MD user's own intensity noise, with %i modes", (modes) => {
    const code = spectralCode('sac-md', { weight: 1, bins: 5 });
    const link = spectralLink(code, { ...NO_DETECTOR_NOISE, bitRate: 7500e9 / (5 * modes) });
    // A 0 is dark, and P(Gamma(m) < m/2) = P(Poisson(m/2) ≥ m).
    let logTerm = -modes / 2;
    const terms = range(2 * modes + 30).map((k) => {
      logTerm += Math.log(modes / 2 / (k + 1));
      return k + 1 >= modes ? Math.exp(logTerm) : 0;
    });
    expectRelative(exactErrorRate(link), sum(terms) / 2, 1e-3);
  });

  test.each([
    ['sac-hadamard', 32, { bitRate: 1e9 }],
    ['sac-hadamard', 16, { bitRate: 1e8, extinctionDb: 13 }],
    ['sac-m-sequence', 31, { bitRate: 1e8 }],
  ])('by the count of 1s agrees with every pattern for %s, %i bins', (family, bins, settings) => {
    const link = spectralLink(spectralCode(family, { bins }, 13, 1), settings);
    const [byCount, byPattern, [mean]] = [
      mixturesByCount(link),
      mixturesByPattern(link),
      [meanMixtureByCount(link)],
    ].map((mixtures) => errorRates(mixtures, link.threshold));
    byCount.forEach((rate, user) => expectRelative(rate, byPattern[user], 0.002));
    expectRelative(mean, sum(byPattern) / 13, 0.002);
  });

  test('of each user under direct detection goes by half of its own signal', () => {
    const link = spectralLink(spectralCode('sac-mdw', { weight: 4, bins: 18 }, 4));
    const alone = (weight) =>
      exactErrorRate(spectralLink({ kind: 'spectral', bins: 18, words: [range(weight)] }));
    // Three users fill a group and keep 2 bins each. The fourth has all of its 4.
    const { exactByUser } = predict(link).theory;
    [2, 2, 2, 4].forEach((bins, user) => expectRelative(exactByUser[user], alone(bins), 1e-6));
  });

  test('serves Hadamard and MD codes at any load, and direct detection at any offsets', () => {
    const crowds = [
      spectralLink(spectralCode('sac-hadamard', { bins: 128 }), { bitRate: 1e7 }),
      spectralLink(spectralCode('sac-md', { weight: 2, bins: 400 }), { bitRate: 1e8 }),
    ];
    for (const link of crowds) expect(exactErrorRate(link)).toBeGreaterThan(0);
    const groups = spectralLink(spectralCode('sac-mdw', { weight: 4, bins: 90 }));
    expect(exactErrorRate({ ...groups, offsets: 'asynchronous', powerSpreadDb: 6 })).toBe(
      exactErrorRate(groups) ?? NaN,
    );
  });

  test('says why it is missing', () => {
    const notes = (users, settings) =>
      predict(spectralLink(spectralCode('sac-mqc', { weight: 6 }, users), settings)).notes[0];
    expect(notes(25)).toMatch(/users or fewer/);
    expect(notes(3, { offsets: 'asynchronous' })).toMatch(/synchronous users/);
    expect(notes(1, { bitRate: 1e6 })).toMatch(/below 1e-300/);
  });

  test('is least at the optimal threshold', () => {
    const { link } = SPECTRAL_CASES[4];
    const best = exactOptimalThreshold(link);
    const rateAt = (threshold) => exactErrorRate({ ...link, threshold });
    for (const other of [0.995 * best, 1.005 * best, link.threshold]) {
      expect(rateAt(best)).toBeLessThan(rateAt(other));
    }
  });
});

test('the textbook SNR of K Hadamard users is Δν/(B·K(K + 1))', () => {
  const settings = { ...NO_DETECTOR_NOISE, bitRate: 5e9, sourceWidthGHz: 1000 };
  const link = spectralLink(spectralCode('sac-hadamard', { bins: 32 }, 12, 1), settings);
  const rateFor = (users) => gaussianTail(Math.sqrt(1000e9 / (2.5e9 * users * (users + 1))) / 2);
  expectRelative(predict(link).theory.textbook, rateFor(12), 1e-4);
  textbookErrorRates(link).forEach((rate, others) =>
    expectRelative(rate, rateFor(others + 1), 1e-4),
  );
});

test('the textbook SNR of an MD user keeps its own intensity noise: ω·m', () => {
  const code = spectralCode('sac-md', { weight: 3, bins: 24 });
  const link = spectralLink(code, { ...NO_DETECTOR_NOISE, bitRate: 7500e9 / (24 * 20) });
  expectRelative(predict(link).theory.textbook, gaussianTail(Math.sqrt(3 * 20) / 2), 1e-4);
});

test.each([
  [30, 1.4e-19],
  [55, 7.6e-8],
  [169, 0.0342],
])(
  'the textbook rate of %i MQC users is the published %f, whichever words they have',
  (K, rate) => {
    const settings = { ...NO_DETECTOR_NOISE, bitRate: 160e6, sourceWidthGHz: 2500 };
    const snr = (2500e9 * 14) / (80e6 * K * ((K - 1) / 13 + 13 + K));
    for (const seed of [1, 2]) {
      const link = spectralLink(spectralCode('sac-mqc', { weight: 14 }, K, seed), settings);
      const { textbook } = predict(link).theory;
      expectRelative(textbook, gaussianTail(Math.sqrt(snr) / 2), 1e-4);
      expectRelative(textbook, rate, 0.03);
    }
  },
);

test.each([
  ['sac-hadamard', { bins: 64 }, 40, 'asynchronous'],
  ['sac-mqc', { weight: 12 }, 100, 'synchronous'],
  ['sac-mdw', { weight: 4, bins: 900 }, 300, 'asynchronous'],
])(
  "%s's whole powers are pooled as the plain model's stretches are",
  (family, size, users, offsets) => {
    const link = spectralLink(spectralCode(family, size, users), { offsets });
    const random = new Random('whole powers');
    const inOrder = (stretches) =>
      stretches
        .filter(({ duration }) => duration > 1e-9)
        .sort((a, b) => a.gain - b.gain || a.power - b.power);
    for (const user of range(10)) {
      const trial = drawTrial(link, user, random);
      expect(inOrder(pooledWholePowers(link, trial))).toEqual(
        inOrder(pooled(stretchesOf(link, trial))).map((one) => ({
          ...one,
          duration: expect.closeTo(one.duration, 9),
        })),
      );
    }
  },
);
