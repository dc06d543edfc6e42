// AssemblyScript. Trials of a pulse receiver that draw only the interferers that light one of its cells.
//
// Each interferer is a candidate with the largest chance, p, so the gaps between candidates are
// geometric: ⌊E / −ln(1 − p)⌋, with E exponential. A candidate is kept with its own chance over p.
// Node.js 20 inlines no WebAssembly, and converts a double to a signed integer much the faster.
import { fillAmplitudes, fillExponentials, fillPhasors, fillUniforms, VARIATES } from './variates';

// Records, with their fields in order. They must match `../pulse/hit-table.ts`.
const PAIR: usize = 24; // an interferer: f64 chance of any encounter, f64 count of them, u32 offset of the first
const ENCOUNTER: usize = 40; // f64 running sum of chances, earliest delay, amplitude, patterns of symbols; u32 taps from, to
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
/** 1 where symbols that are all 0 send nothing, and so need not be drawn. */
let lowest: i32 = 0;
let span: f64 = 0;
let jitter: f64 = 0;

let table: usize = 0;
let pools: usize = 0;
/** A cell with no hit holds the address 0. Memory is blank there, and reads as a dark hit. */
let cells: usize = 0;
let hits: usize = 0;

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
  isOnOff: bool,
): void {
  lowest = <i32>(isOnOff && amplitudeOfZero == 0);
  zeroAmplitude = amplitudeOfZero;
  spreadWidth = logAmplitudeWidth;
  span = delaySpan;
  jitter = delayJitter;
}

/** It also empties the pools, so that what follows depends on the generator's state alone. */
export function setRegions(tableAt: usize, poolsAt: usize, cellsAt: usize, hitsAt: usize): void {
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

/** It says whether the symbols send any pulse. */
function addHits(
  encounter: usize,
  symbols: u32,
  delay: f64,
  litAmplitude: f64,
  inPhase: bool,
): bool {
  const end = table + load<usize>(encounter, 36);
  let sends = false;
  for (let tap = table + load<usize>(encounter, 32); tap < end; tap += TAP) {
    const isLit = (symbols & load<u32>(tap, 12)) == load<u32>(tap, 16);
    const amplitude = litAmplitude * select<f64>(1, zeroAmplitude, isLit);
    if (amplitude == 0) continue;
    sends = true;
    const start = delay + load<f64>(tap);
    if (abs(start) >= CHIP) continue;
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
  return sends;
}

function addInterferer(pair: usize, target: f64, wantedOffset: f64): void {
  const first = table + load<usize>(pair, 16);
  const count = load<f64>(pair, 8);
  // Encounters are about equally likely, so the first guess is close.
  let encounter =
    first + ENCOUNTER * <usize>(<i32>((target / load<f64>(pair)) * count * (1 - f64.EPSILON)));
  while (encounter > first && load<f64>(encounter - ENCOUNTER) > target) encounter -= ENCOUNTER;
  while (load<f64>(encounter) <= target) encounter += ENCOUNTER;
  const patterns = load<f64>(encounter, 24) - <f64>lowest;
  const within = span == 0 ? 0 : inline.always(uniform()) * span;
  const delay = load<f64>(encounter, 8) + (jitter > 0 ? within : floor(within)) - wantedOffset;
  const amplitude = load<f64>(encounter, 16) * inline.always(spreadAmplitude());
  // Symbols that send no pulse are no encounter.
  let symbols: u32;
  do symbols = lowest + <i32>(inline.always(uniform()) * patterns);
  while (!inline.always(addHits(encounter, symbols, delay, amplitude, false)));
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
    for (
      let index = floor(exponential() * gapScale);
      index < pairs;
      index += 1 + floor(inline.always(exponential()) * gapScale)
    ) {
      const pair = table + PAIR * <usize>(<i32>index);
      const target = most * inline.always(uniform());
      if (target < load<f64>(pair)) inline.always(addInterferer(pair, target, wantedOffset));
    }
    const symbols = <i32>(uniform() * 1073741824);
    store<f64>(out, symbols);
    store<f64>(out, energy / CHIP, 8);
    addHits(table + own, symbols, 0, 1, ownInPhase);
    emptyCells(out + 16, cellCount);
  }
}
