// The definitions, written as plainly as possible and apart from the source.
import { expect } from 'vitest';
import { shifted } from '../../src/codes/code.js';

const cellNames = (codeword) => codeword.map((p) => `${p.polarization},${p.wavelength},${p.slot}`);

export function everyMove(codeword, grid) {
  return Array.from({ length: grid.slots * grid.polarizations }, (_, move) =>
    shifted(codeword, grid, move % grid.slots, Math.floor(move / grid.slots)),
  );
}

export function overlap(a, b) {
  const lit = new Set(cellNames(a));
  return cellNames(b).filter((cell) => lit.has(cell)).length;
}

/** Every pair at every shift. */
export function correlations(codewords, grid) {
  const cell = (p) => (p.polarization * grid.wavelengths + p.wavelength) * grid.slots + p.slot;
  const moves = codewords.map((codeword) =>
    everyMove(codeword, grid).map((word) => word.map(cell)),
  );
  const lit = new Uint8Array(grid.polarizations * grid.wavelengths * grid.slots);
  let [auto, cross] = [0, 0];
  moves.forEach(([fixed], a) => {
    lit.fill(0);
    for (const at of fixed) lit[at] = 1;
    for (let b = 0; b <= a; b++) {
      for (let move = a === b ? 1 : 0; move < moves[b].length; move++) {
        let hits = 0;
        for (const at of moves[b][move]) hits += lit[at];
        if (a === b) auto = Math.max(auto, hits);
        else cross = Math.max(cross, hits);
      }
    }
  });
  return { auto, cross };
}

/** The same text for a codeword and all its shifts. */
export function shiftClass(codeword, grid) {
  return everyMove(codeword, grid)
    .map((word) => cellNames(word).sort().join(' '))
    .sort()[0];
}

export function meets(constraint, codeword, grid) {
  const [places, count] = constraint.endsWith('PW')
    ? [codeword.map((p) => p.wavelength), grid.wavelengths]
    : [codeword.map((p) => `${p.polarization},${p.slot}`), grid.polarizations * grid.slots];
  return (
    new Set(places).size === places.length &&
    (constraint.startsWith('AM') || places.length === count)
  );
}

export function isCodeword(codeword, grid, weight) {
  const within = (value, count) => Number.isInteger(value) && value >= 0 && value < count;
  const onGrid = (p) =>
    within(p.polarization, grid.polarizations) &&
    within(p.wavelength, grid.wavelengths) &&
    within(p.slot, grid.slots);
  return (
    codeword.length === weight &&
    new Set(cellNames(codeword)).size === weight &&
    codeword.every(onGrid)
  );
}

/** Checks a list of place sets as a constant-weight code: no κ + 1 places lie in two words. */
export function expectPacking(words, length, weight, kappa) {
  const seen = new Set();
  let subsets = 0;
  const visit = (word, from, left, name) => {
    if (left === 0) return void (seen.add(name.toString(32)), subsets++);
    for (let at = from; at <= word.length - left; at++)
      visit(word, at + 1, left - 1, name | (1n << BigInt(word[at])));
  };
  const rises = (word) => word.every((place, at) => place > (word[at - 1] ?? -1) && place < length);
  expect(words.every((word) => word.length === weight && rises(word))).toBe(true);
  for (const word of words) visit(word, 0, kappa + 1, 0n);
  expect(seen.size, `${length}, ${weight}, ${kappa}`).toBe(subsets);
}
