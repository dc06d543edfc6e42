// The plain model alone, against an independent program and closed forms.
import { test } from 'vitest';
import { gaussianTail } from '../../src/math/gaussian.js';
import { Random } from '../../src/math/random.js';
import { plainModelSampling } from '../../src/montecarlo/plain-model.js';
import { samplePlainly } from '../../src/montecarlo/sampler.js';
import { linkOf } from '../../src/scenario/point.js';
import { fixture } from '../support/links.js';
import { planOf } from '../support/runs.js';
import { expectRate } from '../support/statistics.js';

function plainTrials(scenario, trials) {
  const [{ settings, assignments }] = planOf(scenario).points;
  const link = linkOf(settings, assignments[0].codeFor(settings.users));
  return samplePlainly(link, plainModelSampling.build(link), trials, new Random('systems'));
}

const COMMON = fixture('systems.json').cases.filter(({ ber }) => ber > 5e-3);

test.each(COMMON.map((one) => [JSON.stringify(one.scenario), one]))('%s', (_, one) => {
  const codes = one.code && { codes: [{ inline: one.code }] };
  const tally = plainTrials({ ...codes, ...one.scenario }, Math.round(100 / one.ber));
  expectRate(tally, one.ber);
  if (one.symbolErrorRate) expectRate({ ...tally, ...tally.symbols }, one.symbolErrorRate);
});

const ALONE = { users: 1, assignment: 'first', offsets: 'synchronous' };

test('orthogonal phase words in noise err as two Gaussians K² apart do', () => {
  const link = { ...ALONE, codes: [{ family: 'walsh', modes: 4 }], keying: { codeShift: 2 } };
  expectRate(
    plainTrials({ ...link, noise: { sigma: 8 } }, 5000),
    gaussianTail(16 / 8 / Math.SQRT2),
  );
});

test("a phase code's photons are those of its decoded peak", () => {
  const link = { ...ALONE, codes: [{ family: 'cubic', modes: 7 }], threshold: 1 };
  expectRate(plainTrials({ ...link, noise: { photons: 2 } }, 5000), Math.exp(-2) / 2);
});

test('a word that is not sent leaks by the extinction ratio', () => {
  const link = { ...ALONE, keying: { ppm: 2 }, extinctionDb: 3, noise: { sigma: 1.5 } };
  expectRate(plainTrials(link, 5000), gaussianTail((5 * (1 - 10 ** -0.3)) / 1.5 / Math.SQRT2));
});

test('two spectral words with bins of their own err as two Gaussians do, in thermal noise', () => {
  const noise = { powerDbm: -28, bitRate: 1e9 };
  const link = {
    ...ALONE,
    codes: [{ family: 'sac-md', weight: 3 }],
    keying: { codeShift: 2 },
    noise,
  };
  const signal = (1e-3 * 10 ** -2.8) / 2;
  const sigma = Math.sqrt((4 * 1.380649e-23 * 298.15 * 5e8) / 50);
  expectRate(plainTrials(link, 5000), gaussianTail(signal / sigma / Math.SQRT2));
});

test('with one tracked fade for all and no noise, a limiter errs as it does without fading', () => {
  const link = { receiver: 'hard-limiter', offsets: 'chip-synchronous', threshold: 3, users: 8 };
  const steady = plainTrials(link, 20_000);
  const faded = plainTrials({ ...link, fading: { rytov: 2, shared: true } }, 4000);
  expectRate(faded, steady.errors / steady.trials);
});
