// The network against its plain twin, and how its time and memory grow.
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { nominalThreshold } from '../../dist/channel/kinds.js';
import { construct } from '../../dist/codes/catalogue.js';
import { Random } from '../../dist/math/random.js';
import { range, take } from '../../dist/math/sequences.js';
import { deciderFor } from '../../dist/network/decisions/deciders.js';
import { plainDecider } from '../../dist/network/decisions/plain.js';
import { Meter } from '../../dist/network/statistics/meter.js';
import { Network } from '../../dist/network/network.js';
import { runReplication } from '../../dist/network/replication.js';
import { summarizeNetwork } from '../../dist/network/statistics/summary.js';
import { mergeNetworkTallies } from '../../dist/network/statistics/tally.js';
import { expandTraffic } from '../../dist/scenario/keys/traffic.js';
import { atLeast, atMost, reported, runAlone, timeSideBySide } from '../measure.js';
import { secondsPerCTrial, workloadLink } from '../workload.js';

const IDEAL = { offsets: 'asynchronous', noise: null, powerSpreadDb: 0, extinctionDb: null };
const withThreshold = (link) => ({ ...link, threshold: nominalThreshold(link) });

function pulseLink(wavelengths, slots, users, settings) {
  const p1 = construct('P1', { wavelengths, slots, kappa: 2 });
  const code = { kind: 'pulse', ...p1.grid, codewords: take(p1.draw(new Random('bench')), users) };
  const optics = { receiver: 'correlator', beatNoise: false };
  return withThreshold({ kind: 'pulse', code, ...IDEAL, ...optics, ...settings });
}

function phaseLink(modes, users) {
  const sequences = take(construct('cubic', { modes }).draw(new Random('bench')), users);
  const code = { kind: 'phase', modes, sequences };
  return withThreshold({ kind: 'phase', code, ...IDEAL, carrier: 'independent' });
}

const trafficOf = (access, load) => expandTraffic([{ access, load, packetBits: 1024 }])[0];

/** Packets a second in a warm network, events and all, for each decider and its packet times. */
async function packetRates(link, access, runs) {
  const rounds = 3;
  const meters = [];
  const tasks = runs.map(([decider, packetTimes]) => {
    const traffic = trafficOf(access, 32);
    const network = new Network(link, traffic, decider(link, 1024), new Random('bench'));
    network.run(50, null);
    const meter = new Meter(network, range(64));
    meters.push(meter);
    return () => network.run(packetTimes, meter);
  });
  const seconds = await timeSideBySide({ ...tasks }, rounds);
  return meters.map((meter, run) => meter.read().failures.y / (rounds + 1) / seconds[run]);
}

/** The seconds that so many replications take once the code is warm, and the heap left in use. */
export function replicate(replications, wavelengths, slots, users, load) {
  const link = pulseLink(wavelengths, slots, users);
  const traffic = trafficOf('aloha', load);
  let tally = runReplication(link, traffic, new Random('bench'));
  const start = performance.now();
  for (let index = 0; index < replications; index++) {
    tally = mergeNetworkTallies(tally, runReplication(link, traffic, new Random('bench', index)));
  }
  const seconds = (performance.now() - start) / 1000;
  setFlagsFromString('--expose-gc');
  runInNewContext('gc')();
  const { heapUsed } = process.memoryUsage();
  return { seconds, heapUsed, result: summarizeNetwork(link, traffic, tally) };
}

export default async function network() {
  const rows = [];
  for (const access of ['aloha', 'slotted-aloha']) {
    const [bulk, plain] = await packetRates(pulseLink(12, 61, 64), access, [
      [deciderFor, 400],
      [plainDecider, 1],
    ]);
    rows.push(
      reported(`P1 12×61, 64 users, load 32, ${access}`, bulk, ' packets/s'),
      atLeast('  against the plain twin', bulk / plain, 30),
    );
  }
  const others = {
    'hard limiter': pulseLink(12, 61, 64, { receiver: 'hard-limiter' }),
    'Gaussian noise': pulseLink(12, 61, 64, { noise: { sigma: 0.2 } }),
    'cubic phase code, K=127': phaseLink(127, 64),
  };
  for (const [name, link] of Object.entries(others)) {
    const [rate] = await packetRates(link, 'aloha', [[deciderFor, 60]]);
    rows.push(reported(`aloha, ${name}`, rate, ' packets/s'));
  }
  const beating = workloadLink({ offsets: 'asynchronous', beatNoise: true, threshold: 8 });
  const [packets] = await packetRates(beating, 'aloha', [[deciderFor, 60]]);
  rows.push(
    reported('aloha, beat noise, threshold 8', packets, ' packets/s'),
    atLeast("  bits a second against C's trials", 1024 * packets * secondsPerCTrial(), 0.25),
  );
  const alone = (...args) => runAlone(import.meta.url, 'replicate', ...args);
  const [few, many] = [12, 120].map((replications) => alone(replications, 12, 61, 64, 32));
  return [
    ...rows,
    atMost('10× the packets: time', many.value.seconds / few.value.seconds, 11),
    atMost('10× the packets: heap in use', many.value.heapUsed / few.value.heapUsed, 1.05),
    // The peak also holds garbage, which the engine lets gather more as a run goes on.
    reported('10× the packets: peak memory', many.megabytes / few.megabytes, '×'),
    atMost('1,000 users at load 500: memory', alone(1, 31, 101, 1000, 500).megabytes, 500, ' MB'),
    atMost('64 users at load 10⁶: memory', alone(1, 12, 61, 64, 1e6).megabytes, 500, ' MB'),
  ];
}
