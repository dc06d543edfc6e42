// One receiver's encounters, laid out for `kernels/hits.kernel.ts`.
import { sum } from '../../math/sequences.js';
import { TAP, type Encounter, type PairEncounters } from './encounters.js';

/** The size of a record, in doubles. A double's place may hold two u32. */
const SIZE = { pair: 3, encounter: 5, tap: 2 };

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
  let encounterAt = SIZE.pair * pairs.length;
  let tapAt = encounterAt + SIZE.encounter * all.length;
  const tapCount = sum(all.map(({ taps }) => taps.length)) / TAP.size;
  const numbers = new Float64Array(tapAt + SIZE.tap * tapCount);
  const words = new Uint32Array(numbers.buffer);
  const add = ({ earliest, power, bits, taps }: Encounter, cumulative: number): void => {
    numbers.set([cumulative, earliest, Math.sqrt(power), 1 << bits.length], encounterAt);
    words[2 * encounterAt + 8] = 8 * tapAt;
    for (let tap = 0; tap < taps.length; tap += TAP.size, tapAt += SIZE.tap) {
      numbers[tapAt] = taps[tap + TAP.start];
      words[2 * tapAt + 2] = taps[tap + TAP.cell];
      words[2 * tapAt + 3] = taps[tap + TAP.bit];
    }
    words[2 * encounterAt + 9] = 8 * tapAt;
    encounterAt += SIZE.encounter;
  };
  pairs.forEach(({ chance, encounters, cumulative }, index) => {
    numbers.set([chance, encounters.length], SIZE.pair * index);
    words[2 * SIZE.pair * index + 4] = 8 * encounterAt;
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
