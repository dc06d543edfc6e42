// A typed array with a buffer of its own costs several times as much to make and to collect as a
// view does. These views are for scratch work: one that is sent to a worker takes its slab along.

const SLAB_BYTES = 32_768;
const MOST_BYTES = SLAB_BYTES / 16;

let slab = new ArrayBuffer(0);
let used = 0;

/** Where that many unused bytes start in `slab`, which it may replace. */
function reserve(bytes: number): number {
  if (used + bytes > slab.byteLength) [slab, used] = [new ArrayBuffer(SLAB_BYTES), 0];
  const start = used;
  used += 8 * Math.ceil(bytes / 8);
  return start;
}

export function zeroFloats(length: number): Float64Array {
  if (8 * length > MOST_BYTES) return new Float64Array(length);
  const start = reserve(8 * length);
  return new Float64Array(slab, start, length);
}

export function zeroInts(length: number): Int32Array {
  if (4 * length > MOST_BYTES) return new Int32Array(length);
  const start = reserve(4 * length);
  return new Int32Array(slab, start, length);
}
