import fc from 'fast-check';
import { range } from '../../src/math/sequences.js';

/** Any small constant-weight code, good or bad, in one, two or three dimensions. */
export function smallCodes(mostUsers = 4, mostSlots = 5) {
  return fc
    .record({
      polarizations: fc.constantFrom(1, 2),
      wavelengths: fc.integer({ min: 1, max: 3 }),
      slots: fc.integer({ min: 1, max: mostSlots }),
      weight: fc.integer({ min: 1, max: 4 }),
    })
    .chain(({ weight, ...grid }) => {
      const cells = range(grid.polarizations * grid.wavelengths * grid.slots).map((index) => ({
        polarization: index % grid.polarizations,
        wavelength: Math.floor(index / grid.polarizations) % grid.wavelengths,
        slot: Math.floor(index / grid.polarizations / grid.wavelengths),
      }));
      const size = Math.min(weight, cells.length);
      const codeword = fc.shuffledSubarray(cells, { minLength: size, maxLength: size });
      return fc
        .array(codeword, { minLength: 1, maxLength: mostUsers, size: 'max' })
        .map((codewords) => ({ kind: 'pulse', ...grid, codewords }));
    });
}
