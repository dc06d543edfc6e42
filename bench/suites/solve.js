// What a solution costs, against the sweep that it replaces.
import { runScenario } from '../../dist/index.js';
import { atMost, reported, timeSideBySide } from '../measure.js';

const LINK = {
  codes: [{ family: 'P1', wavelengths: 11, slots: 101, kappa: 1 }],
  users: { from: 2, to: 20, step: 2 },
  offsets: 'chip-synchronous',
  threshold: 'optimal',
  method: 'theory',
};

export default async function solve() {
  const run = (more) => runScenario({ ...LINK, ...more }, { workers: 1 });
  const solving = {
    noise: { bitRate: 1e9 },
    solve: { for: 'noise.powerDbm', ber: 1e-9, from: -40, to: 0 },
  };
  const sweeping = { noise: { bitRate: 1e9, powerDbm: { from: -40, to: 0, step: 40 / 14 } } };
  const seconds = await timeSideBySide({ solve: () => run(solving), sweep: () => run(sweeping) });
  return [
    atMost('Power at ten user counts, against 150 points', seconds.solve / seconds.sweep, 1),
    reported('  points that it runs', (await run(solving)).points.length, ''),
  ];
}
