// A whole run at the most users that a scenario may have.
import { runScenario } from '../../dist/index.js';
import { atMost, reported, runAlone } from '../measure.js';
import { secondsPerCTrial, WORKLOAD } from '../workload.js';

export async function runCrowd() {
  const codes = [{ family: 'P1', wavelengths: 31, slots: 101, kappa: 2 }];
  const scenario = { ...WORKLOAD, codes, users: 5000, method: 'auto' };
  const [{ ber, theory }] = (await runScenario(scenario, { workers: 1 })).points;
  if (theory.exact === null || ber.stoppedBy !== 'precision')
    throw new Error('the run of 5,000 users stopped short');
  return process.cpuUsage().user / 1e6;
}

export default function crowd() {
  const { value, seconds, megabytes } = runAlone(import.meta.url, 'runCrowd');
  return [
    reported('A whole run for 5,000 users of P1 31×101', seconds, ' s'),
    reported("  the processor's time", value, ' s'),
    atMost("  in C's trials", seconds / secondsPerCTrial() / 1e8, 4, '·10⁸'),
    atMost('  memory', megabytes, 500, ' MB'),
  ];
}
