import { expect, test } from 'vitest';
import { TICKS_PER_CHIP } from '../../../src/channel/path/delays.js';
import { Random } from '../../../src/math/random.js';
import { range, sum } from '../../../src/math/sequences.js';
import { plainDecider } from '../../../src/network/decisions/plain.js';
import { spectralDecider } from '../../../src/network/decisions/spectral.js';
import { exactErrorRate } from '../../../src/theory/predict.js';
import { spectralCode, spectralLink } from '../../support/spectral.js';
import { expectRate, expectWithinStandardErrors } from '../../support/statistics.js';

const BITS = 100;
const MQC = spectralCode('sac-mqc', { weight: 4 }, 5);
const MDW = spectralCode('sac-mdw', { weight: 4, bins: 18 }, 5);

/** The wrong bits in this many rounds, in each of which every user sends within `bits` of 0. */
function errorsOf(build, link, rounds, bits) {
  const decide = build(link, BITS);
  const random = new Random('packets');
  const step = link.offsets === 'synchronous' ? TICKS_PER_CHIP : 1;
  const errors = range(rounds).map(() => {
    const all = range(5).map((user) => ({
      user,
      start: step * random.below((bits * TICKS_PER_CHIP) / step),
      key: random.uint32() | 0,
    }));
    return sum(all.map((wanted) => decide(wanted, all).length));
  });
  return { errors: sum(errors), trials: 5 * rounds * BITS };
}

test.each([
  ['asynchronous users', MQC, { offsets: 'asynchronous' }],
  ['unequal powers', MQC, { offsets: 'asynchronous', powerSpreadDb: 10, extinctionDb: 8 }],
  ['shot noise', MQC, { bitRate: 1e9, powerDbm: -48, diode: { loadResistance: 1e9 } }],
  ['direct detection', MDW, {}],
  ['leaking users', MDW, { detection: 'complementary' }],
])('the bounds err as often as the plain model, with %s', (_, code, settings) => {
  const link = spectralLink(code, { bitRate: 1e11, powerDbm: -3, ...settings });
  const [fast, plain] = [spectralDecider, plainDecider].map(
    (build) => errorsOf(build, link, 30, 40).errors,
  );
  expect(plain).toBeGreaterThan(200);
  expectWithinStandardErrors(fast, plain, Math.sqrt(fast + plain));
});

test('packets that start together err at the exact rate, where the bounds settle most bits', () => {
  const link = spectralLink(MQC, { bitRate: 2.5e10, powerDbm: -3 });
  const counted = errorsOf(spectralDecider, link, 600, 1);
  expect(counted.errors).toBeGreaterThan(200);
  expectRate(counted, exactErrorRate(link));
});
