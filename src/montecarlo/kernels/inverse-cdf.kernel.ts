// AssemblyScript. Sums the interferers' MAI for the correlator, sixteen trials to a vector.
//
// With a pair's delays and bits sorted by the MAI that they give, a draw needs no lookup: its
// level is the count of steps that lie above one random number. A step has 40 bits. The first 8
// nearly always decide, and the other 32 settle a tie, so no probability is rounded to 8 bits.
//
// Between whole chips the MAI is a whole number of pulses plus a uniform fraction. Levels then
// count half pulses, and an odd level adds a fraction between −½ and ½. Fractions are alike for all
// interferers, so a trial counts its odd levels and draws that many at the end.
import { fillRandom } from './generator';

// Offsets in a block of up to 512 trials, in whole 64s. They must match `../pulse/inverse-cdf.ts`.
const LEVELS = 0; // i32: the sum of levels
const FRACTION_SUMS = 2048; // i32: the sum of fractions, in 65,536ths
const ODD_LEVELS = 4096; // i16: how many of the levels are odd
const FIRST_STEPS = 5120; // u8: how often the first step of a pair was climbed, since `carry`
const SECOND_STEPS = 5632; // u8: the same for the second
const TIED = 6144; // a bit for each trial
const WORDS = 6208; // i8: each trial's draw for the present interferer
const TIE_BREAKS = 6720; // u32: one for each trial that tied
const FRACTIONS = 8768; // i16
const TIED_TRIALS = 9792; // u16, with room for three more

// A step is an i32 that holds its signed first 8 bits, then a u32. They come in pairs.
const STEP: usize = 8;
const PAIR: usize = 16;

/** The pairs that can be climbed before a count of 8 bits might overflow. */
let room = 255;

/** Moves the counts of steps into the sums. A first step leads onto an odd level, and a second off it. */
export function carry(block: usize, trials: usize): void {
  for (let trial: usize = 0; trial < trials; trial += 8) {
    const firsts = v128.load8x8_u(block + trial, FIRST_STEPS);
    const seconds = v128.load8x8_u(block + trial, SECOND_STEPS);
    const odd = block + ODD_LEVELS + 2 * trial;
    v128.store(odd, i16x8.add(v128.load(odd), i16x8.sub(firsts, seconds)));
    addWidened(block + LEVELS + 4 * trial, i16x8.add(firsts, seconds));
    store<u64>(block + trial, 0, FIRST_STEPS);
    store<u64>(block + trial, 0, SECOND_STEPS);
  }
  room = 255;
}

function addWidened(sums: usize, terms: v128): void {
  v128.store(sums, i32x4.add(v128.load(sums), i32x4.extend_low_i16x8_s(terms)));
  v128.store(sums, i32x4.add(v128.load(sums, 16), i32x4.extend_high_i16x8_s(terms)), 16);
}

/** Climbs two steps in sixteen trials, and returns a bit for each that ties with one. */
function climbVector(at: usize, first: v128, second: v128): u32 {
  const words = v128.load(at, WORDS);
  v128.store(at, i8x16.sub(v128.load(at, FIRST_STEPS), i8x16.gt_s(first, words)), FIRST_STEPS);
  v128.store(at, i8x16.sub(v128.load(at, SECOND_STEPS), i8x16.gt_s(second, words)), SECOND_STEPS);
  return i8x16.bitmask(v128.or(i8x16.eq(first, words), i8x16.eq(second, words)));
}

/** Adds one interferer to each trial, as far as the block's words decide. It returns the count of ties. */
export function climb(block: usize, trials: usize, steps: usize, end: usize): usize {
  for (let pair = steps; pair < end; pair += PAIR) {
    if (room == 0) carry(block, trials);
    room--;
    const first = v128.load8_splat(pair);
    const second = v128.load8_splat(pair, 8);
    for (let at = block, marks = block; at < block + trials; at += 32, marks += 4) {
      const low = inline.always(climbVector(at, first, second));
      const high = inline.always(climbVector(at + 16, first, second));
      store<u32>(marks, load<u32>(marks, TIED) | low | (high << 16), TIED);
    }
  }
  return listTies(block, trials);
}

/** Three places are written for 64 trials, needed or not, since a branch on so few would be misguessed. */
function listTies(block: usize, trials: usize): usize {
  let count: usize = 0;
  for (let first: usize = 0; first < trials; first += 64) {
    let tied = load<u64>(block + (first >> 3), TIED);
    store<u64>(block + (first >> 3), 0, TIED);
    let at = block + TIED_TRIALS + 2 * count;
    count += <usize>popcnt(tied);
    do {
      store<u16>(at, first + <usize>ctz(tied));
      store<u16>(at, first + <usize>ctz((tied &= tied - 1)), 2);
      store<u16>(at, first + <usize>ctz((tied &= tied - 1)), 4);
      at += 6;
    } while ((tied &= tied - 1) != 0);
  }
  return count;
}

/** Settles the ties that `climb` listed, from the block's tie-breaks. */
export function settleTies(block: usize, ties: usize, steps: usize, end: usize): void {
  for (let tie: usize = 0; tie < ties; tie++) {
    const trial = <usize>load<u16>(block + 2 * tie, TIED_TRIALS);
    const word = <i32>load<i8>(block + trial, WORDS);
    const rest = load<u32>(block + 4 * tie, TIE_BREAKS);
    let firsts = 0;
    let seconds = 0;
    for (let pair = steps; pair < end; pair += PAIR) {
      firsts += inline.always(winsTie(pair, word, rest));
      seconds += inline.always(winsTie(pair + STEP, word, rest));
    }
    const level = block + LEVELS + 4 * trial;
    const odd = block + ODD_LEVELS + 2 * trial;
    store<i32>(level, load<i32>(level) + firsts + seconds);
    store<i16>(odd, load<i16>(odd) + firsts - seconds);
  }
}

function winsTie(step: usize, word: i32, rest: u32): i32 {
  return (<i32>(load<i32>(step) == word)) & (<i32>(rest < load<u32>(step, 4)));
}

/** Draws `count` interferers that share these steps, each on its own, into each trial. */
export function drawInterferers(
  block: usize,
  trials: usize,
  steps: usize,
  end: usize,
  count: i32,
): void {
  for (; count > 0; count--) {
    fillRandom(block + WORDS, trials);
    const ties = climb(block, trials, steps, end);
    fillRandom(block + TIE_BREAKS, 4 * ties);
    settleTies(block, ties, steps, end);
  }
}

/** Adds the block's fractions to the trials with more than `drawn` odd levels, and says if any needs more. */
export function addFractions(block: usize, trials: usize, drawn: i16): bool {
  const done = i16x8.splat(drawn);
  const one = i16x8.splat(1);
  let most = done;
  for (let at = block, sums = block; at < block + 2 * trials; at += 16, sums += 32) {
    const odd = v128.load(at, ODD_LEVELS);
    // Odd values lie evenly about 0.
    const fractions = v128.and(v128.or(v128.load(at, FRACTIONS), one), i16x8.gt_s(odd, done));
    inline.always(addWidened(sums + FRACTION_SUMS, fractions));
    most = i16x8.max_s(most, odd);
  }
  return v128.any_true(i16x8.gt_s(most, i16x8.add(done, one)));
}

/** Draws a fraction for each odd level, once all are carried. */
export function drawFractions(block: usize, trials: usize): void {
  let drawn: i16 = 0;
  do fillRandom(block + FRACTIONS, 2 * trials);
  while (addFractions(block, trials, drawn++));
}
