import { expect, test } from 'vitest';
import { buildCode } from '../../src/codes/build.js';
import { construct } from '../../src/codes/catalogue.js';
import { Random } from '../../src/math/random.js';
import { surveyLevels } from '../../src/montecarlo/splitting/level-survey.js';
import { exactErrorRate, exactOptimalThreshold } from '../../src/theory/predict.js';
import { fadingOf, PLUGINS } from '../support/features.js';
import { linkOf, p1Code } from '../support/links.js';

const WHOLE = { offsets: 'chip-synchronous' };

test.each([
  ['common', linkOf(p1Code(5, 11, 2, 24), { noise: { sigma: 0.4 } }), 1.05],
  ['rare', linkOf(p1Code(13, 61, 1, 8), { noise: { sigma: 0.4 } }), 1.5],
  [
    'counted',
    linkOf(p1Code(7, 211, 1, 2), { ...WHOLE, noise: { photons: 4, background: 0.001 } }),
    1.05,
  ],
  [
    'faded',
    linkOf(p1Code(7, 61, 1, 4), {
      ...WHOLE,
      noise: { sigma: 0.1 },
      fading: fadingOf({ rytov: 0.2, shared: true }),
    }),
    1.3,
  ],
])('where errors are %s, its threshold is nearly as good as that of theory', (_, link, margin) => {
  const rateAt = (threshold) => exactErrorRate({ ...link, threshold });
  const best = rateAt(exactOptimalThreshold(link));
  expect(rateAt(link.threshold)).toBeGreaterThan(2 * best);
  expect(rateAt(surveyLevels(link, new Random('test')).optimalThreshold())).toBeLessThan(
    margin * best,
  );
});

test('where no error can occur, its threshold gives none', () => {
  const link = linkOf(buildCode(construct('cubic', { modes: 31 }), { limit: 2 }));
  const threshold = surveyLevels(link, new Random('test')).optimalThreshold();
  expect(exactErrorRate({ ...link, threshold })).toBe(0);
});

test('it gives up where no threshold can gain what is asked', () => {
  const link = linkOf(p1Code(5, 11, 2, 60), { beatNoise: true });
  expect(surveyLevels(link, new Random('test'), { leastGain: 10 })).toBeNull();
});

// Each of 5 interferers can cancel one of a 1's 11 pulses. Above 8, three of them suffice, and by
// 8.5 that errs ten times as often as all else. Below 8, the 0s err more.
test('with beat noise and few users, every seed finds the edge past which 1s are lost', () => {
  const link = linkOf(p1Code(11, 211, 1, 6), { beatNoise: true, offsets: 'chip-synchronous' });
  for (const seed of [1, 2, 3, 4]) {
    const threshold = surveyLevels(link, new Random(seed)).optimalThreshold();
    expect(Math.abs(threshold - 8)).toBeLessThan(0.2);
  }
});

// Seven hits leave a limited 0 at exactly 7. Just above that the rate is 8e-8, against 2e-7 just above 6.
test('it finds a dip that is narrower than its grid', () => {
  const settings = { beatNoise: true, offsets: 'chip-synchronous', receiver: 'hard-limiter' };
  const link = linkOf(p1Code(11, 211, 1, 28), settings);
  for (const seed of [1, 2, 3])
    expect(Math.abs(surveyLevels(link, new Random(seed)).optimalThreshold() - 7.1)).toBeLessThan(
      0.1,
    );
});

test("a photon counter's threshold lies halfway between two counts, however low", () => {
  const link = linkOf(p1Code(7, 31, 1, 1), { noise: { photons: 8, background: 0 } });
  expect(surveyLevels(link, new Random('test')).optimalThreshold()).toBeCloseTo(0.5 / 8, 9);
});

test("a plug-in's double limiter is best at its whole signal, which interference fills least often", () => {
  const link = linkOf(p1Code(5, 31, 1, 20), { receiver: 'double-limiter', plugins: PLUGINS });
  expect(surveyLevels(link, new Random('test')).optimalThreshold()).toBeCloseTo(5, 0);
});

test('a check of the threshold gives up where it would be dear, or where no rate matters', () => {
  const dear = linkOf(buildCode(construct('cubic', { modes: 1279 }), { limit: 1200 }));
  const clear = linkOf(p1Code(7, 31, 1, 2), { noise: { sigma: 0.02 } });
  for (const link of [dear, clear])
    expect(surveyLevels(link, new Random('test'), { leastGain: 10 })).toBeNull();
});
