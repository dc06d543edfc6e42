import { readFileSync } from 'node:fs';
import type { KernelLoader } from '../montecarlo/wasm.js';

const compiled = new Map<string, WebAssembly.Module>();

/** A function that makes one vector and drops it: the least module that needs SIMD. */
const SIMD_PROBE = Buffer.from('0061736d01000000010401600000030201000a090107004100fd0f1a0b', 'hex');

/** The plain samplers would draw other random numbers, and a result must not depend on the machine. */
function compile(bytes: BufferSource): WebAssembly.Module {
  if (typeof WebAssembly === 'undefined' || !WebAssembly.validate(SIMD_PROBE)) {
    throw new Error(
      'simulation needs WebAssembly with SIMD, which Node.js lacks here. It takes a processor with SSE4.1 or NEON, and no --jitless. In a virtual machine, choose the processor type "host".',
    );
  }
  return new WebAssembly.Module(bytes);
}

/** Reads from `dist` by way of the package's root, so that it works from `src` under test too. */
export const loadKernel: KernelLoader = (name) => {
  let module = compiled.get(name);
  if (module === undefined) {
    const file = new URL(`../../dist/kernels/${name}.wasm`, import.meta.url);
    module = compile(readFileSync(file));
    compiled.set(name, module);
  }
  return module;
};
