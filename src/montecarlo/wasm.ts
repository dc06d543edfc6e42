import type { Random } from '../math/random.js';

/** Gives the compiled `kernels/NAME.kernel.ts`. The caller owns the files. */
export type KernelLoader = (name: string) => WebAssembly.Module;

const PAGE_BYTES = 65_536;

/** Must match `kernels/generator.ts`. */
const GENERATOR_STATE = { address: 1024, words: 32 };

/**
 * V8 surrounds a memory with 10 GB of unused addresses, so that it need not check each access. With
 * the flag named below it checks them, and reserves only the maximum that is declared here.
 */
function memoryFor(pages: number): WebAssembly.Memory {
  try {
    return new WebAssembly.Memory({ initial: 1, maximum: 1 + pages });
  } catch (error) {
    throw new Error(
      'there is no room for a WebAssembly memory. Under `ulimit -v`, start Node.js with --disable-wasm-trap-handler, as the ocdma command does; otherwise use fewer workers.',
      { cause: error },
    );
  }
}

/** One instance of a kernel, with named regions of its memory. */
export class Kernel<Exports, Region extends string> {
  readonly exports: Exports;
  /** It never grows, so views of it stay valid. */
  readonly memory: ArrayBuffer;
  readonly address = {} as Record<Region, number>;

  constructor(module: WebAssembly.Module, regionBytes: Record<Region, number>) {
    let end = GENERATOR_STATE.address + 4 * GENERATOR_STATE.words;
    for (const region of Object.keys(regionBytes) as Region[]) {
      this.address[region] = end;
      end += Math.ceil(regionBytes[region] / 64) * 64;
    }
    const pages = Math.ceil(end / PAGE_BYTES);
    const { exports } = new WebAssembly.Instance(module, { env: { memory: memoryFor(pages) } });
    const memory = exports.memory as WebAssembly.Memory;
    memory.grow(pages);
    this.memory = memory.buffer;
    this.exports = exports as Exports;
  }

  /** Starts each lane of the kernel's generator from its own 128 bits of the stream. */
  seed(random: Random): void {
    const state = new Uint32Array(this.memory, GENERATOR_STATE.address, GENERATOR_STATE.words);
    for (let word = 0; word < state.length; word++) state[word] = random.uint32();
  }
}
