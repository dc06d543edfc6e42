// Each kernel on one thread, against the C program.
import { min } from 'simple-statistics';
import { Random } from '../../dist/math/random.js';
import { batchRunner } from '../../dist/montecarlo/samplers.js';
import { loadKernel } from '../../dist/host/kernel-files.js';
import { atLeast, atMost, reported, timeSideBySide } from '../measure.js';
import { compileBaseline, workloadLink } from '../workload.js';

const TRIALS = 2 ** 21;

export const KERNELS = [
  ['Chip-synchronous correlator', {}, 2.5],
  ['Asynchronous correlator', { offsets: 'asynchronous' }, 1.2],
  ['Chip-synchronous hard limiter', { receiver: 'hard-limiter' }, 0.6],
  ['Phase code, K=127', { codes: [{ family: 'cubic', modes: 127 }], offsets: 'asynchronous' }, 0.3],
];

const REAL_LINK = {
  offsets: 'asynchronous',
  receiver: 'hard-limiter',
  beatNoise: true,
  powerSpreadDb: 3,
  noise: { powerDbm: -20, bitRate: 1e9 },
};

function batchOf(changes, trials) {
  const run = batchRunner(workloadLink(changes), 'plain', loadKernel);
  const random = new Random('bench');
  return () => void run(trials, random);
}

export default async function kernels() {
  const baseline = compileBaseline();
  const link = workloadLink();
  const large = { codes: [{ family: 'P1', wavelengths: 31, slots: 101, kappa: 2 }] };
  const tasks = {
    c: () => ({ ownSeconds: baseline(link, TRIALS).seconds }),
    ...Object.fromEntries(KERNELS.map(([name, changes]) => [name, batchOf(changes, TRIALS)])),
    real: batchOf(REAL_LINK, TRIALS / 16),
    few: batchOf({ ...large, users: 200 }, TRIALS / 2),
    many: batchOf({ ...large, users: 2000 }, TRIALS / 2),
  };
  // C runs in a process of its own, often on another core, and a busy neighbour can slow either.
  const seconds = await timeSideBySide(tasks, 15, min);
  return [
    reported('C program, trials a second', TRIALS / seconds.c / 1e6, ' million'),
    ...KERNELS.map(([name, , goal]) =>
      atLeast(`${name}, against C`, seconds.c / seconds[name], goal),
    ),
    atLeast(
      'Asynchronous limiter, beat noise, 3 dB spread and a photodiode, against C',
      seconds.c / seconds.real / 16,
      0.05,
    ),
    atMost("A trial's cost with 2,000 users, against 200", seconds.many / seconds.few, 12),
  ];
}
