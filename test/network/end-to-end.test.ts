import { expect, test } from 'vitest';
import { runScenario } from '../../src/host/library.js';
import { runInline } from '../support/runs.js';

test('network points are identical for 1, 2 and 3 workers', async () => {
  const expected = await runInline({
    users: 6,
    offsets: 'chip-synchronous',
    traffic: { access: ['load-sensing', 'saturated'], load: 2, limit: 4, packetBits: 32 },
    stop: { precision: 0.2, maxPackets: 1e5 },
  });
  expect(expected.points.map(({ network }) => network.transmissions.failed > 0)).toEqual([
    true,
    true,
  ]);
  for (const workers of [1, 2, 3]) {
    const saved = JSON.parse(JSON.stringify(expected.scenario));
    expect((await runScenario(saved, { workers })).points).toEqual(expected.points);
  }
});

test('an overloaded run ends normally, and says why it has no delay', async () => {
  const { points } = await runInline({ users: 4, traffic: { load: 1e5 }, stop: { packets: 10 } });
  expect(points[0].network).toMatchObject({ unstable: true, delay: { estimate: null } });
  expect(JSON.stringify(points[0])).toContain('keep growing');
});

test('the optimal threshold suits the few that send at once, not all the users', async () => {
  const { points } = await runInline({
    codes: [{ family: 'P1', wavelengths: 5, slots: 13, kappa: 1 }],
    users: 13,
    noise: { sigma: 0.3 },
    threshold: ['optimal', 3, 4.5],
    traffic: { access: 'aloha', load: 2, packetBits: 32 },
    stop: { packets: 1 },
  });
  const [optimal, lower, higher] = points.map(({ ber }) => ber);
  expect(optimal.high).toBeLessThan(Math.min(lower.low, higher.low));
});
