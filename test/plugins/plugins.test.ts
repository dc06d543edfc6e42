import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { observe } from '../../src/channel/kinds.js';
import { drawTrial } from '../../src/channel/trial.js';
import { gaussianTail } from '../../src/math/gaussian.js';
import { Random } from '../../src/math/random.js';
import { range, sum } from '../../src/math/sequences.js';
import { plainDecider } from '../../src/network/decisions/plain.js';
import { registerPlugin } from '../../src/plugins/registry.js';
import { crowdedCode, fixture, linkOf } from '../support/links.js';
import { planOf, runInline } from '../support/runs.js';
import { expectRate, expectWithinStandardErrors } from '../support/statistics.js';

const register = (file, exported, source = '') =>
  registerPlugin({ file, hash: `plugins.test ${file}`, url: import.meta.url, source }, exported);
const watching = (combine) => ({ prepare: ({ word }) => ({ cells: word, combine }) });

async function example(name) {
  const url = new URL(`../../examples/${name}.js`, import.meta.url);
  return register(`${name}.js`, (await import(url.href)).default, readFileSync(url, 'utf8'));
}

const TWINS = register(
  'twins.js',
  {
    receivers: {
      'my-correlator': watching(sum),
      'my-hard-limiter': watching((cells) => sum(cells.map((x) => Math.min(1, x)))),
      'my-and': watching((cells) => cells),
    },
    fadings: {
      mine: {
        prepare({ params }) {
          const variance = Math.log1p(params.index);
          return (random) => Math.exp(Math.sqrt(variance) * random.normal() - variance / 2);
        },
      },
    },
  },
  'index',
);

describe.each(['correlator', 'hard-limiter', 'and'])('%s as a plug-in', (receiver) => {
  const LINKS = [
    { offsets: 'chip-synchronous' },
    { offsets: 'asynchronous', beatNoise: true, noise: { photons: 5, background: 0.1 } },
    { keying: { ppm: 4 }, skew: 0.3, fading: { rytov: 1, shared: false, tracking: true } },
  ];

  test.each(LINKS)(
    'has the levels, the threshold and the packet errors of the built-in one: %j',
    (settings) => {
      const code = crowdedCode([3, 3, 3, 3], new Random('plug-in'), 2);
      const links = [{ receiver }, { receiver: `my-${receiver}`, plugins: [TWINS.hash] }].map(
        (own) => linkOf(code, { ...settings, ...own }),
      );
      const packets = range(4).map((user) => ({
        user,
        start: 96_000 * user * (settings.beatNoise ? 1.3 : 1),
        key: user + 1,
      }));
      const [builtIn, plugged] = links.map((link) => {
        const random = new Random('trials');
        const levels = range(100).map(
          (turn) => observe(link, drawTrial(link, turn % 4, random), random).levels,
        );
        return {
          levels,
          threshold: link.threshold,
          wrong: plainDecider(link, 400)(packets[0], packets),
        };
      });
      expect(plugged).toEqual(builtIn);
    },
  );
});

test.each([
  ['trials', { stop: { trials: 20_000 } }],
  ['the network', { traffic: { access: 'saturated', packetBits: 2 }, stop: { packets: 1 } }],
])('in %s, a limiter as a plug-in has the rate of the built-in one', async (_, settings) => {
  const link = { users: 4, beatNoise: true, threshold: 4.5, method: 'plain', plugins: [TWINS] };
  const { points } = await runInline({
    ...link,
    receiver: ['hard-limiter', 'my-hard-limiter'],
    ...settings,
  });
  const [builtIn, plugged] = points.map(({ ber }) => ({
    ...ber,
    error: (ber.high - ber.low) / 3.92,
  }));
  expect(builtIn.errors).toBeGreaterThan(100);
  expectWithinStandardErrors(
    plugged.estimate,
    builtIn.estimate,
    Math.hypot(builtIn.error, plugged.error),
  );
  expect(points[1].theory.exact).toBeNull();
});

test("with whole chips and no noise, the double limiter has the hard limiter's exact rate", async () => {
  const { points } = await runInline({
    plugins: [await example('double-limiter')],
    receiver: ['hard-limiter', { name: 'double-limiter', level: 0.8 }],
    offsets: 'chip-synchronous',
    users: 30,
    method: 'plain',
    stop: { trials: 4000 },
  });
  expectRate(points[1].ber, points[0].theory.exact);
});

const LOGNORMAL = fixture('systems.json').cases.filter(
  ({ scenario, ber }) => scenario.fading?.scintillation && ber > 1e-2,
);

test.each(LOGNORMAL)("a plug-in's fade meets $scenario.fading", async ({ scenario, ber }) => {
  const { scintillation: index, ...switches } = scenario.fading;
  const fading = { name: 'mine', index, ...switches };
  const { points } = await runInline({
    ...scenario,
    plugins: [TWINS],
    fading,
    method: 'plain',
    stop: { trials: 10_000 },
  });
  expectRate(points[0].ber, ber);
  expect(points[0].notes.join()).not.toMatch(/never mentions/);
});

test('untracked pointing error loses a lone 1 as often as its gain is under the threshold', async () => {
  const { points } = await runInline({
    plugins: [await example('pointing')],
    fading: { name: 'pointing', ratio: 2, tracking: false, ratoi: 3 },
    users: 1,
    threshold: 2.5,
    method: 'plain',
    stop: { trials: 4000 },
  });
  expectRate(points[0].ber, 0.5 ** 2 / 2);
  expect(points[0].notes[0]).toMatch(/never mentions fading.ratoi/);
});

test.each([
  [{ receivers: { mine: watching(() => NaN) } }, /receiver mine returned NaN for the intensities/],
  [{ receivers: { mine: watching(() => undefined) } }, /returned undefined/],
  [{ receivers: { mine: watching((cells) => cells.filter(Boolean)) } }, /receiver mine returned/],
  [
    { receivers: { mine: watching((cells) => cells.first.second) } },
    /:\d+: the receiver mine threw: .*second/,
  ],
  [{ receivers: { mine: { prepare: () => ({}) } } }, /does not return \{ cells, combine \}/],
  [
    { receivers: { mine: { prepare: () => ({ cells: [[5, 0]], combine: sum }) } } },
    /watches \[5,0\], which is not on the 5×11 grid/,
  ],
  [{ fadings: { mine: { prepare: () => () => -1 } } }, /fading mine returned -1/],
  [{ fadings: { mine: { prepare: () => 1 } } }, /returns no function/],
  [{ receivers: { Correlator: watching(sum) } }, /receiver Correlator is built in/],
  [{ receiver: {} }, /has no receiver. Use receivers, fadings or families/],
  [{ receivers: { mine: sum } }, /receivers.mine has no prepare/],
  [undefined, /default export is an object/],
])('faulty plug-in %# stops the run with its file and the cause', async (exported, message) => {
  const run = async () => {
    const choice = exported?.fadings ? { fading: 'mine' } : { receiver: 'mine' };
    return runInline({
      plugins: [register('faulty.js', exported)],
      ...choice,
      stop: { trials: 100 },
    });
  };
  await expect(run()).rejects.toThrow(message);
  await expect(run()).rejects.toThrow(/faulty\.js/);
});

test('an unknown name lists those known, and a scenario sees only its own plug-ins', () => {
  expect(() => planOf({ receiver: 'my-and' })).toThrow(
    /known are correlator, hard-limiter, and\. .*--plugin/,
  );
  expect(() => planOf({ receiver: 'my-end', plugins: [TWINS] })).toThrow(/Did you mean .?my-and/);
  expect(() => planOf({ fading: 'mine' })).toThrow(/no fading "mine".*--plugin/);
});

test("a canceller on its plug-in's own family errs by noise alone, however many send", async () => {
  const { points } = await runInline({
    plugins: [await example('canceller')],
    codes: [{ family: 'spare-prime', weight: [3, 5] }],
    users: 6,
    offsets: 'synchronous',
    receiver: 'canceller',
    noise: { sigma: 1.5 },
    threshold: 2,
    method: 'plain',
    stop: { trials: 4000 },
  });
  expect(points.map(({ code }) => [code.label, code.size])).toEqual([
    ['spare-prime, weight 3', '6'],
    ['spare-prime, weight 5', '20'],
  ]);
  for (const { ber, code } of points)
    expectRate(ber, (gaussianTail(2 / 1.5) + gaussianTail((code.weight - 2) / 1.5)) / 2);
});

test('a family that returns no code is named, and an unknown one mentions --plugin', () => {
  const plugins = [
    register('family.js', { families: { mine: { prepare: () => ({ slots: 3 }) } } }),
  ];
  expect(() => planOf({ plugins, codes: [{ family: 'mine' }] })).toThrow(
    /family.js.*family mine does not return a code/,
  );
  expect(() => planOf({ codes: [{ family: 'mine' }] })).toThrow(/--plugin/);
});
