import { expect, test } from 'vitest';
import { expandTraffic, trafficCheck, trafficSchema } from '../../src/scenario/keys/traffic.js';

test('defaults are filled in, and what does not apply is null', () => {
  expect(expandTraffic([{ load: 2 }])).toEqual([
    {
      access: 'slotted-aloha',
      load: 2,
      packetBits: 256,
      limit: null,
      queueLimit: null,
      correctable: 0,
      retries: 0,
      backoff: null,
    },
  ]);
});

test('a sweep over access keeps each key only where it applies, without duplicates', () => {
  const settings = ['aloha', 'load-sensing', 'saturated'].flatMap((access) =>
    [1, 2].flatMap((load) => [3, 4].map((limit) => ({ access, load, limit }))),
  );
  const traffics = expandTraffic(settings);
  expect(
    traffics.map(({ access, load, limit, backoff }) => [access, load, limit, backoff]),
  ).toEqual([
    ['aloha', 1, null, null],
    ['aloha', 2, null, null],
    ['load-sensing', 1, 3, 1],
    ['load-sensing', 1, 4, 1],
    ['load-sensing', 2, 3, 1],
    ['load-sensing', 2, 4, 1],
    ['saturated', null, null, null],
  ]);
  for (const traffic of traffics) expect(trafficCheck.parse(traffic)).toEqual(traffic);
});

test.each([
  [{ load: 1, limit: 3 }, /^traffic.limit: only load-sensing/],
  [{ load: 1, backoff: 2 }, /^traffic.backoff: .*Set retries/],
  [{ access: 'saturated', load: 1 }, /^traffic.load: saturated/],
  [{ access: 'saturated', retries: 1 }, /^traffic.retries: saturated/],
  [{ access: 'saturated', queueLimit: 1 }, /^traffic.queueLimit: saturated/],
  [{ access: 'aloha' }, /^traffic.load: is missing/],
  [{ access: 'load-sensing', load: 1 }, /^traffic.limit: is missing/],
])('%j is refused', (setting, message) => {
  expect(() => expandTraffic([setting])).toThrow(message);
});

test.each([
  [{ load: 0 }, /above 0/],
  [{ load: -1 }, /above 0/],
  [{ packetBits: 0 }, /whole number of bits from 1/],
  [{ retries: 1.5 }, /whole number/],
  [{ access: 'csma' }, /load-sensing/],
])('%j breaks the schema', (setting, message) => {
  expect(trafficSchema.safeParse(setting).error.issues[0].message).toMatch(message);
});

test('a job’s traffic must be complete and consistent', () => {
  const [traffic] = expandTraffic([{ load: 2, retries: 1 }]);
  for (const change of [{ load: null }, { backoff: null }, { limit: 2 }, { access: 'saturated' }]) {
    expect(trafficCheck.safeParse({ ...traffic, ...change }).success).toBe(false);
  }
});
