import { expect, test } from 'vitest';
import { planOf } from '../support/runs.js';

const codes = [{ family: 'walsh', modes: 16384 }];

test('a point whose words are too many to send is refused, with the users that would fit', () => {
  expect(() => planOf({ codes, users: 5000 })).toThrow(/users.*81,920,000.*Use 512 users or fewer/);
  const { points, skipped } = planOf({ codes, users: [512, 513] });
  expect([points[0].settings.users, skipped[0].users]).toEqual([512, 513]);
});

test('repeats that would exhaust memory are refused, and points that share words are not', () => {
  expect(() => planOf({ codes, users: 500, repeats: 5 })).toThrow(/fewer repeats/);
  expect(planOf({ codes, users: { from: 491, to: 500 }, repeats: 4 }).points).toHaveLength(10);
});
