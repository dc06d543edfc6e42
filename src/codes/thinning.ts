import { range } from '../math/sequences.js';
import type { Codeword } from './code.js';

/**
 * The codewords cut down to `weight` pulses each, which can raise no correlation. Each keeps the
 * wavelengths that those before it have used least, so that all carry about the same load.
 */
export function thinned(codewords: readonly Codeword[], weight: number): Codeword[] {
  const loads = new Map<number, number>();
  const loadOf = (wavelength: number): number => loads.get(wavelength) ?? 0;
  return codewords.map((codeword) => {
    const spare = range(codeword.length);
    for (let kept = 0; kept < Math.min(weight, codeword.length); kept++) {
      const spareLoads = spare.map((pulse) => loadOf(codeword[pulse].wavelength));
      const [pulse] = spare.splice(spareLoads.indexOf(Math.min(...spareLoads)), 1);
      loads.set(codeword[pulse].wavelength, loadOf(codeword[pulse].wavelength) + 1);
    }
    const dropped = new Set(spare);
    return codeword.filter((_, pulse) => !dropped.has(pulse));
  });
}
