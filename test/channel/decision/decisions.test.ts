import { test } from 'vitest';
import { decisionOf } from '../../../src/channel/decision/decision.js';
import { gaussianTail } from '../../../src/math/gaussian.js';
import { Random } from '../../../src/math/random.js';
import { range } from '../../../src/math/sequences.js';
import { linkOf, p1Code } from '../../support/links.js';
import { PHOTODIODE } from '../../support/reference.js';
import { expectRate, expectRelative } from '../../support/statistics.js';

const CODE = p1Code(2, 5, 1, 2);
const amplifier = {
  gainDb: 25,
  noiseFigureDb: 5,
  bandwidthGHz: 20,
  polarizations: 2,
  wavelengthNm: 1550,
};
const NOISES = [
  null,
  { sigma: 0.5 },
  { photons: 3, background: 0.2 },
  { ...PHOTODIODE, powerDbm: -46, amplifier },
];
const READINGS = [
  [{ threshold: 2 }, { levels: [1.2], fade: 0.6 }, 0],
  [{ threshold: 2, receiver: 'and' }, { levels: [1.5, 0.7], fade: 0.8 }, 1],
  [{ keying: { ppm: 4 } }, { levels: [1, 2, 2, 2] }, 2],
  [{ keying: { ppm: 4 }, receiver: 'and' }, { levels: [1, 2, 1, 1, 0, 3, 1, 1] }, 1],
];

test.each(NOISES.flatMap((noise) => READINGS.map((rest) => [noise, ...rest])))(
  'under %j and %j, the chances of an error are those of its decisions',
  (noise, settings, reading, sent) => {
    const decision = decisionOf(linkOf(CODE, { noise, ...settings }));
    const [random, trials] = [new Random('decisions'), 10_000];
    const flips = range(trials).map(() => decision.symbolOf(reading, random) ^ sent);
    const { bit, symbol } = decision.errorChances(reading, sent);
    expectRate({ errors: flips.filter(Boolean).length, trials }, symbol);
    const judged = flips.filter((flip, index) => (flip >> (settings.keying ? index % 2 : 0)) & 1);
    expectRate({ errors: judged.length, trials }, bit);
  },
);

test('far in the tail, two Gaussian outputs cross as their difference says', () => {
  const decision = decisionOf(linkOf(CODE, { keying: { ppm: 2 }, noise: { sigma: 0.1 } }));
  expectRelative(
    decision.errorChances({ levels: [2, 0.7] }, 0).bit,
    gaussianTail(13 / Math.SQRT2),
    1e-4,
  );
});

test('without background, two counters cross only when both count nothing', () => {
  const noise = { photons: 10, background: 0 };
  const decision = decisionOf(linkOf(CODE, { keying: { ppm: 2 }, noise }));
  expectRelative(decision.errorChances({ levels: [2, 0] }, 0).bit, Math.exp(-20) / 2, 1e-9);
});
