// AssemblyScript. Finds the cells that interferers light, for the limiter with whole-chip delays.
//
// An interferer's outcomes (delay, swap and two bits) are numbered with those that hit first, and a
// 48-bit random number picks one. Most miss, which the first 16 bits show, eight trials to a vector.
// Only the remaining trials draw their other 32 bits and look up the set of cells.
import { fillRandom } from './generator';

// Offsets in a block of up to 512 trials. They must match `../pulse/cell-sets.ts`.
const WORDS = 0; // i16: each trial's first bits for the present interferer
const LIT = 1024; // u32: its set of lit cells
const HITS = 3072; // u32: its count of hits
const MAY_HIT = 5120; // a bit for each trial
const LOW_BITS = 5184; // u32: for each trial that may hit

// An interferer's table is a u32 count of entries, the entries, and an empty set for every miss.
const ENTRIES = 4;

/** Marks the trials whose first bits are at most `highest`, and returns how many there are. */
function markTrials(block: usize, trials: usize, highest: i16): usize {
  const limit = i16x8.splat(highest);
  let marked: usize = 0;
  for (let trial: usize = 0; trial < trials; trial += 16) {
    const first = i16x8.gt_s(v128.load(block + 2 * trial, WORDS), limit);
    const second = i16x8.gt_s(v128.load(block + 2 * trial, WORDS + 16), limit);
    const marks = i8x16.bitmask(i8x16.narrow_i16x8_s(first, second)) ^ 0xffff;
    store<u16>(block + (trial >> 3), marks, MAY_HIT);
    marked += popcnt(marks);
  }
  return marked;
}

/** Adds one interferer to each trial, from the block's words. Trials come in whole 64s. */
export function addInterferer(block: usize, trials: usize, table: usize, outcomes: u32): void {
  const entries = <u64>load<u32>(table);
  const highest = <i16>(<i32>((entries << 16) / outcomes) - 0x8000);
  let lowBits = block + LOW_BITS;
  fillRandom(lowBits, 4 * markTrials(block, trials, highest));
  for (let first: usize = 0; first < trials; first += 64) {
    let marks = load<u64>(block + (first >> 3), MAY_HIT);
    for (; marks != 0; marks &= marks - 1, lowBits += 4) {
      const trial = first + <usize>ctz(marks);
      const highBits = <u64>(load<u16>(block + 2 * trial, WORDS) ^ 0x8000);
      const outcome = (((highBits << 32) | load<u32>(lowBits)) * outcomes) >> 48;
      const cells = load<u32>(table + 4 * <usize>min(outcome, entries), ENTRIES);
      const at = block + 4 * trial;
      store<u32>(at, load<u32>(at, LIT) | cells, LIT);
      store<u32>(at, load<u32>(at, HITS) + popcnt(cells), HITS);
    }
  }
}

/** Draws the interferer of each table from `tables` to `end`, each on its own, into each trial. */
export function drawInterferers(
  block: usize,
  trials: usize,
  tables: usize,
  end: usize,
  outcomes: u32,
): void {
  for (let table = tables; table < end; table += 4 * (load<u32>(table) + 2)) {
    fillRandom(block + WORDS, 2 * trials);
    addInterferer(block, trials, table, outcomes);
  }
}
