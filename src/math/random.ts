import seedrandom from 'seedrandom';
import { digest } from './digest.js';
import { cos, log } from './portable.js';

/**
 * A named random stream. The name alone fixes the numbers, so streams never depend on the order
 * in which they are made. Draws come from an inline xoshiro128++, since a library call for each
 * would cost more than the simulation around it.
 */
export class Random {
  private readonly state = new Int32Array(4);

  constructor(...name: readonly (string | number)[]) {
    // Similar raw seeds give related streams; their digests do not.
    const seeder = seedrandom.xor4096(digest(JSON.stringify(name)));
    for (let word = 0; word < 4; word++) this.state[word] = seeder.int32();
  }

  uint32(): number {
    const { state } = this;
    const a = state[0];
    const b = state[1];
    const c = state[2] ^ a;
    const d = state[3] ^ b;
    const sum = (a + state[3]) | 0;
    state[0] = a ^ d;
    state[1] = b ^ c;
    state[2] = c ^ (b << 9);
    state[3] = (d << 11) | (d >>> 21);
    return (((sum << 7) | (sum >>> 25)) + a) >>> 0;
  }

  /** Uniform on [0, 1), with 53 random bits. */
  uniform(): number {
    return ((this.uint32() >>> 5) * 2 ** 26 + (this.uint32() >>> 6)) / 2 ** 53;
  }

  bit(): 0 | 1 {
    return (this.uint32() >>> 31) as 0 | 1;
  }

  /** Uniform on 0 … count − 1. The bias is below count / 2⁵³. */
  below(count: number): number {
    return Math.floor(this.uniform() * count);
  }

  /** Exactly uniform on 0 … count − 1. */
  bigBelow(count: bigint): bigint {
    const bits = (count - 1n).toString(2).length;
    for (;;) {
      let value = 0n;
      for (let have = 0; have < bits; have += 32) value = (value << 32n) | BigInt(this.uint32());
      value = BigInt.asUintN(bits, value);
      if (value < count) return value;
    }
  }

  /** Exponential with mean 1. */
  exponential(): number {
    return -log(1 - this.uniform());
  }

  /** Gaussian with mean 0 and variance 1, by Box and Muller's method. */
  gaussian(): number {
    return Math.sqrt(2 * this.exponential()) * cos(2 * Math.PI * this.uniform());
  }

  /** The same, but a tape holds it as one number, which splitting can move by small steps. */
  normal(): number {
    return this.gaussian();
  }
}

/** 0 … count − 1 in random order: a Fisher–Yates shuffle that stores only what it has moved. */
export function* shuffledIndices(count: bigint, random: Random): Generator<bigint> {
  const moved = new Map<bigint, bigint>();
  for (let next = 0n; next < count; next++) {
    const chosen = next + random.bigBelow(count - next);
    yield moved.get(chosen) ?? chosen;
    moved.set(chosen, moved.get(next) ?? next);
    moved.delete(next);
  }
}
