// AssemblyScript. Eight xoshiro128++ generators, in two vectors that hide each other's latency.

/** Must match `../wasm.ts`. */
const STATE: usize = 1024;

function rotate(x: v128, bits: i32): v128 {
  return v128.or(i32x4.shl(x, bits), i32x4.shr_u(x, 32 - bits));
}

/** Writes random bits to `bytes` bytes at `to`, rounded up to a multiple of 32. */
export function fillRandom(to: usize, bytes: usize): void {
  let a0 = v128.load(STATE, 0);
  let a1 = v128.load(STATE, 16);
  let a2 = v128.load(STATE, 32);
  let a3 = v128.load(STATE, 48);
  let b0 = v128.load(STATE, 64);
  let b1 = v128.load(STATE, 80);
  let b2 = v128.load(STATE, 96);
  let b3 = v128.load(STATE, 112);
  for (const end = to + bytes; to < end; to += 32) {
    v128.store(to, i32x4.add(rotate(i32x4.add(a0, a3), 7), a0));
    const aShifted = i32x4.shl(a1, 9);
    a2 = v128.xor(a2, a0);
    a3 = v128.xor(a3, a1);
    a1 = v128.xor(a1, a2);
    a0 = v128.xor(a0, a3);
    a2 = v128.xor(a2, aShifted);
    a3 = rotate(a3, 11);

    v128.store(to, i32x4.add(rotate(i32x4.add(b0, b3), 7), b0), 16);
    const bShifted = i32x4.shl(b1, 9);
    b2 = v128.xor(b2, b0);
    b3 = v128.xor(b3, b1);
    b1 = v128.xor(b1, b2);
    b0 = v128.xor(b0, b3);
    b2 = v128.xor(b2, bShifted);
    b3 = rotate(b3, 11);
  }
  v128.store(STATE, a0, 0);
  v128.store(STATE, a1, 16);
  v128.store(STATE, a2, 32);
  v128.store(STATE, a3, 48);
  v128.store(STATE, b0, 64);
  v128.store(STATE, b1, 80);
  v128.store(STATE, b2, 96);
  v128.store(STATE, b3, 112);
}
