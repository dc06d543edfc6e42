// Plug-ins, fades, the amplifier and keying, in the processor's time on one thread.
import doubleLimiter from '../../examples/double-limiter.js';
import { plainModelSampling } from '../../dist/montecarlo/plain-model.js';
import { registerPlugin } from '../../dist/plugins/registry.js';
import { atMost, cpuSeconds, inRounds, reported } from '../measure.js';
import { batchOf, p1, workloadLink } from '../workload.js';
import { timeToPrecision } from './rare.js';

const clipped = (intensities) => intensities.reduce((total, x) => total + Math.min(1, x), 0);
const limiter = { prepare: ({ word }) => ({ cells: word, combine: clipped }) };
const plugins = [
  registerPlugin(
    { file: 'bench.js', hash: 'bench', url: '', source: '' },
    { receivers: { ...doubleLimiter.receivers, limiter } },
  ),
];

const amplifier = { gainDb: 30, noiseFigureDb: 5, bandwidthGHz: 50 };
const RARE = [
  [
    "A plug-in's double limiter",
    {
      codes: p1(11, 101),
      users: 34,
      offsets: 'chip-synchronous',
      receiver: 'double-limiter',
      plugins,
    },
    30,
  ],
  [
    'Amplifier, beat noise, limiter and fading',
    {
      codes: p1(13, 211),
      users: 11,
      receiver: 'hard-limiter',
      beatNoise: true,
      threshold: 6.5,
      noise: { powerDbm: -22, bitRate: 1e9, amplifier },
      fading: { scintillation: 0.1 },
    },
    30,
  ],
  [
    '4-PPM with a limiter',
    {
      codes: p1(9, 31),
      users: 24,
      receiver: 'hard-limiter',
      keying: { ppm: 4 },
      noise: { sigma: 0.3 },
    },
    15,
  ],
];

export default async function chain() {
  const rows = [];
  for (const [name, scenario, goal] of RARE) {
    const { rate, times } = await timeToPrecision(scenario);
    rows.push(atMost(`${name} at ${rate}, to ±10%`, times, goal, ' s'));
  }
  const pluggedIn = workloadLink({ offsets: 'asynchronous', receiver: 'limiter', plugins });
  const builtIn = batchOf({ ...pluggedIn, receiver: 'hard-limiter' }, 2000, plainModelSampling);
  const against = (task) =>
    inRounds(5, async () => (await cpuSeconds(task)) / (await cpuSeconds(builtIn)));
  return [
    ...rows,
    atMost(
      "A plug-in's limiter, against the built-in one's plain model",
      await against(batchOf(pluggedIn, 2000)),
      3,
    ),
    reported(
      '  when it too runs on the plain model',
      await against(batchOf(pluggedIn, 2000, plainModelSampling)),
      '×',
    ),
  ];
}
