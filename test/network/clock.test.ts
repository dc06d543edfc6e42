import { expect, test } from 'vitest';
import { range } from '../../src/math/sequences.js';
import { Clock } from '../../src/network/events/clock.js';

test('events run by time, then rank, then the order that they were scheduled in', () => {
  const clock = new Clock();
  const log = [];
  const note = (name) => () => log.push(`${clock.now} ${name}`);
  clock.at(5, () => clock.at(5, note('follows'), -9));
  for (const index of range(20)) clock.at(5, note(index));
  clock.at(5, note('urgent'), -1);
  clock.at(2, note('early'), 7);
  clock.at(6, note('late'));
  clock.runUntil(5);
  expect(log).toEqual(['2 early', '5 urgent', ...range(20).map((i) => `5 ${i}`), '5 follows']);
  clock.runUntil(9);
  expect([log.at(-1), clock.now]).toEqual(['6 late', 9]);
});

test.each([2, 3.5, NaN])('time %s is refused at time 3', (time) => {
  const clock = new Clock();
  clock.runUntil(3);
  expect(() => clock.at(time, () => {})).toThrow(RangeError);
});
