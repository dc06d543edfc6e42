// AssemblyScript. Trials of a pulse receiver that draw only the interferers that light one of its cells.
//
// Each interferer is a candidate with the largest chance, p, so the gaps between candidates are
// geometric: ⌊E / −ln(1 − p)⌋, with E exponential. Encounters are equally likely, so a
// candidate draws one of as many as any interferer has, `most`, and is kept if it has that one.
// Node.js 20 inlines no WebAssembly, and converts a double to a signed integer much the faster.
import { fillAmplitudes, fillExponentials, fillPhasors, fillUniforms, VARIATES } from './variates';

// Records, with their fields in order. They must match `../pulse/hit-table.ts`.
const PAIR: usize = 8; // an interferer: u32 count of its encounters, and offset of the first
const ENCOUNTER: usize = 32; // f64 earliest delay, amplitude; u32 first pattern of symbols, count of them, taps from, to
const TAP = 24; // f64 start; u32 cell, the mask and the value of the symbol that lights it, a gap
const CELL: usize = 32; // a vector of the light that fills it, and the address of its latest other hit
const HIT = 48; // from, to, next, a gap, and a vector: the field, or without beat noise the power and 0
/** Must match `TICKS_PER_CHIP`. */
const CHIP: f64 = 96000;
const POOL: usize = 8 * VARIATES;

/** The cells of the first word, in which the MAI is counted. */
let weight: usize = 0;
let ceiling: f64 = 0;
let beats = false;
let zeroAmplitude: f64 = 0;
let spreadWidth: f64 = 0;
let span: f64 = 0;
let jitter: f64 = 0;

let table: usize = 0;
let pools: usize = 0;
/** A cell with no hit holds the address 0. Memory is blank there, and reads as a dark hit. */
let cells: usize = 0;
let hits: usize = 0;
let list: usize = 0;

// The next address to use in each pool, and in the list of hits.
let uniformAt: usize = 0;
let exponentialAt: usize = 0;
let amplitudeAt: usize = 0;
let phasorAt: usize = 0;
let phasorEnd: usize = 0;
let hitEnd: usize = 0;
/** The energy of the hits so far, in ticks of one pulse. */
let energy: f64 = 0;

export function setOptics(wordCells: usize, clipsAt: f64, beatNoise: bool): void {
  weight = wordCells;
  ceiling = clipsAt;
  beats = beatNoise;
}

export function setSenders(
  amplitudeOfZero: f64,
  logAmplitudeWidth: f64,
  delaySpan: f64,
  delayJitter: f64,
): void {
  zeroAmplitude = amplitudeOfZero;
  spreadWidth = logAmplitudeWidth;
  span = delaySpan;
  jitter = delayJitter;
}

/** It also empties the pools, so that what follows depends on the generator's state alone. */
export function setRegions(
  tableAt: usize,
  poolsAt: usize,
  cellsAt: usize,
  hitsAt: usize,
  listAt: usize,
): void {
  list = listAt;
  table = tableAt;
  pools = poolsAt;
  cells = cellsAt;
  hits = hitsAt;
  uniformAt = pools + POOL;
  exponentialAt = pools + 2 * POOL;
  amplitudeAt = pools + 3 * POOL;
  phasorAt = phasorEnd;
}

function uniform(): f64 {
  if (uniformAt == pools + POOL) fillUniforms((uniformAt -= POOL));
  return load<f64>((uniformAt += 8) - 8);
}

function exponential(): f64 {
  if (exponentialAt == pools + 2 * POOL) fillExponentials((exponentialAt -= POOL));
  return load<f64>((exponentialAt += 8) - 8);
}

function spreadAmplitude(): f64 {
  if (spreadWidth == 0) return 1;
  if (amplitudeAt == pools + 3 * POOL) fillAmplitudes((amplitudeAt -= POOL), spreadWidth);
  return load<f64>((amplitudeAt += 8) - 8);
}

function phasor(): v128 {
  if (phasorAt == phasorEnd) phasorEnd = fillPhasors((phasorAt = pools + 3 * POOL));
  return v128.load((phasorAt += 16) - 16);
}

function addHits(
  encounter: usize,
  symbols: u32,
  delay: f64,
  litAmplitude: f64,
  inPhase: bool,
): void {
  const end = table + load<usize>(encounter, 28);
  for (let tap = table + load<usize>(encounter, 24); tap < end; tap += TAP) {
    const isLit = (symbols & load<u32>(tap, 12)) == load<u32>(tap, 16);
    const amplitude = litAmplitude * (zeroAmplitude + (1 - zeroAmplitude) * <f64>(<i32>isLit));
    const start = delay + load<f64>(tap);
    // A dark pulse that fills its cell adds nothing, and costs less than a branch that is misguessed.
    if (start != 0 && (amplitude == 0 || abs(start) >= CHIP)) continue;
    const place = load<usize>(tap, 8);
    const cell = cells + CELL * place;
    const light =
      beats && !inPhase
        ? f64x2.mul(inline.always(phasor()), f64x2.splat(amplitude))
        : f64x2(beats ? amplitude : amplitude * amplitude, 0);
    energy += amplitude * amplitude * (CHIP - abs(start)) * <f64>(<i32>(place < weight));
    if (start == 0) {
      v128.store(cell, f64x2.add(v128.load(cell), light));
      continue;
    }
    const early = (start - abs(start)) / 2;
    v128.store(hitEnd, f64x2(start - early, CHIP + early));
    store<usize>(hitEnd, load<usize>(cell, 16), 16);
    v128.store(hitEnd, light, 32);
    store<usize>(cell, hitEnd, 16);
    hitEnd += HIT;
  }
}

function gap(scale: f64): i32 {
  const exact = f64x2.splat(inline.always(exponential()) * scale);
  return <i32>f64x2.extract_lane(f64x2.pmin(exact, f64x2.splat(1e9)), 0);
}

/**
 * Lists the trial's encounters, each as its address and its symbols, and returns the list's end. It
 * has no branch to misguess, so the table's loads overlap.
 */
function listEncounters(pairs: i32, most: f64, gapScale: f64): usize {
  let end = list;
  for (
    let index = inline.always(gap(gapScale));
    index < pairs;
    index += 1 + inline.always(gap(gapScale))
  ) {
    const pair = table + PAIR * <usize>index;
    const drawn = most * inline.always(uniform());
    const place = <i32>drawn;
    const isMet = <i32>(place < load<i32>(pair));
    const encounter = table + load<usize>(pair, 4) + ENCOUNTER * <usize>(place * isMet);
    const symbols =
      load<i32>(encounter, 16) + <i32>((drawn - <f64>place) * <f64>load<i32>(encounter, 20));
    store<usize>(end, encounter);
    store<i32>(end, symbols, 4);
    end += 8 * isMet;
  }
  return end;
}

function addInterferer(encounter: usize, symbols: u32, wantedOffset: f64): void {
  const within = span == 0 ? 0 : inline.always(uniform()) * span;
  const delay = load<f64>(encounter) + (jitter > 0 ? within : floor(within)) - wantedOffset;
  const amplitude = load<f64>(encounter, 8) * inline.always(spreadAmplitude());
  inline.always(addHits(encounter, symbols, delay, amplitude, false));
}

/** min(intensity, ceiling), in both lanes. */
function clipped(light: v128): v128 {
  const parts = beats ? f64x2.mul(light, light) : light;
  return f64x2.pmin(f64x2.add(parts, f64x2.shuffle(parts, parts, 1, 0)), f64x2.splat(ceiling));
}

/** ∫ min(intensity, ceiling) dt over a cell, whose hits lie on the light that fills it. */
function integrate(latest: usize, steady: v128): f64 {
  let total: f64 = 0;
  for (let now: f64 = 0; now < CHIP;) {
    const instant = f64x2.splat(now);
    let next = f64x2.splat(CHIP);
    let light = steady;
    for (let hit = latest; hit != 0; hit = load<usize>(hit, 16)) {
      // The hit is on while its end is still to come, and its start is not.
      const edges = v128.load(hit);
      const toCome = f64x2.gt(edges, instant);
      next = f64x2.pmin(next, v128.bitselect(edges, next, toCome));
      const isOn = v128.xor(toCome, f64x2.shuffle(toCome, toCome, 1, 0));
      light = f64x2.add(light, v128.and(v128.load(hit, 32), isOn));
    }
    const until = f64x2.extract_lane(f64x2.pmin(next, f64x2.shuffle(next, next, 1, 0)), 0);
    total += f64x2.extract_lane(clipped(light), 0) * (until - now);
    now = until;
  }
  return total / CHIP;
}

/** The same for two hits, either of which may be dark. Most cells have no more, and this has no branch to misguess. */
function integrateTwo(a: usize, b: usize, steady: v128): f64 {
  const from = f64x2.extract_lane(f64x2.pmax(v128.load(a), v128.load(b)), 0);
  const to = f64x2.extract_lane(f64x2.pmin(v128.load(a), v128.load(b)), 1);
  const both = (to - from + abs(to - from)) / 2;
  const onlyA = load<f64>(a, 8) - load<f64>(a) - both;
  const onlyB = load<f64>(b, 8) - load<f64>(b) - both;
  const withA = f64x2.add(steady, v128.load(a, 32));
  const withB = f64x2.add(steady, v128.load(b, 32));
  const total =
    f64x2.extract_lane(clipped(steady), 0) * (CHIP - onlyA - onlyB - both) +
    f64x2.extract_lane(clipped(withA), 0) * onlyA +
    f64x2.extract_lane(clipped(withB), 0) * onlyB +
    f64x2.extract_lane(clipped(f64x2.add(withA, v128.load(b, 32))), 0) * both;
  return total / CHIP;
}

/** Writes the energy of each cell to `out`, and leaves the cells dark. */
function emptyCells(out: usize, count: usize): void {
  const isWhole = hitEnd == hits;
  for (let cell = cells; cell < cells + CELL * count; cell += CELL, out += 8) {
    const steady = v128.load(cell);
    v128.store(cell, f64x2.splat(0));
    if (isWhole) {
      store<f64>(out, f64x2.extract_lane(inline.always(clipped(steady)), 0));
      continue;
    }
    const latest = load<usize>(cell, 16);
    const second = load<usize>(latest, 16);
    store<usize>(cell, 0, 16);
    const isCrowded = load<usize>(second, 16) != 0;
    store<f64>(
      out,
      isCrowded ? integrate(latest, steady) : inline.always(integrateTwo(latest, second, steady)),
    );
  }
}

/**
 * Writes to `out` each trial's own symbols, MAI and cells' energies. The table starts with `pairs`
 * interferers, and `own` is the offset of the wanted user's pulses as an encounter.
 */
export function runTrials(
  out: usize,
  trials: i32,
  cellCount: usize,
  pairs: i32,
  own: i32,
  ownInPhase: bool,
  most: f64,
  gapScale: f64,
): void {
  for (; trials > 0; trials--, out += 16 + 8 * cellCount) {
    hitEnd = hits;
    energy = 0;
    const wantedOffset = jitter == 0 ? 0 : jitter * (2 * uniform() - 1);
    for (let at = list, end = listEncounters(pairs, most, gapScale); at < end; at += 8)
      inline.always(addInterferer(load<usize>(at), load<u32>(at, 4), wantedOffset));
    const symbols = <i32>(uniform() * 1073741824);
    store<f64>(out, symbols);
    store<f64>(out, energy / CHIP, 8);
    addHits(table + own, symbols, 0, 1, ownInPhase);
    emptyCells(out + 16, cellCount);
  }
}
