import { expect, test } from 'vitest';
import { IMPAIRMENT_ENTRIES } from '../../src/channel/impairments.js';
import { loadKernel } from '../../src/host/kernel-files.js';
import doubleLimiter from '../../examples/double-limiter.js';
import { registerPlugin } from '../../src/plugins/registry.js';
import { InlineExecutor } from '../../src/run/execute.js';
import { runScenario } from '../../src/run/run.js';
import { fixture } from '../support/links.js';
import { expectWithinStandardErrors } from '../support/statistics.js';

const p1 = (wavelengths, slots, kappa) => ({ family: 'P1', wavelengths, slots, kappa });
const errorOf = ({ estimate, high }) => (high - estimate) / 1.96;

async function pointOf(scenario, method, precision) {
  const openExecutor = async () => new InlineExecutor(loadKernel);
  const { points } = await runScenario(
    { ...scenario, method, stop: { precision } },
    { openExecutor },
  );
  expect(points[0].ber.stoppedBy).toBe('precision');
  if (method !== 'auto') expect(points[0].ber.method).toBe(method);
  return points[0];
}

test.each(fixture('rare-links.json').cases)(
  'the independent rate $ber, $receiver, at threshold $threshold',
  async ({ ber: expected, bestThreshold, ...scenario }) => {
    const { ber } = await pointOf(scenario, 'auto', 0.15);
    if (bestThreshold) expect(ber.estimate).toBeLessThan(1.5 * expected);
    else
      expectWithinStandardErrors(
        ber.estimate,
        expected,
        Math.hypot(errorOf(ber), 0.005 * expected),
      );
  },
);

const SYSTEMS = fixture('systems.json').cases.filter(
  ({ ber, scenario }) => ber < 1e-4 && !scenario.correction,
);

test.each(SYSTEMS)(
  'the independent rate $ber of a whole system',
  async ({ ber: expected, code, scenario }) => {
    const { ber } = await pointOf(
      { ...(code && { codes: [{ inline: code }] }), ...scenario },
      'auto',
      0.15,
    );
    expectWithinStandardErrors(ber.estimate, expected, Math.hypot(errorOf(ber), 0.005 * expected));
  },
);

const plugins = [
  registerPlugin({ file: 'double.js', hash: 'double', url: '', source: '' }, doubleLimiter),
];
const whole = { offsets: 'chip-synchronous' };
test.each([
  ['κ = 1, asynchronous', { codes: p1(11, 101, 1), users: 16 }],
  ['jittered', { codes: p1(11, 41, 1), users: 13, offsets: { jitter: 17 } }],
  ['κ = 2, asynchronous', { codes: p1(13, 61, 2), users: 12 }],
  ['κ = 3, limiter', { codes: p1(11, 61, 3), users: 10, receiver: 'hard-limiter', ...whole }],
  ['κ = 4, and', { codes: p1(12, 61, 4), users: 12, receiver: 'and', ...whole }],
  ['κ = 5', { codes: p1(13, 101, 5), users: 10, ...whole }],
  ['an asynchronous limiter', { codes: p1(5, 211, 1), users: 14, receiver: 'hard-limiter' }],
  ['an asynchronous and', { codes: p1(5, 211, 1), users: 14, receiver: 'and' }],
  [
    '3-D',
    {
      codes: { family: 'random', wavelengths: 13, slots: 101, weight: 9, polarizations: 2 },
      users: 8,
    },
  ],
  ['phase', { codes: { family: 'cubic', modes: 283 }, users: 6 }],
])('forced onto an ideal link, it agrees below 1e-12: %s', async (_, scenario) => {
  const { ber, theory } = await pointOf(scenario, 'splitting', 0.4);
  const other = theory.exact === null ? (await pointOf(scenario, 'importance', 0.1)).ber : null;
  const expected = theory.exact ?? other.estimate;
  expect(expected).toBeLessThan(1e-12);
  expectWithinStandardErrors(
    ber.estimate,
    expected,
    Math.hypot(errorOf(ber), other ? errorOf(other) : 0),
  );
});

const limiter = { codes: p1(5, 31, 1), users: 16, receiver: 'hard-limiter', threshold: 4.2 };
const NEAR_1E_4 = {
  beatNoise: { ...limiter, users: 6, beatNoise: true, threshold: 2.8 },
  powerSpreadDb: { ...limiter, powerSpreadDb: 4, threshold: 3.6 },
  extinctionDb: { ...limiter, extinctionDb: 12 },
  skew: { ...limiter, users: 8, skew: 0.1, threshold: 3.4 },
  'a photodiode': { ...limiter, users: 8, noise: { powerDbm: -22, bitRate: 1e9 }, threshold: 3.6 },
  'a jittered and': { ...limiter, receiver: 'and', offsets: { jitter: 8 }, threshold: 3 },
  'an amplifier, beat noise and fading': {
    codes: p1(7, 61, 1),
    users: 17,
    receiver: 'hard-limiter',
    beatNoise: true,
    threshold: 3.5,
    noise: { powerDbm: -22, bitRate: 1e9, amplifier: { gainDb: 30, noiseFigureDb: 5 } },
    fading: { scintillation: 0.1 },
  },
  'an asynchronous double limiter': {
    ...limiter,
    users: 16,
    receiver: 'double-limiter',
    threshold: 1,
    plugins,
  },
  '4-PPM, and, counted photons': {
    codes: p1(4, 31, 1),
    users: 12,
    receiver: 'and',
    keying: { ppm: 4 },
    noise: { photons: 16, background: 0.2 },
  },
  'a keyed phase code': {
    codes: { family: 'cubic', modes: 29 },
    users: 3,
    keying: { codeShift: 2 },
  },
  'a keyed spectral code': {
    codes: { family: 'sac-hadamard', bins: 8 },
    users: 3,
    keying: { codeShift: 2 },
    noise: { powerDbm: -5, bitRate: 3.2e10 },
  },
  'a shared carrier': {
    codes: { family: 'cubic', modes: 61 },
    users: 4,
    carrier: { ratio: 1000.5 },
  },
};

test('every impairment has a case below', () => {
  expect(Object.keys(NEAR_1E_4)).toEqual(
    expect.arrayContaining(IMPAIRMENT_ENTRIES.map(([key]) => key)),
  );
});

test.each(Object.entries(NEAR_1E_4))(
  'near 1e-4 it agrees with plain sampling: %s',
  async (_, scenario) => {
    const [split, plain] = [
      await pointOf(scenario, 'splitting', 0.15),
      await pointOf(scenario, 'plain', 0.25),
    ];
    expect(Math.abs(Math.log10(plain.ber.estimate) + 4)).toBeLessThan(1);
    expectWithinStandardErrors(
      split.ber.estimate,
      plain.ber.estimate,
      Math.hypot(errorOf(split.ber), errorOf(plain.ber)),
    );
  },
);

test("with whole chips, a plug-in's double limiter has the hard limiter's exact rate", async () => {
  const scenario = { codes: p1(11, 101, 1), users: 24, ...whole };
  const { ber } = await pointOf({ ...scenario, receiver: 'double-limiter', plugins }, 'auto', 0.2);
  const { theory } = await pointOf({ ...scenario, receiver: 'hard-limiter' }, 'auto', 0.2);
  expectWithinStandardErrors(ber.estimate, theory.exact, errorOf(ber));
});

test('it finds the errors that noise makes in deep fades, on both bits', async () => {
  const fading = { alpha: 4, beta: 2, shared: true };
  const scenario = {
    codes: p1(11, 211, 1),
    users: 14,
    ...whole,
    threshold: 6.5,
    noise: { sigma: 1e-3 },
    fading,
  };
  const { ber, theory } = await pointOf(scenario, 'splitting', 0.15);
  expectWithinStandardErrors(ber.estimate, theory.exact, errorOf(ber));
});

test('without noise, a fade that all share does nothing to a keyed receiver that does not track it', async () => {
  const [{ ber: expected, code, scenario }] = SYSTEMS.filter(({ scenario }) => scenario.keying);
  const fading = { alpha: 4, beta: 2, shared: true, tracking: false };
  const { ber } = await pointOf({ codes: [{ inline: code }], ...scenario, fading }, 'auto', 0.2);
  expectWithinStandardErrors(ber.estimate, expected, errorOf(ber));
});
