import { expect, test } from 'vitest';
import { loadKernel } from '../../../src/host/kernel-files.js';
import { InlineExecutor } from '../../../src/run/execute.js';
import { runPlan } from '../../../src/run/run.js';
import { packLink } from '../../../src/run/job.js';
import { JobChecker } from '../../../src/host/queue/job-check.js';
import { linkOf } from '../../../src/scenario/point.js';
import { VERSION } from '../../../src/version.js';
import { planOf } from '../../support/runs.js';

function jobOf(scenario) {
  const [{ settings, assignments }] = planOf(scenario).points;
  const link = packLink(linkOf(settings, assignments[0].codeFor(settings.users)));
  const { seed, traffic } = settings;
  const rest = traffic
    ? { kind: 'replication', traffic }
    : { kind: 'trials', sampling: 'plain', trials: 10 };
  return { link, seed, draw: 0, batch: 0, ...rest };
}

const check = (job, version = VERSION) => new JobChecker().check({ version, run: 'run', job });
const CUBIC = [{ family: 'cubic', modes: 13 }];

test.each([
  { users: 1, seed: -3 },
  { noise: { powerDbm: -30, bitRate: 1e9 }, beatNoise: true, extinctionDb: 10, powerSpreadDb: 3 },
  { noise: { sigma: 1 }, receiver: 'and', offsets: { jitter: 0.5 } },
  { users: 2, offsets: { fixed: [0, 1.5, 2] } },
  { users: 2, codes: [{ family: 'random', wavelengths: 2, slots: 2, weight: 2 }] },
  {
    users: 2,
    codes: [
      {
        inline: {
          slots: 13,
          codewords: [
            [0, 1, 4],
            [0, 2, 7],
          ],
        },
      },
    ],
  },
  {
    users: 1,
    codes: [
      {
        inline: {
          polarizations: 2,
          wavelengths: 2,
          slots: 5,
          codewords: [
            [
              [0, 0, 0],
              [1, 1, 2],
            ],
          ],
        },
      },
    ],
  },
  { users: 5, codes: { family: 'sac-mqc', weight: 4 }, noise: { powerDbm: -10, bitRate: 1e9 } },
  {
    users: 2,
    codes: { family: 'sac-md', weight: 1 },
    noise: { powerDbm: -10, bitRate: 1e9 },
    detection: 'direct',
  },
  { codes: CUBIC, carrier: { ratio: 10 }, noise: { sigma: 2 } },
  { users: 12, codes: [{ family: 'random-phase', modes: 2 }] },
  { traffic: { access: 'load-sensing', load: 2, limit: 3 } },
])('a job from the scenario %j passes untouched', (scenario) => {
  const job = jobOf(scenario);
  expect(check(job)).toBe(job);
});

test("another version's job is refused", () => {
  expect(() => check(jobOf({}), '0.0.1')).toThrow(`0.0.1, and the worker has ${VERSION}`);
});

test.each([
  [{ kind: 'other' }, /kind/],
  [{ trials: 1e12 }, /trials/],
  [{ seed: 0.5 }, /seed/],
  [{ link: '{' }, /JSON/],
  [{ extra: 1 }, /extra/],
])('a job with %j is refused', (change, cause) => {
  expect(() => check({ ...jobOf({}), ...change })).toThrow(cause);
});

test.each([
  [{ powerSpreadDb: 1e3 }, /powerSpreadDb/],
  [{ threshold: null }, /threshold/],
  [{ offsets: { fixed: [0] } }, /12 users and 1 fixed/],
  [{ code: { wavelengths: 1, slots: 1e12, codewords: [[[0, 0]]] } }, /slots/],
  [{ code: { wavelengths: 1, slots: 5, codewords: [[[0, 9]]] } }, /slot/],
  [{ code: { modes: 2, sequences: [[0, 1]] } }, /code/],
])('a link with %j is refused', (change, cause) => {
  const job = jobOf({});
  const link = JSON.stringify({ ...JSON.parse(job.link), ...change });
  expect(() => check({ ...job, link })).toThrow(cause);
});

test('traffic that has no meaning is refused', () => {
  const job = jobOf({ traffic: { load: 2 } });
  const withTraffic = (change) => () => check({ ...job, traffic: { ...job.traffic, ...change } });
  expect(withTraffic({ load: null })).toThrow(/traffic/);
  expect(withTraffic({ correctable: 256 })).toThrow(/correctable/);
});

test.each([
  {
    keying: { codeShift: 2 },
    offsets: { fixed: [0, 1, 2] },
    classes: [{ users: 1 }, { weight: 4 }],
  },
  { keying: { ppm: 4 }, activity: 0.5, noise: { photons: 12, background: 0.2 } },
  {
    fading: { rytov: 0.2 },
    noise: { averageDbm: -30, chipRate: 1e10, bandwidth: 7e9 },
    wavelengthNm: 1310,
  },
  {
    noise: {
      powerDbm: -30,
      bitRate: 1e9,
      amplifier: { gainDb: 30, noiseFigureDb: 5, bandwidthGHz: 50 },
    },
  },
  { offsets: 'chip-synchronous', correction: { n: 15, k: 11, symbolBits: 4 }, outageBer: 1e-3 },
  { correction: { n: 15, k: 11, symbolBits: 4 }, users: 12 },
])('a worker accepts every job of a run with %j', async (scenario) => {
  const [inline, checker, kinds] = [new InlineExecutor(loadKernel), new JobChecker(), new Set()];
  const run = (job) => {
    kinds.add(job.kind);
    return inline.run(checker.check({ version: VERSION, job: JSON.parse(JSON.stringify(job)) }));
  };
  const plan = planOf({ users: 3, method: 'plain', stop: { trials: 300 }, ...scenario });
  await runPlan(plan, { concurrency: 1, run });
  expect(kinds).toContain(scenario.correction && !scenario.offsets ? 'held' : 'trials');
});
