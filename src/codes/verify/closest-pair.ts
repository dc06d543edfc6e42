// Finds the two codewords that overlap most, without trying every pair or any empty shift.
//
// Where two codewords overlap, take a shared pulse of the lowest wavelength as the anchor of each:
// the other shared pulses then lie in the same cells relative to the anchors. So only views from
// anchors of one wavelength need comparing, and of those only the ones that share a further cell.
import { sum } from '../../math/sequences.js';
import type { Codeword, Grid } from '../code.js';
import type { OverlapMeter } from './overlap.js';
import { viewsFrom, type Anchor, type Views } from './views.js';

/** What it costs to put a cell in a view, in steps of a counting loop. */
const VIEWING_COST = 20;
/** The cells that the views of one wavelength may hold, which bounds the memory. */
const MOST_CELLS = 12_000_000;

const pairsAmong = (count: number): number => (count * (count - 1)) / 2;

class Closest {
  correlation = 0;
  pair: [number, number] = [0, 1];

  record(correlation: number, first: number, second: number): void {
    if (correlation <= this.correlation || first === second) return;
    this.correlation = correlation;
    this.pair = [first, second];
  }
}

class ViewSearch {
  /** For each cell: first how many views of a group have it, and then where its next one is filed. */
  private readonly tally: Int32Array;
  private readonly shelfStart: Int32Array;
  private readonly hits: Int32Array;
  /** The round of counting to which each view's `hits` belong. */
  private readonly countedIn: Float64Array;
  private round = 0;

  constructor(
    private readonly views: Views,
    private readonly closest: Closest,
  ) {
    this.tally = new Int32Array(views.cellCount);
    this.shelfStart = new Int32Array(views.cellCount);
    this.hits = new Int32Array(views.words.length);
    this.countedIn = new Float64Array(views.words.length);
  }

  /** `group` holds, in codeword order, the place of the last of `shared` cells common to its views. */
  explore(group: Int32Array, shared: number): void {
    const { tally, closest, shelfStart } = this;
    const { cells, viewAt, starts, words } = this.views;
    const [first, last] = [words[viewAt[group[0]]], words[viewAt[group[group.length - 1]]]];
    if (first === last) return;
    closest.record(shared, first, last);

    const met: number[] = [];
    const hopeful: number[] = [];
    let collisions = 0;
    let splittingCost = 0;
    for (const from of group) {
      const end = starts[viewAt[from] + 1];
      if (shared + end - from - 1 <= closest.correlation) continue;
      hopeful.push(from);
      splittingCost += pairsAmong(end - from);
      for (let place = from + 1; place < end; place++) {
        const earlier = tally[cells[place]]++;
        if (earlier === 0) met.push(cells[place]);
        collisions += earlier;
      }
    }

    // Crowded cells are cheaper to split into groups of their own than to count.
    const splits = collisions > 2 * splittingCost;
    const shelves = collisions > 0 ? this.file(hopeful, met, splits ? null : shared) : null;
    const groups = splits
      ? met.map((cell) => shelves!.subarray(shelfStart[cell], tally[cell]))
      : [];
    for (const cell of met) tally[cell] = 0;
    for (const subgroup of groups) this.explore(subgroup, shared + 1);
  }

  /** Shelves the views' later places by cell. Given `shared`, it counts their collisions as well. */
  private file(
    group: readonly number[],
    met: readonly number[],
    shared: number | null,
  ): Int32Array {
    const { tally, shelfStart, hits, countedIn, closest } = this;
    const { cells, viewAt, starts, words } = this.views;
    let total = 0;
    for (const cell of met) {
      shelfStart[cell] = total;
      total += tally[cell];
      tally[cell] = shelfStart[cell];
    }
    const shelves = new Int32Array(total);
    for (const from of group) {
      const view = viewAt[from];
      const round = ++this.round;
      for (let place = from + 1; place < starts[view + 1]; place++) {
        const next = tally[cells[place]]++;
        // Counting needs only the view, which spares a look-up for each collision.
        shelves[next] = shared === null ? place : view;
        if (shared === null) continue;
        for (let earlier = shelfStart[cells[place]]; earlier < next; earlier++) {
          const other = shelves[earlier];
          hits[other] = countedIn[other] === round ? hits[other] + 1 : 1;
          countedIn[other] = round;
          if (shared + hits[other] > closest.correlation) {
            closest.record(shared + hits[other], words[other], words[view]);
          }
        }
      }
    }
    return shelves;
  }
}

/** The indices of a pair with the largest cross-correlation. Pulses must be sorted by wavelength. */
export function closestPair(
  codewords: readonly Codeword[],
  grid: Grid,
  meter: OverlapMeter,
): [number, number] {
  const closest = new Closest();
  const anchorsOn = new Map<number, Anchor[]>();
  codewords.forEach((codeword, word) =>
    codeword.forEach(({ wavelength }, pulse) => {
      if (!anchorsOn.has(wavelength)) anchorsOn.set(wavelength, []);
      anchorsOn.get(wavelength)!.push({ word, pulse });
    }),
  );
  const groups = [...anchorsOn.values()];

  const weights = codewords.map(({ length }) => length);
  const pairByPair =
    codewords.length * sum(weights) + sum(groups.map(({ length }) => pairsAmong(length)));
  const fitsInMemory = groups.every(
    (anchors) => sum(anchors.map(({ word }) => weights[word])) <= MOST_CELLS,
  );
  if (fitsInMemory && pairByPair > VIEWING_COST * sum(weights.map(pairsAmong))) {
    for (const anchors of groups) {
      const views = viewsFrom(anchors, codewords, grid);
      new ViewSearch(views, closest).explore(views.starts.subarray(0, anchors.length), 1);
    }
  } else {
    // A few heavy codewords have fewer collisions than their views would have cells.
    codewords.forEach((codeword, second) => {
      for (let first = 0; first < second; first++) {
        closest.record(meter.worst(codewords[first], codeword).correlation, first, second);
      }
    });
  }
  return closest.pair;
}
