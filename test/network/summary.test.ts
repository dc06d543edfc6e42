import { describe, expect, test } from 'vitest';
import { precisionOf } from '../../src/math/intervals.js';
import { Random } from '../../src/math/random.js';
import { range, sum } from '../../src/math/sequences.js';
import { mergeRatioSums, ratioSums, shareInterval } from '../../src/network/statistics/ratio.js';
import {
  averageNetworkResults,
  networkProgress,
  networkStopReason,
  summarizeNetwork,
} from '../../src/network/statistics/summary.js';
import { mergeNetworkTallies } from '../../src/network/statistics/tally.js';
import { chanceOfMore } from '../../src/network/statistics/textbook.js';
import { linkOf } from '../support/links.js';
import { expectRelative } from '../support/statistics.js';
import {
  clearLink,
  collidingLink,
  randomPhaseCode,
  simulate,
  tallyOf,
  trafficOf,
} from './support.js';

test.each([0.2, 2, 30])('intervals cover a share that comes in %s bursts a replication', (mean) => {
  const random = new Random('bursts', mean);
  const cases = () =>
    sum(range(200).map(() => (random.uniform() < mean / 200 ? 1 + random.below(5) : 0)));
  const covered = range(400).filter(() => {
    const sums = range(10).map(() => ratioSums(cases(), 5000));
    const { low, high } = shareInterval(sums.reduce(mergeRatioSums), 10, 5);
    return low <= (3 * mean) / 5000 && (3 * mean) / 5000 <= high;
  });
  expect(covered.length / 400).toBeGreaterThan(0.92);
});

test('with no error seen, the limits count bursts of packets and not bits', () => {
  const result = simulate(clearLink(4), { access: 'saturated' });
  const slots = result.transmissions.sent / 4;
  expect([result.ber.estimate, result.ber.low, result.packetErrorRate.low]).toEqual([0, 0, 0]);
  expectRelative(result.packetErrorRate.high, -Math.log(0.025) / slots, 0.01);
  expectRelative(result.ber.high, result.packetErrorRate.high / 2, 0.01);
  expect(result.throughput.estimate).toBe(4);
  expectRelative(4 - result.throughput.low, 4 * result.packetErrorRate.high, 1e-6);
  expect(result.notes).toEqual([expect.stringMatching(/upper limit/)]);
  expect(result.delay.estimate).toBeNull();
});

test('fairness shows the users that never get through', () => {
  const link = clearLink(4, { offsets: 'synchronous' });
  link.code.codewords[1] = link.code.codewords[0];
  expect(simulate(link, { access: 'saturated' }, 2).fairness).toEqual({
    jainIndex: 0.5,
    lowestUserThroughput: 0,
    highestUserThroughput: 1,
    highestUserPacketErrorRate: 1,
  });
});

test('a load a hair below capacity gets a warning', () => {
  expect(simulate(clearLink(2), { load: 1.999 }, 1).notes[0]).toMatch(/may not have settled/);
});

test('phase codes have no textbook figure', () => {
  const { textbook } = simulate(linkOf(randomPhaseCode(8, 2)), { load: 1, packetBits: 4 }, 2);
  expect(textbook).toEqual({ packetErrorRate: null, throughput: null });
});

test('the binomial tail keeps its accuracy at both extremes', () => {
  expectRelative(chanceOfMore(0, 1000, 1e-20), 1e-17, 1e-9);
  expectRelative(chanceOfMore(2, 4, 0.5), 5 / 16, 1e-12);
  expectRelative(chanceOfMore(3, 100_000, 0.25), 1, 1e-6);
  expect(chanceOfMore(0, 10, 0)).toBe(0);
});

describe('stopping', () => {
  const [link, traffic] = [collidingLink(3), trafficOf({ load: 1, packetBits: 16 })];

  test('waits for ten replications, and then for the packets or for every interval', () => {
    const nine = tallyOf(link, traffic, 9);
    expect(networkStopReason(nine, { packets: 1 })).toBeNull();
    expect(networkProgress(nine, { packets: 1 })).toBe(0.9);

    const ten = mergeNetworkTallies(nine, tallyOf(link, traffic, 1, 'tenth'));
    const { ber, network } = summarizeNetwork(link, traffic, ten);
    const { sent } = network.transmissions;
    expect(networkStopReason(ten, { packets: sent })).toBe('packets');
    expect(networkStopReason(ten, { packets: 2 * sent })).toBeNull();
    expect(networkProgress(ten, { packets: 2 * sent })).toBe(0.5);

    const intervals = [ber, network.throughput, network.packetErrorRate, network.delay];
    const precision = Math.max(...intervals.map(precisionOf));
    expect(networkStopReason(ten, { precision, maxPackets: 1e9 })).toBe('precision');
    expect(networkStopReason(ten, { precision: precision / 2, maxPackets: 1e9 })).toBeNull();
    expect(networkProgress(ten, { precision: precision / 2, maxPackets: 1e9 })).toBe(0.25);
    expect(networkStopReason(ten, { precision: precision / 2, maxPackets: 9 })).toBe('maxPackets');
  });
});

test('repeats add their counts and average their figures', () => {
  const link = collidingLink(3);
  const [light, heavy, over] = [0.5, 1, 4].map((load) =>
    simulate(link, { load, packetBits: 8 }, 2),
  );
  const both = averageNetworkResults([light, heavy]);
  expect(both.delay.estimate).toBeCloseTo((light.delay.estimate + heavy.delay.estimate) / 2, 12);
  expect(both.packets.lost).toBe(light.packets.lost + heavy.packets.lost);
  expect(sum(both.senders.distribution)).toBeCloseTo(1, 12);
  expect(averageNetworkResults([light, over])).toMatchObject({
    unstable: true,
    delay: { estimate: null },
    delayPercentiles: { p99: null },
  });
});
