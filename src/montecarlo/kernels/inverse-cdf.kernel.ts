// AssemblyScript. Sums the interferers' MAI for the correlator, eight trials to a vector.
//
// With a pair's delays and bits sorted by the MAI that they give, a draw needs no lookup: its
// level is the count of steps that lie above one random number. A step has 48 bits. The first 16
// nearly always decide, and the other 32 settle a tie, so no probability is rounded to 16 bits.
//
// Between whole chips the MAI is a whole number of pulses plus a uniform fraction. Levels then
// count half pulses, and an odd level adds a fraction between −½ and ½.
import { fillRandom } from './generator';

// Offsets in a block of up to 512 trials. They must match `../pulse/inverse-cdf.ts`.
const WORDS = 0; // i16: each trial's draw for the present interferer
const FRACTIONS = 1024; // i16: its fraction, in 65,536ths
const LEVELS = 2048; // u16: the sum of levels
const FRACTION_SUMS = 3072; // i32: the sum of fractions
const TIE_BREAKS = 5120; // u32

// A step is an i32 that holds its signed first 16 bits, then a u32. They come in pairs.
const STEP: usize = 8;
const PAIR: usize = 16;

/** Climbs two steps in every trial, and returns whether any draw tied with one. */
function climb(block: usize, trials: usize, pair: usize): bool {
  const first = v128.load16_splat(pair);
  const second = v128.load16_splat(pair, 8);
  let ties = i16x8.splat(0);
  for (let at = block, end = block + 2 * trials; at < end; at += 16) {
    const words = v128.load(at, WORDS);
    const steps = i16x8.add(i16x8.gt_s(first, words), i16x8.gt_s(second, words));
    v128.store(at, i16x8.sub(v128.load(at, LEVELS), steps), LEVELS);
    ties = v128.or(ties, v128.or(i16x8.eq(first, words), i16x8.eq(second, words)));
  }
  return v128.any_true(ties);
}

/** Adds the fraction of each trial that stands between two steps. */
function addFractions(block: usize, trials: usize, pair: usize): void {
  const first = v128.load16_splat(pair);
  const second = v128.load16_splat(pair, 8);
  const one = i16x8.splat(1);
  for (let at = block, sums = block, end = block + 2 * trials; at < end; at += 16, sums += 32) {
    const words = v128.load(at, WORDS);
    const between = v128.xor(i16x8.gt_s(first, words), i16x8.gt_s(second, words));
    // Odd values lie evenly about 0.
    const fractions = v128.and(v128.or(v128.load(at, FRACTIONS), one), between);
    const low = i32x4.add(v128.load(sums, FRACTION_SUMS), i32x4.extend_low_i16x8_s(fractions));
    const high = i32x4.add(
      v128.load(sums, FRACTION_SUMS + 16),
      i32x4.extend_high_i16x8_s(fractions),
    );
    v128.store(sums, low, FRACTION_SUMS);
    v128.store(sums, high, FRACTION_SUMS + 16);
  }
}

function settleTies(block: usize, trials: usize, steps: usize, end: usize, fractional: bool): void {
  fillRandom(block + TIE_BREAKS, 4 * trials);
  // The first step of a pair leads onto an odd level, and the second off it.
  for (let step = steps, sign = fractional ? 1 : 0; step < end; step += STEP, sign = -sign) {
    const height = load<i16>(step);
    for (let trial: usize = 0; trial < trials; trial++) {
      const narrow = block + 2 * trial;
      const wide = block + 4 * trial;
      if (load<i16>(narrow, WORDS) != height) continue;
      if (load<u32>(wide, TIE_BREAKS) >= load<u32>(step, 4)) continue;
      store<u16>(narrow, load<u16>(narrow, LEVELS) + 1, LEVELS);
      const fraction = sign * ((<i32>load<i16>(narrow, FRACTIONS)) | 1);
      store<i32>(wide, load<i32>(wide, FRACTION_SUMS) + fraction, FRACTION_SUMS);
    }
  }
}

/** Adds one interferer to each trial, from the words and fractions that the block holds. */
export function addInterferer(
  block: usize,
  trials: usize,
  steps: usize,
  end: usize,
  fractional: bool,
): void {
  let tied = false;
  for (let pair = steps; pair < end; pair += PAIR) {
    if (climb(block, trials, pair)) tied = true;
    if (fractional) addFractions(block, trials, pair);
  }
  if (tied) settleTies(block, trials, steps, end, fractional);
}

/** Draws `count` interferers that share these steps, each on its own, into each trial. */
export function drawInterferers(
  block: usize,
  trials: usize,
  steps: usize,
  end: usize,
  fractional: bool,
  count: i32,
): void {
  for (; count > 0; count--) {
    fillRandom(block + WORDS, 2 * trials);
    if (fractional) fillRandom(block + FRACTIONS, 2 * trials);
    addInterferer(block, trials, steps, end, fractional);
  }
}
