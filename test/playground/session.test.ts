import { expect, test } from 'vitest';
import { Scope } from '../../src/playground/scope.js';
import { Session } from '../../src/playground/session.js';
import { loadKernel } from '../../src/host/kernel-files.js';
import { SMALL_CODE } from '../support/runs.js';

test('with solve, the signal is that of the answer, and the menu names no other value', async () => {
  const solve = { for: 'users', ber: 1e-3, from: 2, to: 30 };
  const source = { scenario: JSON.stringify({ codes: [SMALL_CODE], solve }), files: {} };
  expect(new Session().open(source).points).toEqual([
    { name: 'P1 5×11 κ=2, users as solved', users: 30 },
  ]);
  const probe = { view: 'correlation', point: 1, user: null, pair: null };
  const { chart } = await new Scope(loadKernel).look(source, probe, 600);
  expect(chart.caption[0]).toMatch(/ (\d+) users\. At users = \1, which solve finds/);
});
