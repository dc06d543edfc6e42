import { expect, test } from 'vitest';
import {
  carriedCsv,
  carriedTable,
  countsKnown,
  usersCarried,
} from '../../../src/report/sweep/capacity.js';
import { runInline } from '../../support/runs.js';
import { THEORY } from '../charts.js';

const at = (users, exact, ber = {}) => ({
  users,
  theory: { exact, upperBound: null },
  ber: { estimate: null, low: null, high: null, ...ber },
});

test.each([
  [[at(4, 1e-10), at(5, 1e-9), at(6, 1e-8)], '5'],
  [[at(100, 1e-2), at(10, 1e-12)], '10 (at most 99)'],
  [[at(4, 0), at(8, 1e-12)], '≥ 8'],
  [[at(4, 1e-3), at(8, 1e-12)], '–'],
  [[at(4, null, { high: 1e-5 })], '–'],
  // An interval that holds the target decides nothing.
  [
    [
      at(4, null, { high: 1e-10 }),
      at(6, null, { estimate: 9e-10, low: 8e-10, high: 1.1e-9 }),
      at(8, null, { estimate: 1e-3, low: 9e-4, high: 2e-3 }),
    ],
    '4 (at most 7)',
  ],
])('the count that is known to pass comes first: case %#', (curve, text) => {
  const carried = [{ curve: 'a', target: 1e-9, ...countsKnown(curve, 1e-9) }];
  expect(carriedTable(carried).rows).toEqual([['a', text]]);
});

const P1 = { family: 'P1', wavelengths: 9, slots: 53, kappa: 1 };

test('a coarse sweep gives the exact count, in plain numbers', async () => {
  const carried = await usersCarried([
    await runInline({ ...THEORY, codes: [P1], users: [10, 30, 50] }),
  ]);
  expect(carriedCsv(carried).split('\n').slice(0, 2)).toEqual([
    'curve,target,users,atMost',
    'P1 9×53 κ=1,0.000001,17,17',
  ]);
});

test('each curve of an overlay gets the count that trying every one gives', async () => {
  const codes = [{ family: 'P1', wavelengths: [5, 7], slots: 29, kappa: 1 }];
  const carriedAt = async (users) =>
    usersCarried([
      await runInline({ ...THEORY, name: 'a', codes, users }),
      await runInline({ ...THEORY, name: 'b', codes, users, noise: { sigma: [0.07, 0.1] } }),
    ]);
  const coarse = await carriedAt([8, 20]);
  expect(coarse).toHaveLength(18);
  expect(coarse).toEqual(await carriedAt({ from: 1, to: 20, step: 1 }));
});
