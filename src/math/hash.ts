// V8 cannot fold what a module exports, so the parts stay private.
const GOLDEN_RATIO = 0x9e3779b9;

/** MurmurHash3's finalizer: a bijection in which each bit in flips half of the bits out. */
function mix(value: number): number {
  value = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  value = Math.imul(value ^ (value >>> 13), 0xc2b2ae35);
  return value ^ (value >>> 16);
}

/** The 32 random bits at place `index` under this key. They serve as a further key, too. */
export function wordAt(key: number, index: number): number {
  return mix(mix((key + Math.imul(index, GOLDEN_RATIO)) | 0) ^ key);
}

/** The 32 bits of one draw under a key, where `place` is `wordAt(key, index)`. */
export function keyedWord(key: number, place: number, draw: number): number {
  return mix(((place + Math.imul(draw, GOLDEN_RATIO)) | 0) ^ key);
}
