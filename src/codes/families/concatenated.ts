import { pulseAt, type Codeword } from '../code.js';
import type { Conditions } from '../conditions.js';
import { constantWeightCode } from '../constant-weight/best-code.js';
import { paired, type Indexed } from '../indexed.js';
import { polynomialSlots } from './p1.js';
import {
  chosenWeight,
  evenKappaBelow,
  everyKappa,
  everyWeight,
  kappaBelow,
  pulseFamily,
  type SettledCode,
} from './parts.js';
import { rationalSlots } from './r1.js';

/** Each row of slots on each set of wavelengths. The set changes faster, which spreads the load. */
export function concatenate(
  wavelengthSets: Indexed<readonly number[]>,
  slotRows: Indexed<readonly number[]>,
): Indexed<Codeword> {
  return paired(wavelengthSets, slotRows, (set, row) =>
    set.map((wavelength, pulse) => pulseAt(wavelength, row[pulse])),
  );
}

interface InnerCode {
  readonly leastWeight: number;
  readonly kappaOf: typeof kappaBelow;
  readonly slotRows: typeof polynomialSlots;
}

function settleAround(inner: InnerCode, slots: number, need: Conditions): SettledCode {
  const wavelengths = need.atLeast('wavelengths', inner.leastWeight);
  const most = Math.min(wavelengths, slots);
  const weight = chosenWeight(need, inner.leastWeight, most, 'the wavelengths and the slots');
  const kappa = inner.kappaOf(need, weight);
  return {
    wavelengths,
    slots,
    weight,
    kappa,
    words: () =>
      concatenate(
        constantWeightCode(wavelengths, weight, kappa),
        inner.slotRows(weight, slots, kappa),
      ),
  };
}

/** P1 on the wavelengths of each word of a constant-weight code. */
export const cp1 = pulseFamily({
  name: 'CP1',
  conditions: 'T prime, κ < ω ≤ Λ, ω ≤ T',
  constraints: ['AM-OPPW'],
  searches: true,
  shapes: (wavelengths, slots) => everyWeight(Math.min(wavelengths, slots), everyKappa),
  settle(need) {
    const inner = { leastWeight: 2, kappaOf: kappaBelow, slotRows: polynomialSlots };
    return settleAround(inner, need.prime('slots'), need);
  },
});

/** R1 on the wavelengths of each word of a constant-weight code. */
export const cr1 = pulseFamily({
  name: 'CR1',
  conditions: 'T − 1 a prime power, κ even, κ < ω ≤ Λ, ω ≤ T',
  constraints: ['AM-OPPW'],
  searches: true,
  shapes: (wavelengths, slots) =>
    everyWeight(Math.min(wavelengths, slots), (weight) => everyKappa(weight, 2)),
  settle(need) {
    const inner = { leastWeight: 3, kappaOf: evenKappaBelow, slotRows: rationalSlots };
    return settleAround(inner, need.primePower('slots', 1) + 1, need);
  },
});
