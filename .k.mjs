import { Random } from './dist/math/random.js';
import { batchRunner } from './dist/montecarlo/samplers.js';
import { loadKernel } from './dist/host/kernel-files.js';
import { workloadLink, compileBaseline } from './bench/workload.js';
const cpu = () => {
  const u = process.cpuUsage();
  return (u.user + u.system) / 1e6;
};
const S = {
  sync: [{}, 2 ** 22],
  async: [{ offsets: 'asynchronous' }, 2 ** 22],
  hard: [
    {
      offsets: 'asynchronous',
      receiver: 'hard-limiter',
      beatNoise: true,
      powerSpreadDb: 3,
      noise: { powerDbm: -20, bitRate: 1e9 },
    },
    2 ** 17,
  ],
};
for (const n of process.argv[2].split(',')) {
  const [c, t] = S[n];
  const run = batchRunner(workloadLink(c), 'plain', loadKernel),
    r = new Random('b');
  let best = 1e9,
    x;
  for (let i = 0; i < 6; i++) {
    const s = cpu();
    x = run(t, r);
    best = Math.min(best, cpu() - s);
  }
  console.log(n, ((best / t) * 1e9).toFixed(1), 'ns', x.errors / t, x.mai.sum / t);
}
