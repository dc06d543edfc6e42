// Finds the two codewords that overlap most, without trying every pair or any empty shift.
//
// Where two codewords overlap, take a shared pulse of the lowest wavelength as the anchor of each:
// the other shared pulses then lie in the same cells relative to the anchors. So only views from
// anchors of one wavelength need comparing, and of those only the ones that share a further cell.
import { mod } from '../../math/integers.js';
import { sum } from '../../math/sequences.js';
import type { Codeword, Grid } from '../code.js';
import type { OverlapMeter } from './overlap.js';

/** What filing a cell in a map costs, in steps of a counting loop. */
const FILING_COST = 20;
/** The cells that the views of one wavelength may hold, which bounds the memory. */
const MOST_CELLS = 30_000_000;

/** A codeword seen from one of its pulses: the sorted cells of the others, from `start` on. */
interface View {
  readonly word: number;
  readonly cells: readonly number[];
  readonly start: number;
}

function fileUnder<Item>(shelves: Map<number, Item[]>, key: number, item: Item): void {
  const shelf = shelves.get(key);
  if (shelf === undefined) shelves.set(key, [item]);
  else shelf.push(item);
}

const pairsAmong = (count: number): number => (count * (count - 1)) / 2;

class Search {
  correlation = 0;
  pair: [number, number] = [0, 1];

  record(correlation: number, first: number, second: number): void {
    if (correlation <= this.correlation || first === second) return;
    this.correlation = correlation;
    this.pair = [first, second];
  }

  /** `group` is in codeword order, and its views are known to have `shared` pulses in common. */
  explore(group: readonly View[], shared: number): void {
    this.record(shared, group[0].word, group[group.length - 1].word);
    const views = group.filter(
      ({ cells, start }) => shared + cells.length - start > this.correlation,
    );
    if (views.length < 2 || views[0].word === views[views.length - 1].word) return;

    const viewsWith = new Map<number, number[]>();
    views.forEach(({ cells, start }, view) => {
      for (let at = start; at < cells.length; at++) fileUnder(viewsWith, cells[at], view);
    });
    const collisions = sum([...viewsWith.values()].map(({ length }) => pairsAmong(length)));
    const refiling = sum(views.map(({ cells, start }) => pairsAmong(cells.length - start + 1)));
    if (collisions <= FILING_COST * refiling) return this.count(views, viewsWith, shared);
    // Crowded cells are cheaper to split again than to count.
    for (const [cell, members] of viewsWith) {
      const subgroup = members.map((member) => {
        const { word, cells, start } = views[member];
        return { word, cells, start: cells.indexOf(cell, start) + 1 };
      });
      this.explore(subgroup, shared + 1);
    }
  }

  private count(views: readonly View[], viewsWith: Map<number, number[]>, shared: number): void {
    const hits = new Int32Array(views.length);
    const lastMet = new Int32Array(views.length);
    views.forEach(({ word, cells, start }, view) => {
      for (let at = start; at < cells.length; at++) {
        const others = viewsWith.get(cells[at])!;
        for (let member = 0; others[member] < view; member++) {
          const other = others[member];
          hits[other] = lastMet[other] === view ? hits[other] + 1 : 1;
          lastMet[other] = view;
          if (shared + hits[other] > this.correlation) {
            this.record(shared + hits[other], views[other].word, word);
          }
        }
      }
    });
  }
}

function cellsSeenFrom(codeword: Codeword, anchor: Codeword[number], { slots }: Grid): number[] {
  return codeword
    .filter((pulse) => pulse !== anchor && pulse.wavelength >= anchor.wavelength)
    .map(
      ({ polarization, wavelength, slot }) =>
        2 * (wavelength * slots + mod(slot - anchor.slot, slots)) +
        (polarization ^ anchor.polarization),
    )
    .sort((a, b) => a - b);
}

/** The indices of a pair with the largest cross-correlation. Pulses must be sorted by wavelength. */
export function closestPair(
  codewords: readonly Codeword[],
  grid: Grid,
  meter: OverlapMeter,
): [number, number] {
  const search = new Search();
  // Each pulse as one number, since a large code has millions.
  const anchors = new Map<number, number[]>();
  const count = codewords.length;
  codewords.forEach((codeword, word) =>
    codeword.forEach(({ wavelength }, pulse) =>
      fileUnder(anchors, wavelength, pulse * count + word),
    ),
  );

  const weights = codewords.map(({ length }) => length);
  const pairByPair =
    count * sum(weights) + sum([...anchors.values()].map(({ length }) => pairsAmong(length)));
  const cellsHeld = (pulses: number[]): number =>
    sum(pulses.map((pulse) => weights[pulse % count]));
  const fitsInMemory = [...anchors.values()].every((pulses) => cellsHeld(pulses) <= MOST_CELLS);
  if (!fitsInMemory || pairByPair <= FILING_COST * sum(weights.map(pairsAmong))) {
    // A few heavy codewords have fewer collisions than views have cells.
    codewords.forEach((codeword, second) => {
      for (let first = 0; first < second; first++) {
        search.record(meter.worst(codewords[first], codeword).correlation, first, second);
      }
    });
    return search.pair;
  }

  for (const pulses of anchors.values()) {
    const views = pulses.map((pulse) => {
      const codeword = codewords[pulse % count];
      const cells = cellsSeenFrom(codeword, codeword[Math.floor(pulse / count)], grid);
      return { word: pulse % count, cells, start: 0 };
    });
    search.explore(views, 1);
  }
  return search.pair;
}
