// The 1-D optical orthogonal codes, and the earlier families that take their slots from one.
import { finiteField } from '../../math/field.js';
import { smallestPrimeFactor } from '../../math/integers.js';
import { range } from '../../math/sequences.js';
import { pulseAt, type Codeword } from '../code.js';
import type { Conditions } from '../conditions.js';
import { constantWeightCode } from '../constant-weight/best-code.js';
import { chained, listed, mapped, numbers, paired, type Indexed } from '../indexed.js';
import { cyclicCode } from '../one-dimensional/best-code.js';
import { progressions } from './carrier-hopping.js';
import { concatenate } from './concatenated.js';
import {
  chosenWeight,
  everyKappa,
  everyWeight,
  kappaBelow,
  kappaOfOne,
  pulseFamily,
  withKappaOne,
} from './parts.js';

type Rows = Indexed<readonly number[]>;

const slotRows = (slots: number, weight: number, kappa = 1): Rows =>
  listed(cyclicCode(slots, weight, kappa));

/** With κ = 1 a codeword's ω(ω − 1) differences all differ, so they must fit among T − 1. */
function heaviest(slots: number): number {
  return Math.floor((1 + Math.sqrt(4 * slots - 3)) / 2);
}

function weightWithin(need: Conditions, slots: number, most = Infinity, also = ''): number {
  const rule = `the largest for which weight × (weight − 1) < slots${also}`;
  return chosenWeight(need, 2, Math.min(most, heaviest(slots)), rule);
}

function onEachWavelength(wavelengths: number, rows: Rows): Indexed<Codeword> {
  return paired(numbers(wavelengths), rows, (wavelength, row) =>
    row.map((slot) => pulseAt(wavelength, slot)),
  );
}

function inFirstSlot(sets: Rows): Indexed<Codeword> {
  return mapped(sets, (set) => set.map((wavelength) => pulseAt(wavelength, 0)));
}

function everyShift(length: number, rows: Rows): Rows {
  return paired(numbers(length), rows, (shift, row) => row.map((at) => (at + shift) % length));
}

/** False where counting alone shows that not one codeword exists. */
function leavesRoom(slots: number, weight: number, kappa: number): boolean {
  return weight < slots && weight * (weight - 1) <= kappa * (slots - 1);
}

export const ooc1d = pulseFamily({
  name: 'ooc-1d',
  conditions: 'Λ = 1, κ < ω < T, ω(ω − 1) ≤ κ(T − 1)',
  constraints: ['AM-OPPTS'],
  searches: true,
  shapes: (_, slots) =>
    everyWeight(slots - 1, (weight) =>
      [...everyKappa(weight)].filter(({ kappa }) => leavesRoom(slots, weight, kappa!)),
    ),
  settle(need) {
    const wavelengths = need.fixed('wavelengths', 1, 'the wavelengths of a 1-D code');
    const weight = chosenWeight(need, 2, Infinity, '');
    const kappa = kappaBelow(need, weight);
    const slots = need.satisfying(
      'slots',
      (value) => leavesRoom(value, weight, kappa),
      `enough slots for a codeword of weight ${weight} with kappa ${kappa}`,
      'is too few',
    );
    return {
      wavelengths,
      slots,
      weight,
      kappa,
      words: () => onEachWavelength(1, slotRows(slots, weight, kappa)),
    };
  },
});

/** (tᵢ + j, l·tᵢ) for all j and l, then (j, tᵢ) for all j, from each 1-D codeword {tᵢ}. */
export const multiwavelength = pulseFamily({
  name: 'multiwavelength',
  conditions: 'Λ = T prime, ω(ω − 1) < T, κ = 1',
  constraints: [],
  searches: true,
  shapes: (_, slots) => everyWeight(heaviest(slots), withKappaOne),
  settle(need) {
    const side = need.primeSquare();
    const weight = weightWithin(need, side);
    return {
      wavelengths: side,
      slots: side,
      weight,
      kappa: kappaOfOne(need),
      words() {
        const rows = slotRows(side, weight);
        const lines = paired(numbers(side), numbers(side), (offset, slope) => ({ offset, slope }));
        const across = paired(lines, rows, ({ offset, slope }, row) =>
          row.map((t) => pulseAt((t + offset) % side, (slope * t) % side)),
        );
        return chained(across, onEachWavelength(side, rows));
      },
    };
  },
});

/** (a + b·i mod Λ, tᵢ) for all a and b, from each 1-D codeword {tᵢ}. */
export const primePermutation = pulseFamily({
  name: 'prime-permutation',
  conditions: 'no prime factor of Λ below ω, ω(ω − 1) < T, κ = 1',
  constraints: ['AM-OPPTS'],
  searches: true,
  shapes: (wavelengths, slots) =>
    everyWeight(Math.min(smallestPrimeFactor(wavelengths), heaviest(slots)), withKappaOne),
  settle(need) {
    const wavelengths = need.atLeast('wavelengths', 2);
    const slots = need.atLeast('slots', 3);
    const also = ' and weight ≤ each prime factor of the wavelengths';
    const weight = weightWithin(need, slots, smallestPrimeFactor(wavelengths), also);
    return {
      wavelengths,
      slots,
      weight,
      kappa: kappaOfOne(need),
      words: () => concatenate(progressions(wavelengths, weight), slotRows(slots, weight)),
    };
  },
});

/** `prime-permutation` over GF(Λ), then the words of a constant-weight code in slot 0. */
export const shurong = pulseFamily({
  name: 'shurong',
  conditions: 'Λ a prime power, ω ≤ Λ, ω(ω − 1) < T, κ = 1',
  constraints: [],
  searches: true,
  shapes: (wavelengths, slots) => everyWeight(Math.min(wavelengths, heaviest(slots)), withKappaOne),
  settle(need) {
    const wavelengths = need.primePower('wavelengths', 0);
    const slots = need.atLeast('slots', 3);
    const weight = weightWithin(need, slots, wavelengths, ' and weight ≤ wavelengths');
    return {
      wavelengths,
      slots,
      weight,
      kappa: kappaOfOne(need),
      words() {
        const field = finiteField(wavelengths);
        const lines = paired(numbers(wavelengths), numbers(wavelengths), (start, step) =>
          range(weight).map((place) => field.add(start, field.multiply(step, place))),
        );
        return chained(
          concatenate(lines, slotRows(slots, weight)),
          inFirstSlot(constantWeightCode(wavelengths, weight, 1)),
        );
      },
    };
  },
});

const ORDERS_OF_THREE = listed(
  ['012', '021', '102', '120', '201', '210'].map((order) => [...order].map(Number)),
);

/** One 1-D code across the wavelengths and another along the slots; then each alone. */
export const leeSeo = pulseFamily({
  name: 'lee-seo',
  conditions: 'Λ ≥ 7, T ≥ 7, ω = 3, κ = 1',
  constraints: [],
  searches: true,
  shapes: () => withKappaOne(3),
  settle(need) {
    const wavelengths = need.atLeast('wavelengths', 7);
    const slots = need.atLeast('slots', 7);
    const weight = need.fixed('weight', 3, 'the weight of its construction');
    return {
      wavelengths,
      slots,
      weight,
      kappa: kappaOfOne(need),
      words() {
        const sets = everyShift(wavelengths, slotRows(wavelengths, weight));
        const rows = slotRows(slots, weight);
        const reordered = paired(ORDERS_OF_THREE, rows, (order, row) => order.map((i) => row[i]));
        return chained(
          concatenate(sets, reordered),
          inFirstSlot(sets),
          onEachWavelength(wavelengths, rows),
        );
      },
    };
  },
});
