import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Random } from '../../src/math/random.js';
import { ACCESS_METHODS } from '../../src/network/events/access.js';
import { deciderFor } from '../../src/network/decisions/deciders.js';
import { Network } from '../../src/network/network.js';
import { trafficObstacle } from '../../src/network/obstacles.js';
import { runReplication, traceReplication } from '../../src/network/replication.js';
import { MOST_TRACE_EVENTS, recordTrace } from '../../src/network/trace.js';
import { expandTraffic } from '../../src/scenario/keys/traffic.js';
import { linkOf, p1Code } from '../support/links.js';
import { clearLink, collidingLink, simulate, trafficOf } from './support.js';

/** The log of two users, one packet each per packet time, whose waits are these and then long. */
function logOf(link, setting, waits) {
  const random = new Random('log');
  random.below = () => 0;
  random.exponential = () => waits.shift() ?? 100;
  const traffic = trafficOf({ load: 2, packetBits: 100, ...setting });
  const network = new Network(link, traffic, deciderFor(link, traffic.packetBits), random);
  return recordTrace(network, 2, traffic, 10).events.map(({ time, event, user, delay }) =>
    [time, event, user, delay].join(' ').trim(),
  );
}

describe('the timed log', () => {
  test('of a collision, a drop, a retry and a loss', () => {
    const setting = { access: 'aloha', retries: 1, queueLimit: 2 };
    // Arrivals for users 0 and 1, three next arrivals and one that never comes, then back-offs.
    const waits = [0.25, 0.75, 0.25, 0.5, 100, 100, 0.5, 0.5];
    expect(logOf(collidingLink(2), setting, waits)).toEqual([
      '0.25 arrival 0',
      '0.25 start 0',
      '0.5 arrival 0',
      '0.75 arrival 1',
      '0.75 start 1',
      '1 drop 0',
      '1.25 failed 0',
      '1.75 failed 1',
      '1.75 start 0',
      '2.25 start 1',
      '2.75 lost 0 2.5',
      '2.75 start 0',
      '3.25 lost 1 2.5',
      '3.75 failed 0',
    ]);
  });

  test('of a user that holds back from a busy fibre', () => {
    const setting = { access: 'load-sensing', limit: 1, backoff: 2 };
    expect(logOf(collidingLink(2), setting, [0.25, 0.5, 100, 100, 0.25])).toEqual([
      '0.25 arrival 0',
      '0.25 start 0',
      '0.5 arrival 1',
      '0.5 defer 1',
      '1.25 delivered 0 1',
      '1.75 start 1',
      '2.75 delivered 1 2.25',
    ]);
  });

  test('of slots with a guard bit and fixed offsets', () => {
    const link = clearLink(2, { offsets: { fixed: [-0.25, 0.25] } });
    expect(logOf(link, { packetBits: 3 }, [0.25, 0.5, 0.5])).toEqual([
      '0.25 arrival 0',
      '0.5 arrival 1',
      '0.75 arrival 0',
      '1 start 0',
      '1.125 start 1',
      '1.75 delivered 0 1.5',
      '1.875 delivered 1 1.375',
      '2 start 0',
      '2.75 delivered 0 2',
    ]);
  });
});

test('every packet is accounted for, and the tally survives JSON', () => {
  const setting = fc.record({
    access: fc.constantFrom(...ACCESS_METHODS),
    load: fc.constantFrom(0.05, 1.5, 6, 1e4),
    packetBits: fc.constantFrom(1, 7, 32),
    limit: fc.integer({ min: 1, max: 5 }),
    queueLimit: fc.constantFrom(undefined, 1, 5),
    retries: fc.constantFrom(0, 2),
  });
  const property = fc.property(setting, (chosen) => {
    const [traffic] = expandTraffic([chosen, { ...chosen, access: 'load-sensing' }]);
    const tally = runReplication(collidingLink(4), traffic, new Random('account'));
    const { drops, delays, growth } = tally;
    expect(drops.y).toBe(drops.x + delays.y + growth.x);
    expect(tally.failures.y).toBeGreaterThan(0);
    expect(JSON.parse(JSON.stringify(tally))).toEqual(tally);
  });
  fc.assert(property, { seed: 1, numRuns: 25 });
});

describe('an unstable queue is flagged, and given no delay', () => {
  const cases = {
    'a load that equals the users': [clearLink(3), { load: 3 }],
    'a flood': [clearLink(3), { access: 'aloha', load: 1e6 }],
    'a load above the sensing limit': [
      clearLink(3),
      { access: 'load-sensing', limit: 1, load: 1.1 },
    ],
    'users shut out of the fibre': [
      clearLink(3),
      { access: 'load-sensing', limit: 1, load: 30, queueLimit: 5 },
    ],
    'retries that clog the fibre': [collidingLink(3), { load: 0.9, packetBits: 32, retries: 4 }],
    'a limit too high to be reached': [clearLink(3), { load: 3.01, queueLimit: 1e6 }],
  };

  test.each(Object.entries(cases))('under %s', (_, [link, setting]) => {
    const { unstable, delay, delayPercentiles, notes, packets } = simulate(
      link,
      setting,
      setting.limit ? 4 : 2,
    );
    expect([unstable, delay.estimate, delayPercentiles.p50]).toEqual([true, null, null]);
    expect(notes[0]).toMatch(/keep growing/);
    const { queuedAtStart, arrived, delivered, lost, dropped, queuedAtEnd } = packets;
    expect(queuedAtStart + arrived).toBe(delivered + lost + dropped + queuedAtEnd);
  });

  test('nor a drop rate while limited queues are still filling', () => {
    const clogged = { load: 0.9, packetBits: 32, retries: 4 };
    const [filling, full] = [1e4, 3].map((queueLimit) =>
      simulate(collidingLink(3), { ...clogged, queueLimit }, 2),
    );
    expect(filling.dropRate.estimate).toBeNull();
    expect(filling.notes[0]).toMatch(/no delay or drop rate/);
    const { arrived, delivered, lost } = full.packets;
    expect(full.dropRate.estimate).toBeCloseTo(1 - (delivered + lost) / arrived, 2);
  });

  test('but not when rare, long back-offs only make it swing', () => {
    const link = clearLink(2, { noise: { sigma: 0.16 } });
    const setting = { access: 'aloha', load: 0.6, packetBits: 1, retries: 1, backoff: 1000 };
    const { unstable, delay } = simulate(link, setting);
    expect(unstable).toBe(false);
    expect(delay.estimate).toBeGreaterThan(100);
  });

  test('nor once the queues are limited', () => {
    const { unstable, delay } = simulate(clearLink(3), {
      access: 'aloha',
      load: 300,
      queueLimit: 50,
    });
    expect(unstable).toBe(false);
    expect(delay.estimate).toBeCloseTo(50 - 1 / 100, 2);
  });
});

test('a replication and its trace depend on the stream alone', () => {
  const link = linkOf(p1Code(3, 7, 1, 7));
  const traffic = trafficOf({ access: 'aloha', load: 2, packetBits: 32 });
  for (const run of [runReplication, traceReplication]) {
    expect(run(link, traffic, new Random(1))).toEqual(run(link, traffic, new Random(1)));
    expect(run(link, traffic, new Random(1))).not.toEqual(run(link, traffic, new Random(2)));
  }
});

test('a trace is bounded however busy the network', () => {
  const trace = traceReplication(clearLink(400), trafficOf({ access: 'saturated' }), new Random(1));
  expect(trace.events).toHaveLength(MOST_TRACE_EVENTS);
  expect(trace.duration).toBe(trace.events.at(-1).time);
});

test.each([
  [{ offsets: { jitter: 0.1 } }, { access: 'aloha' }, /no slots.*slotted-aloha/],
  [{ offsets: { fixed: [0, 0] } }, { access: 'load-sensing', limit: 1 }, /fixed.*no slots/],
  [{ offsets: { jitter: 0.6 } }, {}, /guard bit/],
  [{}, { packetBits: 8, correctable: 8 }, /Lower traffic.correctable/],
  [{}, { load: 1e-12 }, /outlast the clock/],
])('%j with %j is refused', (settings, setting, reason) => {
  const [link, traffic] = [clearLink(2, settings), trafficOf({ load: 1, ...setting })];
  expect(trafficObstacle(link, traffic)).toMatch(reason);
  expect(() => runReplication(link, traffic, new Random(1))).toThrow(reason);
});

test.each([
  [{ load: 2.999 }, /may not have settled/],
  [{ access: 'aloha', load: 6, queueLimit: 2, retries: 1 }, /may go on drifting.*times \d+ to \d+/],
  [{ load: 6, queueLimit: 2, retries: 1 }, /^$/],
  [{ access: 'aloha', load: 0.3, retries: 1 }, /^$/],
])('a note says when %j may not be in a steady state', (setting, note) => {
  const link = clearLink(3, { noise: { sigma: 0.2 } });
  expect(simulate(link, { packetBits: 4, ...setting }, 2).notes.join()).toMatch(note);
});
