// A rare word error rate where no exact method serves, from the scenario to the result on one thread.
import { loadKernel } from '../../dist/host/kernel-files.js';
import { precisionOf } from '../../dist/math/intervals.js';
import { InlineExecutor } from '../../dist/run/execute.js';
import { runScenario } from '../../dist/run/run.js';
import { atMost, reported } from '../measure.js';

const SCENARIO = {
  codes: [{ family: 'P1', wavelengths: 11, slots: 101, kappa: 1 }],
  users: 12,
  offsets: 'asynchronous',
  receiver: 'hard-limiter',
  beatNoise: true,
  threshold: 6.5,
  correction: { n: 255, k: 239 },
  // The rule judges the bit error rate, whose interval is a little narrower than the words'.
  stop: { precision: 0.19 },
};

export default async function correction() {
  const before = process.cpuUsage();
  const host = { openExecutor: async () => new InlineExecutor(loadKernel) };
  const [{ corrected }] = (await runScenario(SCENARIO, host)).points;
  const { user, system } = process.cpuUsage(before);
  const { wordErrorRate } = corrected;
  return [
    reported('RS(255, 239), limiter, beat noise: word error rate', wordErrorRate.estimate, ''),
    atMost('  half-width', 100 * precisionOf(wordErrorRate), 20, '%'),
    atMost('  CPU time, with the pilots and the raw rate', (user + system) / 1e6, 60, ' s'),
  ];
}
