import { finiteField } from '../../math/field.js';
import { bigPower, digitsOf } from '../../math/integers.js';
import { evaluate, type Polynomial } from '../../math/polynomials.js';
import { range } from '../../math/sequences.js';
import { pulseAt } from '../code.js';
import { chained, type Indexed } from '../indexed.js';
import { kappaWithBlanks, keepPulses, pulseFamily, shapesWithBlanks } from './parts.js';

/** Lower degrees first; within one, the lower coefficients are the digits of the index. */
function monicPolynomials(order: number, mostDegree: number): Indexed<Polynomial> {
  const ofDegree = (degree: number): Indexed<Polynomial> => ({
    size: bigPower(order, degree),
    at: (index) => [...digitsOf(index, order, degree), 1],
  });
  return chained(...range(mostDegree + 1).map(ofDegree));
}

/** Wavelength λ pulses in slot log f(λ), for each monic polynomial f over GF(T + 1). */
export const p3 = pulseFamily({
  name: 'P3',
  conditions: 'T + 1 a prime power, Λ ≤ T + 1, κ < ω = Λ − κ',
  constraints: ['AM-OPPW'],
  shapes: shapesWithBlanks,
  settle(need) {
    const order = need.primePower('slots', -1, 3);
    const wavelengths = need.between('wavelengths', 3, order, '3 ≤ wavelengths ≤ slots + 1');
    const kappa = kappaWithBlanks(need, 'wavelengths');
    const weight = need.fixed('weight', wavelengths - kappa, 'a weight of wavelengths − kappa');
    return {
      wavelengths,
      slots: order - 1,
      weight,
      kappa,
      words() {
        const field = finiteField(order);
        const polynomials = monicPolynomials(order, kappa);
        return {
          size: polynomials.size,
          at(index) {
            const polynomial = polynomials.at(index);
            const pulses = range(wavelengths).map((wavelength) => {
              const value = evaluate(field, polynomial, wavelength);
              return value === 0 ? null : pulseAt(wavelength, field.log(value));
            });
            return keepPulses(pulses, weight, index);
          },
        };
      },
    };
  },
});
