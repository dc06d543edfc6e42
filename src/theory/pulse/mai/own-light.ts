// What a receiver gets from its own transmitter. Under skew that is less than ω, differs between
// users, and includes light from the user's other bits: intersymbol interference.
import { TICKS_PER_CHIP } from '../../../channel/path/delays.js';
import { weightOf, type PulseLink } from '../../../channel/link.js';
import { bitPower } from '../../../channel/path/power.js';
import { ownOverlaps, signalOf } from '../../../channel/pulse/skew.js';
import { receiversOf } from '../../../channel/users.js';
import { range, sum } from '../../../math/sequences.js';
import type { Interference } from './interference.js';
import { tidyPieces, type Piecewise } from '../pairs/piecewise.js';

/** The distribution of the energy from each other bit of the user's that reaches its cells. */
export function intersymbolOf(link: PulseLink, user: number): Piecewise[] {
  if (!link.skew) return [];
  const ticks = new Map<number, number>();
  for (const { bit, from, to } of ownOverlaps(link, user)) {
    if (bit !== 0) ticks.set(bit, (ticks.get(bit) ?? 0) + to - from);
  }
  return [...ticks.values()].map((lit) =>
    tidyPieces(
      [0, 1].map((bit) => {
        const energy = (bitPower(link, bit) * lit) / TICKS_PER_CHIP;
        return { low: energy, high: energy, probability: 0.5 };
      }),
    ),
  );
}

/** The receivers that get one signal, with all else that they get. */
export interface SignalGroup {
  readonly signal: number;
  /** The group's share of the link's mixture. Its own weights sum to 1. */
  readonly share: number;
  readonly interference: Interference;
  /** For each of its sets of interferers, the receiver's place among those watched. */
  readonly places: readonly number[];
}

/**
 * Sorts a link's receivers by signal. A user's other bits are independent of all else, so each joins
 * its interferers. Powers must be spread already, since those bits' powers are not.
 */
export function groupBySignal(link: PulseLink, interference: Interference): SignalGroup[] {
  const receivers = receiversOf(link);
  const places = interference.weights.map((_, set) => set % receivers.length);
  if (!link.skew) return [{ signal: weightOf(link), share: 1, interference, places }];

  const signals = receivers.map((user) => signalOf(link, user));
  const distributions = [...interference.distributions];
  const ownBits = receivers.map((user) =>
    intersymbolOf(link, user).map((distribution) => distributions.push(distribution) - 1),
  );
  return [...new Set(signals)].map((signal) => {
    const sets = range(places.length).filter((set) => signals[places[set]] === signal);
    const share = sum(sets.map((set) => interference.weights[set]));
    const interfererSets = sets.map((set) => {
      const [others, own] = [interference.interfererSets[set], ownBits[places[set]]];
      return {
        distributions: Int32Array.of(...others.distributions, ...own),
        counts: Int32Array.of(...others.counts, ...own.map(() => 1)),
      };
    });
    const weights = sets.map((set) => interference.weights[set] / share);
    return {
      signal,
      share,
      interference: { distributions, interfererSets, weights },
      places: sets.map((set) => places[set]),
    };
  });
}
