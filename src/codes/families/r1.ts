import { finiteField } from '../../math/field.js';
import { cyclicPlaces, pointNumber } from '../../math/projective-line.js';
import { range } from '../../math/sequences.js';
import { mapped, type Indexed } from '../indexed.js';
import { fractionClasses } from './function-classes.js';
import { evenKappaBelow, everyKappa, hoppingInTime, pulseFamily } from './parts.js';

/**
 * The place of [g(x), f(x)] in the cyclic order of the projective line, for x = 0, 1, … and each
 * f/g of degree ≤ κ/2 with f/g = 0 at infinity. A cyclic shift moves that value, so each class of
 * shifts has exactly one such function. x = q stands for infinity.
 */
export function rationalSlots(weight: number, slots: number, kappa: number): Indexed<number[]> {
  const field = finiteField(slots - 1);
  const places = cyclicPlaces(field.order);
  return mapped(fractionClasses(field, 1, kappa / 2), (fraction) =>
    range(weight).map((x) =>
      x === field.order ? 0 : places[pointNumber(field, fraction(x).toReversed())],
    ),
  );
}

/** Wavelength λ pulses in the slot of a rational function's value at λ, over GF(T − 1). */
export const r1 = pulseFamily({
  name: 'R1',
  conditions: 'T − 1 a prime power, κ even, κ < ω = Λ ≤ T',
  constraints: ['AM-OPPW'],
  shapes: (wavelengths) => everyKappa(wavelengths, 2),
  settle(need) {
    const slots = need.primePower('slots', 1) + 1;
    const wavelengths = need.between('wavelengths', 3, slots, '3 ≤ wavelengths ≤ slots');
    const weight = need.fixed('weight', wavelengths, 'a weight equal to the wavelengths');
    const kappa = evenKappaBelow(need, weight);
    return {
      wavelengths,
      slots,
      weight,
      kappa,
      words: () => mapped(rationalSlots(weight, slots, kappa), hoppingInTime),
    };
  },
});
