// AssemblyScript. Finds the cells that interferers light, for the limiter with whole-chip delays.
//
// Each interferer has a table of the set of cells that it lights at each delay, swap and pair of
// bits. A trial looks up one entry for each. Four trials go at once, to overlap their lookups.
import { fillRandom } from './generator';

/** The entry that a 32-bit random word picks. */
function pick(table: usize, outcomes: u64, word: u32): u32 {
  return load<u32>(table + ((<usize>((<u64>word * outcomes) >> 32)) << 2));
}

/**
 * Four trials, from four words for each interferer. Writes each one's count of lit cells at `out`,
 * and its count of hits `hitsOffset` bytes further on.
 */
export function lightCells(
  words: usize,
  tables: usize,
  interferers: usize,
  outcomes: u32,
  out: usize,
  hitsOffset: usize,
): void {
  let litA: u32 = 0;
  let litB: u32 = 0;
  let litC: u32 = 0;
  let litD: u32 = 0;
  // Two 32-bit counts to a register.
  let hitsAB: u64 = 0;
  let hitsCD: u64 = 0;
  for (const end = words + 16 * interferers; words < end; words += 16, tables += 4 * outcomes) {
    const a = pick(tables, outcomes, load<u32>(words, 0));
    const b = pick(tables, outcomes, load<u32>(words, 4));
    litA |= a;
    litB |= b;
    hitsAB += <u64>popcnt(a) + ((<u64>popcnt(b)) << 32);
    const c = pick(tables, outcomes, load<u32>(words, 8));
    const d = pick(tables, outcomes, load<u32>(words, 12));
    litC |= c;
    litD |= d;
    hitsCD += <u64>popcnt(c) + ((<u64>popcnt(d)) << 32);
  }
  v128.store(out, i32x4(popcnt(litA), popcnt(litB), popcnt(litC), popcnt(litD)));
  v128.store(out + hitsOffset, i64x2(hitsAB, hitsCD));
}

export function drawTrials(
  words: usize,
  tables: usize,
  interferers: usize,
  outcomes: u32,
  out: usize,
  hitsOffset: usize,
  trials: usize,
): void {
  for (const end = out + 4 * trials; out < end; out += 16) {
    fillRandom(words, 16 * interferers);
    lightCells(words, tables, interferers, outcomes, out, hitsOffset);
  }
}
