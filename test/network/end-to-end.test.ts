import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runScenario } from '../../src/run/run.js';
import { ocdma, scratchFolder } from '../support/cli.js';
import { runInline, SMALL_CODE, writeIn } from '../support/runs.js';

test('network points are identical for 1, 2 and 3 workers', async () => {
  const expected = await runInline({
    users: 8,
    offsets: 'chip-synchronous',
    traffic: { access: ['load-sensing', 'saturated'], load: 4, limit: 6, packetBits: 32 },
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

test('an overloaded run ends normally, says why it has no delay, and can be traced', () => {
  const folder = scratchFolder();
  const scenario = { codes: [SMALL_CODE], users: 4, traffic: { load: 1e5 }, stop: { packets: 10 } };
  const path = writeIn(folder, 'flood.json', scenario);
  const { status, stdout } = ocdma(['run', path, '--out', 'out', '--json', '--trace'], folder);
  expect(status).toBe(0);
  expect(JSON.parse(stdout).points[0].network).toMatchObject({
    unstable: true,
    delay: { estimate: null },
  });
  expect(stdout).toContain('keep growing');
  expect(readdirSync(join(folder, 'out'))).toEqual(
    expect.arrayContaining(['trace.csv', 'timeline.svg']),
  );
});
