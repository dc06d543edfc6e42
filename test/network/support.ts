import { pulseAt } from '../../src/codes/code.js';
import { Random } from '../../src/math/random.js';
import { range } from '../../src/math/sequences.js';
import { runReplication } from '../../src/network/replication.js';
import { summarizeNetwork } from '../../src/network/statistics/summary.js';
import { mergeNetworkTallies } from '../../src/network/statistics/tally.js';
import { expandTraffic } from '../../src/scenario/keys/traffic.js';
import { linkOf } from '../support/links.js';
import { expectWithinStandardErrors } from '../support/statistics.js';

export const trafficOf = (setting) => expandTraffic([setting])[0];

function oneCellLink(wavelengths, settings) {
  const codewords = wavelengths.map((wavelength) => [pulseAt(wavelength, 0)]);
  const grid = { polarizations: 1, wavelengths: wavelengths.length, slots: 1 };
  return linkOf({ kind: 'pulse', ...grid, codewords }, { offsets: 'synchronous', ...settings });
}

/** Every user has the same one cell, so nearly any overlap destroys a packet. */
export const collidingLink = (users, settings) => oneCellLink(Array(users).fill(0), settings);

/** Every user has a wavelength to itself, so only noise can harm a packet. */
export const clearLink = (users, settings) =>
  oneCellLink(range(users), { offsets: 'asynchronous', ...settings });

export function randomPhaseCode(modes, users) {
  const random = new Random('phases');
  const sequence = () => range(modes).map(() => 2 * Math.PI * random.uniform());
  return { kind: 'phase', modes, sequences: range(users).map(sequence) };
}

export function tallyOf(link, traffic, replications, seed = 'network') {
  return range(replications)
    .map((index) => runReplication(link, traffic, new Random(seed, index)))
    .reduce(mergeNetworkTallies);
}

export function simulate(link, setting, replications = 10) {
  const traffic = trafficOf(setting);
  const { network, ...rest } = summarizeNetwork(
    link,
    traffic,
    tallyOf(link, traffic, replications),
  );
  return { ...network, ...rest };
}

/** Student's 97.5% point for ten replications. With more, the check is a little stricter. */
const T_95 = 2.262;

export const standardErrorOf = ({ low, high }) => (high - low) / 2 / T_95;

export function expectMeets(interval, expected) {
  expectWithinStandardErrors(interval.estimate, expected, standardErrorOf(interval));
}
