// AssemblyScript. Trials of a pulse receiver that draw only the interferers that light one of its cells.
//
// Each interferer is a candidate with the largest chance, p, so the gaps between candidates are
// geometric: ⌊E / −ln(1 − p)⌋, with E exponential. A candidate is kept with its own chance over p.
import { fillAmplitudes, fillExponentials, fillPhasors, fillUniforms, VARIATES } from './variates';

// Records of doubles, by the offset of each field. They must match `../pulse/hit-table.ts`.
const PAIR: usize = 24; // an interferer: its chance of any encounter, the first one's offset, and their count
const ENCOUNTER: usize = 48; // running sum of chances, earliest delay, amplitude, patterns of bits, taps from, taps to
const TAP = 24; // cell, start, and which bit sends it
const HIT = 48; // from, to, power, next, and a vector: the field
/** Must match `TICKS_PER_CHIP`. */
const CHIP: f64 = 96000;
const POOL: usize = 8 * VARIATES;

let weight: usize = 0;
let ceiling: f64 = 0;
let beats = false;
let zeroAmplitude: f64 = 0;
let spreadWidth: f64 = 0;
let span: f64 = 0;
let jitter: f64 = 0;

let table: usize = 0;
let pools: usize = 0;
/** For each cell, the address of its latest hit, or 0. */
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

export function setOptics(cellCount: usize, clipsAt: f64, beatNoise: bool): void {
  weight = cellCount;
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

function addHits(encounter: usize, bits: u32, delay: f64, amplitudeOfOne: f64): void {
  const end = table + <usize>load<f64>(encounter, 40);
  for (let tap = table + <usize>load<f64>(encounter, 32); tap < end; tap += TAP) {
    const isOne = (bits >> (<u32>load<f64>(tap, 16))) & 1;
    const amplitude = amplitudeOfOne * select<f64>(1, zeroAmplitude, isOne);
    const start = delay + load<f64>(tap, 8);
    if (amplitude == 0 || abs(start) >= CHIP) continue;
    const latest = cells + 4 * <usize>load<f64>(tap);
    const early = (start - abs(start)) / 2;
    store<f64>(hitEnd, start - early);
    store<f64>(hitEnd, CHIP + early, 8);
    store<f64>(hitEnd, amplitude * amplitude, 16);
    store<usize>(hitEnd, load<usize>(latest), 24);
    if (beats) v128.store(hitEnd, f64x2.mul(phasor(), f64x2.splat(amplitude)), 32);
    store<usize>(latest, hitEnd);
    hitEnd += HIT;
    energy += amplitude * amplitude * (CHIP - abs(start));
  }
}

function addInterferer(pair: usize, target: f64, wantedOffset: f64): void {
  const first = table + <usize>load<f64>(pair, 8);
  const count = load<f64>(pair, 16);
  // Encounters are about equally likely, so the first guess is close.
  let encounter =
    first + ENCOUNTER * <usize>((target / load<f64>(pair)) * count * (1 - f64.EPSILON));
  while (encounter > first && load<f64>(encounter - ENCOUNTER) > target) encounter -= ENCOUNTER;
  while (load<f64>(encounter) <= target) encounter += ENCOUNTER;
  // Where a 0 is dark, the pattern of no 1s is no encounter.
  const lowest = <u32>(zeroAmplitude == 0);
  const bits = lowest + <u32>(uniform() * (load<f64>(encounter, 24) - <f64>lowest));
  const within = uniform() * span;
  const delay = load<f64>(encounter, 8) + (jitter > 0 ? within : floor(within)) - wantedOffset;
  addHits(encounter, bits, delay, load<f64>(encounter, 16) * spreadAmplitude());
}

/** ∫ min(intensity, ceiling) dt over a cell, whose hits lie on a wanted pulse of this amplitude. */
function integrate(latest: usize, wanted: f64): f64 {
  let total: f64 = 0;
  for (let now: f64 = 0; now < CHIP;) {
    const instant = f64x2.splat(now);
    let next = f64x2.splat(CHIP);
    let sum = f64x2(beats ? wanted : wanted * wanted, 0);
    for (let hit = latest; hit != 0; hit = load<usize>(hit, 24)) {
      // The hit is on while its end is still to come, and its start is not.
      const edges = v128.load(hit);
      const toCome = f64x2.gt(edges, instant);
      next = f64x2.pmin(next, v128.bitselect(edges, next, toCome));
      const isOn = v128.xor(toCome, f64x2.shuffle(toCome, toCome, 1, 0));
      const light = beats ? v128.load(hit, 32) : v128.load64_zero(hit, 16);
      sum = f64x2.add(sum, v128.and(light, isOn));
    }
    const parts = beats ? f64x2.mul(sum, sum) : sum;
    const intensity = f64x2.add(parts, f64x2.shuffle(parts, parts, 1, 0));
    const until = f64x2.extract_lane(f64x2.pmin(next, f64x2.shuffle(next, next, 1, 0)), 0);
    total += f64x2.extract_lane(f64x2.pmin(intensity, f64x2.splat(ceiling)), 0) * (until - now);
    now = until;
  }
  return total / CHIP;
}

/**
 * Writes to `out` each trial's bit, MAI and cells' energies. The table starts with `pairs` interferers. `own`
 * is the offset of the wanted user's own pulses as an encounter, or −1 if they just fill the cells.
 */
export function runTrials(
  out: usize,
  trials: i32,
  pairs: i32,
  own: i32,
  most: f64,
  gapScale: f64,
): void {
  for (; trials > 0; trials--) {
    hitEnd = hits;
    energy = 0;
    const wantedOffset = jitter * (2 * uniform() - 1);
    for (
      let index = floor(exponential() * gapScale);
      index < pairs;
      index += 1 + floor(exponential() * gapScale)
    ) {
      const pair = table + PAIR * <usize>index;
      const target = most * uniform();
      if (target < load<f64>(pair)) addInterferer(pair, target, wantedOffset);
    }
    const bits = <u32>(uniform() * 2147483648);
    store<f64>(out, bits & 1);
    store<f64>(out, energy / CHIP, 8);
    out += 16;
    if (own >= 0) addHits(table + own, bits, 0, 1);
    const wanted = own >= 0 ? 0 : select<f64>(1, zeroAmplitude, bits & 1);
    for (let cell = cells; cell < cells + 4 * weight; cell += 4) {
      const latest = load<usize>(cell);
      store<usize>(cell, 0);
      const inCell = latest == 0 ? wanted * wanted : integrate(latest, wanted);
      store<f64>((out += 8) - 8, inCell);
    }
  }
}
