// One receiver's encounters, laid out for `kernels/hits.kernel.ts`.
import { sum } from '../../math/sequences.js';
import { TAP, type Encounter, type PairEncounters } from './encounters.js';

/** The doubles in a record. */
const [PAIR, ENCOUNTER] = [3, 6];

export interface HitTable {
  readonly numbers: Float64Array;
  readonly pairs: number;
  /** The offset of the wanted user's own pulses, in bytes; −1 if they just fill the cells. */
  readonly own: number;
  /** The largest chance of any interferer. */
  readonly most: number;
  /** The most hits that one trial can have. */
  readonly mostHits: number;
}

export function hitTable(pairs: readonly PairEncounters[], own: Encounter | null): HitTable {
  const groups = [...pairs.map(({ encounters }) => encounters), own ? [own] : []];
  const all = groups.flat();
  let encounterAt = PAIR * pairs.length;
  let tapAt = encounterAt + ENCOUNTER * all.length;
  const numbers = new Float64Array(tapAt + sum(all.map(({ taps }) => taps.length)));
  const add = ({ earliest, power, bits, taps }: Encounter, cumulative: number): void => {
    const record = [
      cumulative,
      earliest,
      Math.sqrt(power),
      1 << bits.length,
      8 * tapAt,
      8 * (tapAt + taps.length),
    ];
    numbers.set(record, encounterAt);
    numbers.set(taps, tapAt);
    encounterAt += ENCOUNTER;
    tapAt += taps.length;
  };
  pairs.forEach(({ chance, encounters, cumulative }, index) => {
    numbers.set([chance, 8 * encounterAt, encounters.length], PAIR * index);
    encounters.forEach((encounter, place) => add(encounter, cumulative[place]));
  });
  const ownAt = own ? 8 * encounterAt : -1;
  if (own) add(own, 1);
  return {
    numbers,
    pairs: pairs.length,
    own: ownAt,
    most: pairs.reduce((largest, { chance }) => Math.max(largest, chance), 0),
    mostHits: sum(
      groups.map((group) =>
        group.reduce((most, { taps }) => Math.max(most, taps.length / TAP.size), 0),
      ),
    ),
  };
}
