// Whole runs with very many users.
import { runScenario } from '../../dist/index.js';
import { atMost, cpuSeconds, inRounds, reported, runAlone } from '../measure.js';
import {
  batchOf,
  p1,
  pointOnThisThread,
  secondsPerCTrial,
  WORKLOAD,
  workloadLink,
} from '../workload.js';

export async function runCrowd() {
  const codes = p1(31, 101, 2);
  const scenario = { ...WORKLOAD, codes, users: 5000, method: 'auto' };
  const [{ ber, theory }] = (await runScenario(scenario, { workers: 1 })).points;
  if (theory.exact === null || ber.stoppedBy !== 'precision')
    throw new Error('the run of 5,000 users stopped short');
  return process.cpuUsage().user / 1e6;
}

const REAL_LINK = {
  codes: p1(31, 101, 2),
  receiver: 'hard-limiter',
  beatNoise: true,
  threshold: 20,
  offsets: 'asynchronous',
};

/** The seconds of 1,000 trials, with all that their sampler must set up. */
function secondsAmong(users) {
  const link = workloadLink({ ...REAL_LINK, users });
  return cpuSeconds(() => batchOf(link, 1000)());
}

export default async function crowd() {
  const growth = await inRounds(
    3,
    async () => (await secondsAmong(5000)) / (await secondsAmong(500)),
  );
  // The first batch has 512 trials.
  const phase = { codes: [{ family: 'cubic', modes: 1279 }], users: 100, stop: { trials: 512 } };
  const first = await inRounds(3, (seed) =>
    cpuSeconds(() => pointOnThisThread({ ...phase, seed })),
  );
  const { value, seconds, megabytes } = runAlone(import.meta.url, 'runCrowd');
  return [
    reported('A whole run for 5,000 users of P1 31×101', seconds, ' s'),
    reported("  the processor's time", value, ' s'),
    atMost("  in C's trials", seconds / secondsPerCTrial() / 1e8, 4, '·10⁸'),
    atMost('  memory', megabytes, 500, ' MB'),
    atMost('A limiter with beat noise: 5,000 users against 500, for 1,000 trials', growth, 15),
    atMost('A first estimate for 100 users of a phase code of 1,279 modes', first, 5, ' s'),
  ];
}
