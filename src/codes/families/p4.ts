import { pulseAt } from '../code.js';
import { polynomialValues } from './p5.js';
import {
  kappaWithBlanks,
  keepPulses,
  pulseFamily,
  shapesWithBlanks,
  subgroupSlots,
} from './parts.js';

/** P5 over GF(Λ + 1) without its wavelength 0: slot t holds wavelength f(βᵗ) − 1, or nothing. */
export const p4 = pulseFamily({
  name: 'P4',
  conditions: 'Λ + 1 a prime power, T divides Λ, κ < ω = T − κ',
  constraints: ['AM-OPPTS'],
  shapes: (_, slots) => shapesWithBlanks(slots),
  settle(need) {
    const order = need.primePower('wavelengths', -1, 4);
    const slots = subgroupSlots(need, order, 3);
    const kappa = kappaWithBlanks(need, 'slots');
    const weight = need.fixed('weight', slots - kappa, 'a weight of slots − kappa');
    return {
      wavelengths: order - 1,
      slots,
      weight,
      kappa,
      words() {
        const values = polynomialValues(order, slots, kappa);
        return {
          size: values.size,
          at(index) {
            const pulses = values
              .at(index)
              .map((value, slot) => (value === 0 ? null : pulseAt(value - 1, slot)));
            return keepPulses(pulses, weight, index);
          },
        };
      },
    };
  },
});
