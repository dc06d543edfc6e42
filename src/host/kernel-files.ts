import { readFileSync } from 'node:fs';
import type { KernelLoader } from '../montecarlo/wasm.js';

const compiled = new Map<string, WebAssembly.Module>();

/** Reads from `dist` by way of the package's root, so that it works from `src` under test too. */
export const loadKernel: KernelLoader = (name) => {
  let module = compiled.get(name);
  if (module === undefined) {
    const file = new URL(`../../dist/kernels/${name}.wasm`, import.meta.url);
    module = new WebAssembly.Module(readFileSync(file));
    compiled.set(name, module);
  }
  return module;
};
