// Peak memory of whole runs, each in a process of its own.
import { join } from 'node:path';
import { runToFolder } from '../../dist/index.js';
import { atMost, reported, runAlone } from '../measure.js';
import { scratchFolder, WORKLOAD } from '../workload.js';

export async function runAndSave(scenario) {
  const { result } = await runToFolder(scenario, { out: join(scratchFolder(), 'out') });
  return result.points[0].theory.exact;
}

export default function memory() {
  const alone = (changes) => runAlone(import.meta.url, 'runAndSave', { ...WORKLOAD, ...changes });
  const crowded = ['chip-synchronous', 'asynchronous'].flatMap((offsets) => {
    const codes = [{ family: 'P1', wavelengths: 31, slots: 101, kappa: 2 }];
    const { value, seconds, megabytes } = alone({
      codes,
      users: 2000,
      offsets,
      stop: { trials: 1e6 },
    });
    if (value === null) throw new Error('the run of 2,000 users has no exact rate');
    return [
      atMost(`2,000 users, ${offsets}: memory`, megabytes, 500, ' MB'),
      reported('  time', seconds, ' s'),
    ];
  });
  const [short, long] = [2e7, 1e9].map((trials) => alone({ stop: { trials } }).megabytes);
  return [...crowded, atMost('Memory with 50× the trials', long / short, 1.2)];
}
