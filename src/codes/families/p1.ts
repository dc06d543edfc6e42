import { bigPower, digitsOf } from '../../math/integers.js';
import { range } from '../../math/sequences.js';
import { mapped, type Indexed } from '../indexed.js';
import { everyKappa, hoppingInTime, kappaBelow, pulseFamily } from './parts.js';

/**
 * f(0), f(1), … for each polynomial f over the integers mod T with degree ≤ κ and f(0) = 0.
 * Number i takes its coefficients of x, x², … from i's base-T digits, lowest first.
 */
export function polynomialSlots(weight: number, slots: number, kappa: number): Indexed<number[]> {
  return {
    size: bigPower(slots, kappa),
    at(index) {
      const coefficients = digitsOf(index, slots, kappa);
      return range(weight).map((x) =>
        coefficients.reduceRight((value, digit) => ((value + digit) * x) % slots, 0),
      );
    },
  };
}

/** Wavelength λ pulses in slot f(λ), for each polynomial f. */
export const p1 = pulseFamily({
  name: 'P1',
  conditions: 'T prime, κ < ω = Λ ≤ T',
  constraints: ['AM-OPPW'],
  shapes: (wavelengths) => everyKappa(wavelengths),
  settle(need) {
    const slots = need.prime('slots');
    const wavelengths = need.between('wavelengths', 2, slots, '2 ≤ wavelengths ≤ slots');
    const weight = need.fixed('weight', wavelengths, 'a weight equal to the wavelengths');
    const kappa = kappaBelow(need, weight);
    return {
      wavelengths,
      slots,
      weight,
      kappa,
      words: () => mapped(polynomialSlots(weight, slots, kappa), hoppingInTime),
    };
  },
});
