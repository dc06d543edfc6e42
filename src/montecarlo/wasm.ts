import type { Random } from '../math/random.js';

/** Gives the compiled `kernels/NAME.kernel.ts`. The caller owns the files. */
export type KernelLoader = (name: string) => WebAssembly.Module;

const PAGE_BYTES = 65_536;

/** Must match `kernels/generator.ts`. */
const GENERATOR_STATE = { address: 1024, words: 32 };

/** One instance of a kernel, with named regions of its memory. */
export class Kernel<Exports, Region extends string> {
  readonly exports: Exports;
  /** It never grows, so views of it stay valid. */
  readonly memory: ArrayBuffer;
  readonly address = {} as Record<Region, number>;

  constructor(module: WebAssembly.Module, regionBytes: Record<Region, number>) {
    const { exports } = new WebAssembly.Instance(module);
    let end = GENERATOR_STATE.address + 4 * GENERATOR_STATE.words;
    for (const region of Object.keys(regionBytes) as Region[]) {
      this.address[region] = end;
      end += Math.ceil(regionBytes[region] / 64) * 64;
    }
    const memory = exports.memory as WebAssembly.Memory;
    memory.grow(Math.ceil(end / PAGE_BYTES));
    this.memory = memory.buffer;
    this.exports = exports as Exports;
  }

  /** Starts each lane of the kernel's generator from its own 128 bits of the stream. */
  seed(random: Random): void {
    const state = new Uint32Array(this.memory, GENERATOR_STATE.address, GENERATOR_STATE.words);
    for (let word = 0; word < state.length; word++) state[word] = random.uint32();
  }
}
