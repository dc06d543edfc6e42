// The earlier families whose slots are multiples of their wavelengths.
import { finiteField } from '../../math/field.js';
import { hasNoFactorBelow } from '../../math/integers.js';
import { range } from '../../math/sequences.js';
import { pulseAt } from '../code.js';
import type { Conditions } from '../conditions.js';
import { chained, mapped, numbers, paired, type Indexed } from '../indexed.js';
import { concatenate } from './concatenated.js';
import { polynomialSlots } from './p1.js';
import {
  everyWeight,
  hoppingInTime,
  kappaOfOne,
  keepPulses,
  pulseFamily,
  withKappaOne,
  type SettledCode,
} from './parts.js';

/** Codeword k puts wavelength λ in slot kλ mod T. */
function settleHopping(wavelengths: number, slots: number, need: Conditions): SettledCode {
  const weight = need.fixed('weight', wavelengths, 'a weight equal to the wavelengths');
  return {
    wavelengths,
    slots,
    weight,
    kappa: kappaOfOne(need),
    words: () => mapped(polynomialSlots(weight, slots, 1), hoppingInTime),
  };
}

export const shivaleela = pulseFamily({
  name: 'shivaleela',
  conditions: 'ω = Λ = T prime, κ = 1',
  constraints: ['AM-OPPW'],
  shapes: withKappaOne,
  settle(need) {
    const side = need.primeSquare();
    return settleHopping(side, side, need);
  },
});

export const carrierHopping = pulseFamily({
  name: 'carrier-hopping',
  conditions: 'no prime factor of T below Λ, ω = Λ, κ = 1',
  constraints: ['AM-OPPW'],
  shapes: withKappaOne,
  settle(need) {
    const wavelengths = need.atLeast('wavelengths', 2);
    const slots = need.satisfying(
      'slots',
      (value) => value > 1 && hasNoFactorBelow(value, wavelengths),
      `slots whose prime factors are all at least the wavelengths, ${wavelengths}`,
      'will not do',
    );
    return settleHopping(wavelengths, slots, need);
  },
});

/** Codeword (j, l) puts wavelength λ = j + gᵗ in the slot that is t mod (p − 1) and lλ mod M. */
export const yangKwongAm = pulseFamily({
  name: 'yang-kwong-am',
  conditions: 'Λ an odd prime, T = (Λ − 1)·M with no prime factor of M below Λ, ω = Λ − 1, κ = 1',
  constraints: ['AM-OPPW', 'AM-OPPTS'],
  shapes: (wavelengths) => withKappaOne(wavelengths - 1),
  settle(need) {
    const prime = need.oddPrime('wavelengths');
    const weight = need.fixed('weight', prime - 1, 'a weight one below the wavelengths');
    const slots = need.satisfying(
      'slots',
      (value) => value % weight === 0 && hasNoFactorBelow(value / weight, prime),
      `slots to be ${weight} times a number with no prime factor below ${prime}`,
    );
    const cofactor = slots / weight;
    return {
      wavelengths: prime,
      slots,
      weight,
      kappa: kappaOfOne(need),
      words() {
        const field = finiteField(prime);
        // The multiple of M that is 1 mod (p − 1), for the Chinese remainder theorem.
        const unit = cofactor * range(weight).find((times) => (times * cofactor) % weight === 1)!;
        return paired(numbers(prime), numbers(cofactor), (offset, slope) =>
          range(weight).map((t) => {
            const wavelength = (offset + field.exp(t)) % prime;
            const residue = (slope * wavelength) % cofactor;
            return pulseAt(wavelength, (residue + unit * (t + slots - residue)) % slots);
          }),
        );
      },
    };
  },
});

/** (a, a + b, a + 2b, …) mod n for all a and b, with a changing faster. */
export function progressions(modulus: number, length: number): Indexed<number[]> {
  return paired(numbers(modulus), numbers(modulus), (start, step) =>
    range(length).map((place) => (start + step * place) % modulus),
  );
}

/** Sets of p wavelengths, any two sharing at most one: across p equal runs, then inside each. */
function wavelengthSets(wavelengths: number, prime: number): Indexed<number[]> {
  let run = Math.floor(wavelengths / prime);
  if (run === 0) return chained();
  while (!hasNoFactorBelow(run, prime)) run--;
  return chained(
    mapped(progressions(run, prime), (places) => places.map((place, i) => i * run + place)),
    paired(numbers(prime), wavelengthSets(run, prime), (i, set) =>
      set.map((place) => i * run + place),
    ),
  );
}

/** The carrier-hopping code of T wavelengths, on each of many sets of wavelengths. */
export const extendedCarrierHopping = pulseFamily({
  name: 'extended-carrier-hopping',
  conditions: 'T prime and the least prime factor of Λ, ω ≤ T (default T), κ = 1',
  constraints: ['AM-OPPW'],
  shapes: (_, slots) => everyWeight(slots, withKappaOne),
  settle(need) {
    const slots = need.prime('slots');
    const wavelengths = need.satisfying(
      'wavelengths',
      (value) => value % slots === 0 && hasNoFactorBelow(value, slots),
      `wavelengths whose least prime factor is the slots, ${slots}`,
      'will not do',
    );
    const weight = need.has('weight')
      ? need.between('weight', 2, slots, '2 ≤ weight ≤ slots')
      : slots;
    return {
      wavelengths,
      slots,
      weight,
      kappa: kappaOfOne(need),
      words() {
        const full = concatenate(
          wavelengthSets(wavelengths, slots),
          polynomialSlots(slots, slots, 1),
        );
        return { size: full.size, at: (index) => keepPulses(full.at(index), weight, index) };
      },
    };
  },
});
