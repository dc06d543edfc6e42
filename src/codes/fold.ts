import type { Codeword } from './code.js';
import type { PulseConstruction } from './family.js';

/**
 * The 3-D code that a code of 2T slots becomes, for odd T: slot u goes to polarization u mod 2 and
 * slot u mod T. By the Chinese remainder theorem every correlation stays as it was.
 */
export function fold(parent: PulseConstruction): PulseConstruction {
  const { kind, family, weight, kappa, correlations, constraints } = parent;
  const slots = parent.grid.slots / 2;
  function* folded(codewords: Iterable<Codeword>): Generator<Codeword> {
    for (const codeword of codewords) {
      yield codeword.map(({ wavelength, slot }) => ({
        polarization: slot % 2,
        wavelength,
        slot: slot % slots,
      }));
    }
  }
  return {
    kind,
    family,
    grid: { polarizations: 2, wavelengths: parent.grid.wavelengths, slots },
    weight,
    kappa,
    ...(correlations && { correlations }),
    constraints,
    get size() {
      return parent.size;
    },
    list: (from) => folded(parent.list(from)),
    draw: (random) => folded(parent.draw(random)),
  };
}
