// Each tuned kernel against its exact rate, over enough trials to show a bias of 1 part in 1,000.
import { runScenario } from '../../dist/index.js';
import { atMost, reported } from '../measure.js';
import { WORKLOAD } from '../workload.js';
import { KERNELS } from './kernels.js';

const TRIALS = 1e9;

export default async function agreement() {
  const rows = [];
  for (const [name, changes] of KERNELS) {
    const { points } = await runScenario({ ...WORKLOAD, ...changes, stop: { trials: TRIALS } });
    const [{ ber, mai, theory }] = points;
    const rateError = Math.sqrt((theory.exact * (1 - theory.exact)) / TRIALS);
    const meanError = Math.sqrt(theory.maiVariance / TRIALS);
    rows.push(
      reported(`${name}: exact rate`, theory.exact, ''),
      atMost(
        '  simulated rate is off by',
        Math.abs(ber.estimate - theory.exact) / rateError,
        4,
        ' s.e.',
      ),
      atMost('  mean MAI is off by', Math.abs(mai.mean - theory.maiMean) / meanError, 4, ' s.e.'),
    );
  }
  return rows;
}
