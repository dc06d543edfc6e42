// AssemblyScript. The passes that add one interferer's field to a block of trials. They work only
// on the trials in which it sends light, four at a time. A field is two floats, and an angle is a
// 32-bit fraction of a turn, which wraps by itself. Arrays have room for 8 more than their count.
// Constants come from memory, since V8 would rebuild computed ones on every turn of a loop.
export { fillRandom } from './generator';

/**
 * Lists the trials whose data bit is `bit`, as 16-bit numbers, and returns how many there are.
 * `ones` holds the places of the ones in each byte. The list is padded with a trial past the last.
 */
export function listTrials(data: usize, trials: i32, bit: i32, ones: usize, list: usize): i32 {
  const flip = bit ? 0 : 255;
  let to = list;
  for (let first = 0; first < trials; first += 8, data++) {
    let byte = (load<u8>(data) as i32) ^ flip;
    if (trials - first < 8) byte &= (1 << (trials - first)) - 1;
    v128.store(to, i16x8.add(v128.load(ones + (byte << 4)), i16x8.splat(first as i16)));
    to += 2 * popcnt(byte);
  }
  v128.store(to, i16x8.splat(trials as i16));
  return ((to - list) >> 1) as i32;
}

/** Turns random words into whole chips below `chips`. */
export function snapToChips(places: usize, count: i32, chips: u32): void {
  for (const end = places + 4 * count; places < end; places += 4) {
    store<u32>(places, (((load<u32>(places) as u64) * chips) >> 32) as u32);
  }
}

/** Turns random words into the difference of two jitters, the wanted user's being its trial's. */
export function subtractJitter(places: usize, count: i32, list: usize, wanted: usize): void {
  for (let at: usize = 0; at < ((4 * count) as usize); at += 4) {
    const own = load<u32>(wanted + 4 * (load<u16>(list + (at >> 1)) as u32));
    store<u32>(places + at, (load<u32>(places + at) >> 1) + (~own >> 1));
  }
}

/** angle = base + place · (whole + fraction), as a shared laser's carrier gives. */
export function anglesFromPlaces(
  angles: usize,
  places: usize,
  count: i32,
  base: u32,
  whole: u32,
  fraction: f64,
): void {
  for (let at: usize = 0; at < ((4 * count) as usize); at += 4) {
    const place = load<u32>(places + at);
    store<u32>(angles + at, base + place * whole + (((place as f64) * fraction) as u32));
  }
}

/** A piece holds the complex c₀ … c₃ of a cubic in t. This gives c₀ + c₂t² and c₁ + c₃t². */
function halvesOf(table: usize, place: u32, shift: u32, tSquared: v128): v128 {
  const piece = table + ((place >> shift) << 5);
  return f32x4.add(v128.load(piece), f32x4.mul(v128.load(piece, 16), tSquared));
}

/**
 * Reads the envelope at each place. The bits from `shift` up pick a piece. `cut` holds the mask
 * and the scale that turn the other bits into t.
 */
export function lookUp(
  fields: usize,
  places: usize,
  count: i32,
  table: usize,
  shift: u32,
  cut: usize,
): void {
  const below = v128.load(cut);
  const scale = v128.load(cut, 16);
  v128.store(places + 4 * count, i32x4.splat(0));
  for (const end = places + 4 * count; places < end; places += 16, fields += 32) {
    const t = f32x4.mul(f32x4.convert_i32x4_s(v128.and(v128.load(places), below)), scale);
    const tt = f32x4.mul(t, t);
    const a = halvesOf(table, load<u32>(places, 0), shift, v128.shuffle<f32>(tt, tt, 0, 0, 0, 0));
    const b = halvesOf(table, load<u32>(places, 4), shift, v128.shuffle<f32>(tt, tt, 1, 1, 1, 1));
    const c = halvesOf(table, load<u32>(places, 8), shift, v128.shuffle<f32>(tt, tt, 2, 2, 2, 2));
    const d = halvesOf(table, load<u32>(places, 12), shift, v128.shuffle<f32>(tt, tt, 3, 3, 3, 3));
    v128.store(fields, joinHalves(a, b, v128.shuffle<f32>(t, t, 0, 0, 1, 1)));
    v128.store(fields, joinHalves(c, d, v128.shuffle<f32>(t, t, 2, 2, 3, 3)), 16);
  }
}

function joinHalves(a: v128, b: v128, t: v128): v128 {
  return f32x4.add(v128.shuffle<f64>(a, b, 0, 2), f32x4.mul(v128.shuffle<f64>(a, b, 1, 3), t));
}

/** A polynomial of degree 4, whose coefficients lie at `series`, lowest first. */
function quartic(series: usize, x: v128): v128 {
  let value = f32x4.add(f32x4.mul(v128.load(series, 64), x), v128.load(series, 48));
  value = f32x4.add(f32x4.mul(value, x), v128.load(series, 32));
  value = f32x4.add(f32x4.mul(value, x), v128.load(series, 16));
  return f32x4.add(f32x4.mul(value, x), v128.load(series));
}

/** Adds the field in the low half of `pair` to the sum of a trial. */
function addToTrial(sums: usize, trial: u32, pair: v128): void {
  const sum = sums + (trial << 3);
  v128.store64_lane(sum, f32x4.add(v128.load64_zero(sum), pair), 0);
}

/**
 * Turns each field by its angle, and adds it to its trial's sum. The angle is up to a quarter turn
 * either way, x, and perhaps a half turn, which is a sign. `series` holds the scale of x, then
 * cos x and sin x / x as polynomials in x², both times the interferer's amplitude.
 */
export function addTurned(
  sums: usize,
  fields: usize,
  angles: usize,
  list: usize,
  count: i32,
  series: usize,
): void {
  const scale = v128.load(series);
  for (const end = angles + 4 * count; angles < end; angles += 16, fields += 32, list += 8) {
    const angle = v128.load(angles);
    const doubled = i32x4.add(angle, angle);
    const sign = i32x4.shl(i32x4.shr_u(v128.xor(angle, doubled), 31), 31);
    const x = f32x4.mul(f32x4.convert_i32x4_s(doubled), scale);
    const xx = f32x4.mul(x, x);
    const cos = v128.xor(quartic(series + 16, xx), sign);
    const sin = f32x4.mul(quartic(series + 96, xx), v128.xor(x, sign));

    const real = v128.shuffle<f32>(v128.load(fields), v128.load(fields, 16), 0, 2, 4, 6);
    const imaginary = v128.shuffle<f32>(v128.load(fields), v128.load(fields, 16), 1, 3, 5, 7);
    const newReal = f32x4.sub(f32x4.mul(real, cos), f32x4.mul(imaginary, sin));
    const newImaginary = f32x4.add(f32x4.mul(real, sin), f32x4.mul(imaginary, cos));
    const first = v128.shuffle<f32>(newReal, newImaginary, 0, 4, 1, 5);
    const second = v128.shuffle<f32>(newReal, newImaginary, 2, 6, 3, 7);
    addToTrial(sums, load<u16>(list, 0), first);
    addToTrial(sums, load<u16>(list, 2), v128.shuffle<f64>(first, first, 1, 1));
    addToTrial(sums, load<u16>(list, 4), second);
    addToTrial(sums, load<u16>(list, 6), v128.shuffle<f64>(second, second, 1, 1));
  }
}
