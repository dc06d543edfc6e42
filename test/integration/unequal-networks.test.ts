// The network under skew and with classes of user.
import { expect, test } from 'vitest';
import { loadKernel } from '../../src/host/kernel-files.js';
import { JobChecker } from '../../src/host/queue/job-check.js';
import { InlineExecutor } from '../../src/run/execute.js';
import { runPlan } from '../../src/run/run.js';
import { VERSION } from '../../src/version.js';
import { planOf, runInline } from '../support/runs.js';
import { expectRelative, expectWithinStandardErrors } from '../support/statistics.js';

const TWO = [
  { name: 'gold', users: 3 },
  { name: 'basic', weight: 3, powerDb: -2 },
];
const errorOf = ({ low, high }) => (high - low) / 2 / 1.96;

async function pointOf(scenario) {
  return (await runInline({ stop: { trials: 2e4 }, ...scenario })).points[0];
}

function expectAgree(a, b) {
  expectWithinStandardErrors(a.estimate, b.estimate, Math.hypot(errorOf(a), errorOf(b)));
}

test.each([
  { skew: 0.15, receiver: 'hard-limiter', noise: { sigma: 0.2 } },
  { classes: TWO, offsets: 'chip-synchronous' },
  { classes: TWO, skew: -0.3, receiver: 'hard-limiter', powerSpreadDb: 2 },
  { codes: [{ family: 'cubic', modes: 31 }], classes: [{ users: 3 }, { powerDb: -2 }] },
])('a saturated network agrees with the trials with %j', async (settings) => {
  const link = { users: 8, ...settings };
  // A packet's first and last bits meet the others' guard bits, so it must be long.
  const traffic = { access: 'saturated', packetBits: 256 };
  const [trials, network] = [
    await pointOf({ ...link, stop: { trials: 1e5 } }),
    await pointOf({ ...link, traffic, stop: { packets: 1 } }),
  ];
  expectAgree(network.ber, trials.ber);
  trials.classes?.forEach(({ ber }, place) => expectAgree(network.classes[place].ber, ber));
});

test("a network gives each class's throughput, delay and optimal threshold", async () => {
  const { classes, network } = await pointOf({
    users: 6,
    classes: TWO,
    noise: { sigma: 0.3 },
    threshold: 'optimal',
    traffic: { load: 2, packetBits: 8, retries: 1 },
    stop: { packets: 1 },
  });
  const [gold, basic] = classes.map((own) => own.network);
  expectRelative(
    gold.throughput.estimate + basic.throughput.estimate,
    network.throughput.estimate,
    1e-9,
  );
  expect(gold.packetErrorRate.high).toBeLessThan(basic.packetErrorRate.low);
  expect(gold.delay.high).toBeLessThan(basic.delay.low);
  expect(classes[1].threshold).toBeLessThan(3 * 10 ** -0.2);
  expect(classes[0].threshold).toBeGreaterThan(2.5);
});

test('a worker on another machine takes every job of a run with classes', async () => {
  const [inline, checker, kinds] = [new InlineExecutor(loadKernel), new JobChecker(), new Set()];
  const run = (job) => {
    kinds.add(job.kind);
    return inline.run(checker.check({ version: VERSION, job: JSON.parse(JSON.stringify(job)) }));
  };
  const classes = [{ users: 1 }, { weight: 3, powerDb: -3, threshold: 'optimal' }];
  for (const rest of [
    { stop: { trials: 1000 } },
    { traffic: { load: 1, packetBits: 4 }, stop: { packets: 1 } },
  ])
    await runPlan(planOf({ users: 3, skew: 0.1, classes, ...rest }), { concurrency: 1, run });
  expect([...kinds].sort()).toEqual(['analysis', 'replication', 'trials']);
});
