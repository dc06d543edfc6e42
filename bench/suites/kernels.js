// Each kernel on one thread, against the C program.
import { atLeast, atMost, cpuSeconds, inRounds, reported } from '../measure.js';
import { batchOf, compileBaseline, p1, workloadLink } from '../workload.js';

const ROUNDS = 7;
const TRIALS = 2 ** 21;

export const KERNELS = [
  ['Chip-synchronous correlator', {}, 2.5],
  ['Asynchronous correlator', { offsets: 'asynchronous' }, 1.2],
  ['Chip-synchronous hard limiter', { receiver: 'hard-limiter' }, 0.6],
  ['Phase code, K=127', { codes: [{ family: 'cubic', modes: 127 }], offsets: 'asynchronous' }, 0.3],
];

const REAL_LINKS = [
  ['2-PPM, whole chips', { keying: { ppm: 2 } }, 0.1],
  [
    'Asynchronous limiter, beat noise, 3 dB spread and a photodiode',
    {
      offsets: 'asynchronous',
      receiver: 'hard-limiter',
      beatNoise: true,
      powerSpreadDb: 3,
      noise: { powerDbm: -20, bitRate: 1e9 },
    },
    0.12,
  ],
];

/** The processor's seconds for a trial, each time that it is called, once the tables are made. */
function trialTimer(changes, trials) {
  const batch = batchOf(workloadLink(changes), trials);
  batch();
  return async () => (await cpuSeconds(batch)) / trials;
}

export default async function kernels() {
  const [baseline, link] = [compileBaseline(), workloadLink()];
  const timeC = () => baseline(link, TRIALS).seconds / TRIALS;
  const rows = [
    reported(
      'C program, trials a second',
      await inRounds(ROUNDS, () => 1e-6 / timeC()),
      ' million',
    ),
  ];
  for (const [name, changes, goal] of [...KERNELS, ...REAL_LINKS]) {
    const time = trialTimer(changes, goal > 0.2 ? TRIALS : TRIALS / 8);
    rows.push(
      atLeast(
        `${name}, against C`,
        await inRounds(ROUNDS, async () => timeC() / (await time())),
        goal,
      ),
    );
  }
  const [few, many] = [200, 2000].map((users) =>
    trialTimer({ codes: p1(31, 101, 2), users }, TRIALS / 2),
  );
  const growth = await inRounds(ROUNDS, async () => (await many()) / (await few()));
  return [...rows, atMost("A trial's cost with 2,000 users, against 200", growth, 12)];
}
