import type { KernelLoader } from '../../montecarlo/wasm.js';

/** Each kernel in base 64, by name. The build fills it in. */
declare const KERNELS: Readonly<Record<string, string>>;

const compiled: Record<string, WebAssembly.Module> = {};

export const loadKernel: KernelLoader = (name) =>
  (compiled[name] ??= new WebAssembly.Module(
    Uint8Array.from(atob(KERNELS[name]), (letter) => letter.charCodeAt(0)),
  ));
