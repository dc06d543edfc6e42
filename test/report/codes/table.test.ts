import { expect, test } from 'vitest';
import { codeTable } from '../../../src/report/codes/table.js';
import { boundsOfOwnCodes, codeProperties } from '../../../src/study/codes/properties.js';
import { planOf } from '../../support/runs.js';

const { scenario } = planOf({
  codes: [
    { family: 'P1', wavelengths: 5, slots: 7, kappa: 2 },
    { family: 'P1', wavelengths: 9, slots: 101, kappa: 3 },
    { family: 'prime', weight: 5 },
    {
      inline: {
        slots: 19,
        codewords: [
          [0, 1, 4],
          [0, 2, 9],
        ],
      },
      label: 'a_b | 50%',
    },
    { family: 'sac-md', weight: 3 },
    { family: 'cubic', modes: 7 },
  ],
  users: [2, 4],
  noise: { powerDbm: -10, bitRate: 1e9 },
});
const codes = codeProperties(scenario);

test("families are measured where they can be listed, and a user's own code gets its bound", () => {
  expect(codeTable(codes, 'markdown').split('\n').slice(2)).toEqual([
    '| P1 5×7 κ=2 | 49 | 5 × 7 | 5 | 0 | 2 | 49 (OPPW) | optimal |',
    '| P1 9×101 κ=3 | 1030301 | 9 × 101 | 9 | ≤ 3 | ≤ 3 | 1030301 (OPPW) | optimal |',
    '| prime 1×25 ω=5 | 5 | 25 | 5 | 5 | 2 | – | – |',
    '| a\\_b \\| 50% | 2 | 19 | 3 | 1 | 1 | 3 (Johnson) | 66.6% |',
    '| sac-md ω=3 | 4 | 12 bins | 3 | – | 0 | – | – |',
    '| cubic K=7 | 7 | 7 modes | – | – | – | – | – |',
  ]);
  expect(boundsOfOwnCodes(scenario)).toEqual([['a_b | 50%', '3']]);
});

test('CSV has plain numbers, and LaTeX keeps a label as text', () => {
  expect(codeTable(codes, 'csv')).toContain('a_b | 50%,2,1,1,19,,,3,1,1,,true,3,Johnson,0.666');
  expect(codeTable(codes, 'latex')).toMatch(/a\\_b .* 50\\% & 2 & 19 & 3 & 1 & 1 & 3 \(Johnson\)/);
});
