// How long a large spectral code keeps its user waiting: for a first estimate, and between later ones.
import { runScenario } from '../../dist/index.js';
import { atMost } from '../measure.js';

const CROWD = { codes: { family: 'sac-hadamard', bins: 2048 }, users: 500, stop: { trials: 1500 } };
const BIT_RATES = { 'common errors': 622e6, 'rare errors': 1e6 };

/** The seconds up to each report of more trials, from the one before. */
async function waitsAt(bitRate) {
  const waits = [];
  let [since, seen] = [performance.now(), 0];
  const onProgress = ({ trials }) => {
    if (trials <= seen) return;
    waits.push((performance.now() - since) / 1000);
    [since, seen] = [performance.now(), trials];
  };
  await runScenario({ ...CROWD, noise: { powerDbm: -5, bitRate } }, { workers: 1, onProgress });
  return waits;
}

export default async function firstEstimate() {
  const rows = [];
  for (const [name, bitRate] of Object.entries(BIT_RATES)) {
    const [first, ...later] = await waitsAt(bitRate);
    const subject = `Hadamard, 2,048 bins, 500 users, ${name}`;
    rows.push(
      atMost(`${subject}: first estimate`, first, 5, ' s'),
      atMost(`${subject}: longest wait after it`, Math.max(...later), 5, ' s'),
    );
  }
  return rows;
}
