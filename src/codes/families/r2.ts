import { finiteField } from '../../math/field.js';
import { pointNumber } from '../../math/projective-line.js';
import { numbers, paired } from '../indexed.js';
import { fractionClasses, slotElements } from './function-classes.js';
import {
  evenKappaBelow,
  everyKappa,
  hoppingInWavelength,
  pulseFamily,
  subgroupSlots,
} from './parts.js';

/**
 * Slot t holds the wavelength φ(βᵗ), for rational functions φ over GF(Λ − 1) of degree ≤ κ/2.
 * Wavelength q stands for infinity. Each φ is c + r or 1/r, for one r that is 0 at infinity.
 */
export const r2 = pulseFamily({
  name: 'R2',
  conditions: 'Λ − 1 a prime power, T divides Λ − 2, κ even, κ < ω = T',
  constraints: ['AM-OPPTS'],
  shapes: (_, slots) => everyKappa(slots, 2),
  settle(need) {
    const order = need.primePower('wavelengths', 1, 4);
    const slots = subgroupSlots(need, order, 3);
    const weight = need.fixed('weight', slots, 'a weight equal to the slots');
    const kappa = evenKappaBelow(need, weight);
    return {
      wavelengths: order + 1,
      slots,
      weight,
      kappa,
      words() {
        const field = finiteField(order);
        const elements = slotElements(field, slots);
        const wavelength = (constant: number, [above, below]: readonly number[]): number =>
          constant === order
            ? pointNumber(field, [below, above])
            : pointNumber(field, [field.add(field.multiply(constant, below), above), below]);
        return paired(numbers(order + 1), fractionClasses(field, slots, kappa / 2), (constant, r) =>
          hoppingInWavelength(elements.map((x) => wavelength(constant, r(x)))),
        );
      },
    };
  },
});
