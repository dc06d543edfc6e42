import { finiteField } from '../../math/field.js';
import { evaluate } from '../../math/polynomials.js';
import type { Conditions } from '../conditions.js';
import { mapped, type Indexed } from '../indexed.js';
import { polynomialClasses, slotElements } from './function-classes.js';
import {
  everyKappa,
  hoppingInWavelength,
  kappaBelow,
  pulseFamily,
  subgroupSlots,
  type SettledCode,
} from './parts.js';

/** f(β⁰), f(β¹), … for one polynomial f over GF(q) from each class of cyclic shifts. */
export function polynomialValues(order: number, slots: number, kappa: number): Indexed<number[]> {
  const field = finiteField(order);
  const elements = slotElements(field, slots);
  return mapped(polynomialClasses(field, slots, kappa), (polynomial) =>
    elements.map((x) => evaluate(field, polynomial, x)),
  );
}

function settleOver(order: number, need: Conditions): SettledCode {
  const slots = subgroupSlots(need, order, 2);
  const weight = need.fixed('weight', slots, 'a weight equal to the slots');
  const kappa = kappaBelow(need, weight);
  return {
    wavelengths: order,
    slots,
    weight,
    kappa,
    words: () => mapped(polynomialValues(order, slots, kappa), hoppingInWavelength),
  };
}

/** Slot t holds wavelength f(βᵗ), for polynomials f over GF(Λ) of degree ≤ κ. */
export const p5 = pulseFamily({
  name: 'P5',
  conditions: 'Λ a prime power, T divides Λ − 1, κ < ω = T',
  constraints: ['AM-OPPTS'],
  shapes: (_, slots) => everyKappa(slots),
  settle: (need) => settleOver(need.primePower('wavelengths', 0, 3), need),
});

/** P5 over a prime field. */
export const p2 = pulseFamily({
  name: 'P2',
  conditions: 'Λ prime, T divides Λ − 1, κ < ω = T',
  constraints: ['AM-OPPTS'],
  shapes: (_, slots) => everyKappa(slots),
  settle: (need) => settleOver(need.oddPrime('wavelengths'), need),
});
