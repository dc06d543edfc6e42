import { expect, test } from 'vitest';
import { damageOf } from '../../src/network/damage.js';
import { withCorrection } from '../../src/network/traffic.js';
import { runInline } from '../support/runs.js';
import { expectRelative } from '../support/statistics.js';
import { expectMeets, trafficOf } from './support.js';

const CODE = { n: 7, k: 5, symbolBits: 4 };

test('a word fails by its wrong symbols, not by its wrong bits', () => {
  const traffic = withCorrection(trafficOf({ load: 1, packetBits: 57 }), CODE);
  expect(traffic.packetBits).toBe(84);
  // One symbol wholly wrong in the first word, and a bit on each side of its end.
  expect(damageOf([0, 1, 2, 3, 28], traffic, 2)).toMatchObject({ symbols: 3, isFatal: false });
  expect(damageOf([27, 28, 31, 32, 83], traffic, 1)).toEqual({
    bits: 5,
    symbols: 5,
    words: 1,
    bitsLeft: 3,
    isFatal: true,
  });
});

test('under noise alone, a network has the rates of independent errors', async () => {
  const traffic = { access: 'saturated', packetBits: 50 };
  const scenario = { users: 1, noise: { sigma: 1.4 }, threshold: 2.5, correction: CODE };
  const [exact] = (await runInline({ ...scenario, offsets: 'synchronous', method: 'theory' }))
    .points;
  const [point] = (await runInline({ ...scenario, traffic, stop: { packets: 1 } })).points;
  expectMeets(point.corrected.ber, exact.corrected.ber.estimate);
  const { estimate } = exact.corrected.wordErrorRate;
  expectMeets(point.corrected.wordErrorRate, estimate);
  expectMeets(point.network.packetErrorRate, 1 - (1 - estimate) ** 2);
  expectRelative(point.corrected.textbook, exact.corrected.textbook, 0.03);
  expect(point.notes.join()).toContain('56 bits');
});
