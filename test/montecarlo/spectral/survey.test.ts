import { expect, test } from 'vitest';
import { Random } from '../../../src/math/random.js';
import { surveyThresholds } from '../../../src/montecarlo/surveys.js';
import { exactErrorRate, exactOptimalThreshold } from '../../../src/theory/predict.js';
import { spectralCode, spectralLink } from '../../support/spectral.js';

const MQC = spectralCode('sac-mqc', { weight: 6 }, 8);
const expectWithinFactor = (value, expected, factor) =>
  expect(Math.abs(Math.log(value / expected))).toBeLessThan(Math.log(factor));

test.each([2.5e9, 4e8])('a survey finds the exact optimum at %d bit/s', (bitRate) => {
  const link = spectralLink(MQC, { bitRate, powerDbm: 0 });
  const survey = surveyThresholds(link, new Random('survey'));
  const rateAt = (threshold) => exactErrorRate({ ...link, threshold });
  const found = survey.optimalThreshold();
  expectWithinFactor(rateAt(found), rateAt(exactOptimalThreshold(link)), 1.1);
  for (const at of [found, link.threshold])
    expectWithinFactor(survey.errorRateAt(at), rateAt(at), 1.5);
});

test('a survey weighs the counts of senders in a network', () => {
  const link = spectralLink(MQC, { powerDbm: 0 });
  // A user that sends nothing at all is one of no power.
  const alone = exactErrorRate({ ...link, receivers: [0], powers: [1, 0, 0, 0, 0, 0, 0, 0] });
  const activeInterferers = [0.99, 0, 0, 0, 0, 0, 0, 0.01];
  const survey = surveyThresholds(link, new Random('survey'), { activeInterferers });
  const expected = 0.99 * alone + 0.01 * exactErrorRate(link);
  expectWithinFactor(survey.errorRateAt(link.threshold), expected, 1.5);
});
