// AssemblyScript. The passes that add one interferer's field to a block of trials. They work only
// on the trials in which it sends light, four at a time. A field is two floats, and an angle is a
// 32-bit fraction of a turn, which wraps by itself. Arrays have room to round a count up to 8.
export { fillRandom } from './generator';

/** Lists the trials below `trials` whose data bit is `bit`, and returns their number. */
export function listTrials(data: usize, trials: i32, bit: i32, list: usize): i32 {
  const flip: u64 = bit ? 0 : ~(0 as u64);
  let to = list;
  for (let first = 0; first < trials; first += 64) {
    let word = load<u64>(data + (first >> 3)) ^ flip;
    if (trials - first < 64) word &= ((1 as u64) << (trials - first)) - 1;
    for (; word; word &= word - 1, to += 4) store<i32>(to, first + (ctz(word) as i32));
  }
  return ((to - list) >> 2) as i32;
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
    const own = load<u32>(wanted + 4 * load<u32>(list + at));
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

/** Reads the envelope at each place. The bits from `shift` up pick a piece; the rest give t. */
export function lookUp(fields: usize, places: usize, count: i32, table: usize, shift: u32): void {
  const below = i32x4.splat((1 << shift) - 1);
  const scale = f32x4.splat((1 as f32) / (((1 as u32) << shift) as f32));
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

function multiplyAdd(a: v128, b: v128, c: v128): v128 {
  return f32x4.add(f32x4.mul(a, b), c);
}

/**
 * Multiplies each field by `amplitude` and turns it by its angle: by up to a quarter turn either
 * way, from the Taylor series of the sine and cosine, and by a half turn more through its sign.
 */
export function rotate(fields: usize, angles: usize, count: i32, amplitude: f32): void {
  // Constants made from an argument are built once, not on every turn of the loop.
  const c0 = f32x4.splat(amplitude);
  const c1 = f32x4.splat(amplitude / -2);
  const c2 = f32x4.splat(amplitude / 24);
  const c3 = f32x4.splat(amplitude / -720);
  const c4 = f32x4.splat(amplitude / 40320);
  const c5 = f32x4.splat(amplitude / -3628800);
  const c6 = f32x4.splat(amplitude / 479001600);
  const s1 = f32x4.splat(amplitude / -6);
  const s2 = f32x4.splat(amplitude / 120);
  const s3 = f32x4.splat(amplitude / -5040);
  const s4 = f32x4.splat(amplitude / 362880);
  const s5 = f32x4.splat(amplitude / -39916800);
  const toRadians = f32x4.splat((Math.PI / 4294967296.0) as f32);
  for (const end = angles + 4 * count; angles < end; angles += 16, fields += 32) {
    const angle = v128.load(angles);
    const doubled = i32x4.shl(angle, 1);
    const sign = i32x4.shl(i32x4.shr_u(v128.xor(angle, doubled), 31), 31);
    const x = f32x4.mul(f32x4.convert_i32x4_s(doubled), toRadians);
    const xx = f32x4.mul(x, x);
    let cos = multiplyAdd(multiplyAdd(multiplyAdd(c6, xx, c5), xx, c4), xx, c3);
    cos = v128.xor(multiplyAdd(multiplyAdd(multiplyAdd(cos, xx, c2), xx, c1), xx, c0), sign);
    let sin = multiplyAdd(multiplyAdd(multiplyAdd(s5, xx, s4), xx, s3), xx, s2);
    sin = f32x4.mul(multiplyAdd(multiplyAdd(sin, xx, s1), xx, c0), v128.xor(x, sign));

    const first = v128.load(fields);
    const second = v128.load(fields, 16);
    const real = v128.shuffle<f32>(first, second, 0, 2, 4, 6);
    const imaginary = v128.shuffle<f32>(first, second, 1, 3, 5, 7);
    const newReal = f32x4.sub(f32x4.mul(real, cos), f32x4.mul(imaginary, sin));
    const newImaginary = multiplyAdd(real, sin, f32x4.mul(imaginary, cos));
    v128.store(fields, v128.shuffle<f32>(newReal, newImaginary, 0, 4, 1, 5));
    v128.store(fields, v128.shuffle<f32>(newReal, newImaginary, 2, 6, 3, 7), 16);
  }
}

/** Adds each field to the sum of its trial. */
export function addToTrials(sums: usize, fields: usize, list: usize, count: i32): void {
  for (const end = list + 4 * count; list < end; list += 4, fields += 8) {
    const sum = sums + (load<u32>(list) << 3);
    v128.store64_lane(sum, f32x4.add(v128.load64_zero(sum), v128.load64_zero(fields)), 0);
  }
}
