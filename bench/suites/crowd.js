// Whole runs with very many users.
import { runScenario } from '../../dist/index.js';
import { atMost, cpuSeconds, inRounds, reported, runAlone } from '../measure.js';
import { p1, pointOnThisThread, secondsPerCTrial, WORKLOAD } from '../workload.js';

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
  method: 'plain',
};

/** The seconds of a run of these trials. */
const secondsFor = (scenario, trials) =>
  cpuSeconds(() => pointOnThisThread({ ...scenario, stop: { trials } }));

export default async function crowd() {
  const growth = await inRounds(3, async (seed) => {
    const few = await secondsFor({ ...REAL_LINK, seed, users: 500 }, 2000);
    return (await secondsFor({ ...REAL_LINK, seed, users: 5000 }, 2000)) / few;
  });
  // The first batch has 512 trials.
  const first = await inRounds(3, (seed) =>
    secondsFor({ codes: [{ family: 'cubic', modes: 1279 }], users: 100, seed }, 512),
  );
  const { value, seconds, megabytes } = runAlone(import.meta.url, 'runCrowd');
  return [
    reported('A whole run for 5,000 users of P1 31×101', seconds, ' s'),
    reported("  the processor's time", value, ' s'),
    atMost("  in C's trials", seconds / secondsPerCTrial() / 1e8, 4, '·10⁸'),
    atMost('  memory', megabytes, 500, ' MB'),
    atMost('A limiter with beat noise: 5,000 users against 500, for 2,000 trials', growth, 15),
    atMost('A first estimate for 100 users of a phase code of 1,279 modes', first, 5, ' s'),
  ];
}
