// The prime codes and their kin: the baselines that papers compare against.
import { finiteField } from '../../math/field.js';
import { isPrime, isPrimePower } from '../../math/integers.js';
import { range } from '../../math/sequences.js';
import { orList } from '../../suggest.js';
import { pulseAt, type Codeword } from '../code.js';
import type { Conditions } from '../conditions.js';
import type { Correlations, PulseFamily } from '../family.js';
import { mapped, numbers } from '../indexed.js';
import { LIMITS } from '../../limits.js';
import { pulseFamily } from './parts.js';

/** A family with one code for each admissible weight. */
interface ClassicFamily {
  readonly name: string;
  readonly conditions: string;
  readonly weights: keyof typeof WEIGHTS;
  readonly wavelengths?: (weight: number) => number;
  readonly slots: (weight: number) => number;
  readonly size: (weight: number) => number;
  readonly correlations: (weight: number) => Correlations;
  readonly word: (weight: number, index: number) => Codeword;
}

const WEIGHTS = {
  'a prime': isPrime,
  'an odd prime': (weight: number) => weight > 2 && isPrime(weight),
  'one less than a prime power': (weight: number) => weight > 1 && isPrimePower(weight + 1),
};

const limits = (maxAutocorrelation: number, maxCrossCorrelation: number): Correlations => ({
  maxAutocorrelation,
  maxCrossCorrelation,
});

function classicFamily(family: ClassicFamily): PulseFamily {
  const { name, conditions, wavelengths = () => 1, slots } = family;
  const accepts = (weight: number): boolean =>
    weight <= LIMITS.weight && slots(weight) <= LIMITS.slots && WEIGHTS[family.weights](weight);
  const weightWith = (side: (weight: number) => number, length: number): number | undefined =>
    range(Math.min(length, LIMITS.weight) + 1).find((w) => side(w) === length && accepts(w));

  /** A κ at the weight would promise nothing. */
  function kappaOf(weight: number): number | null {
    const { maxAutocorrelation, maxCrossCorrelation } = family.correlations(weight);
    const kappa = Math.max(maxAutocorrelation, maxCrossCorrelation);
    return kappa < weight ? kappa : null;
  }

  /** Any one of the weight, the slots and (in 2-D) the wavelengths fixes the rest. */
  function weightOf(need: Conditions): number {
    const key = need.has('slots') ? 'slots' : family.wavelengths && 'wavelengths';
    if (need.has('weight') || key === undefined || !need.has(key)) {
      const rule = `a weight that is ${family.weights}, up to ${LIMITS.weight}`;
      return need.satisfying('weight', accepts, rule);
    }
    const [side, given] = [key === 'slots' ? slots : wavelengths, need.required(key)];
    const weight = weightWith(side, given);
    if (weight !== undefined) return weight;
    const sides = range(LIMITS.weight + 1)
      .filter(accepts)
      .map(side);
    const nearest = [sides.findLast((s) => s < given), sides.find((s) => s > given)];
    const remedy = orList(nearest.filter((length) => length !== undefined));
    return need.refuse(key, `${conditions}; ${given} ${key} will not do. Try ${remedy}`);
  }

  return pulseFamily({
    name,
    conditions,
    constraints: family.wavelengths ? ['AM-OPPW', 'AM-OPPTS'] : ['AM-OPPTS'],
    shapes(_, length) {
      const weight = weightWith(slots, length);
      return weight === undefined ? [] : [{ weight, kappa: kappaOf(weight) ?? undefined }];
    },
    settle(need) {
      const weight = weightOf(need);
      const [kappa, correlations] = [kappaOf(weight), family.correlations(weight)];
      if (kappa !== null) need.fixed('kappa', kappa, 'the kappa of its construction');
      else if (need.has('kappa')) {
        need.refuse('kappa', 'no kappa, since a correlation reaches the weight. Leave it out');
      }
      return {
        wavelengths: need.fixed(
          'wavelengths',
          wavelengths(weight),
          `the wavelengths of weight ${weight}`,
        ),
        slots: need.fixed('slots', slots(weight), `the slots of weight ${weight}`),
        weight,
        kappa,
        correlations,
        words: () => mapped(numbers(family.size(weight)), (index) => family.word(weight, index)),
      };
    },
  });
}

/** One pulse in each of p blocks of `block` slots: in block j, at offset y(j) mod p. */
function inBlocks(p: number, block: number, y: (j: number) => number): Codeword {
  return range(p).map((j) => pulseAt(0, j * block + (y(j) % p)));
}

const square = (p: number): number => p * p;
/** Blocks padded with p − 1 empty slots, so that a pulse can meet only one block of another word. */
const padded = (p: number): number => p * (2 * p - 1);
const triangular = (j: number): number => (j * (j + 1)) / 2;

export const CLASSIC_FAMILIES: readonly PulseFamily[] = (
  [
    {
      name: 'prime',
      conditions: 'ω = p prime, Λ = 1, T = p²',
      weights: 'a prime',
      slots: square,
      size: (p) => p,
      correlations: (p) => limits(p, 2),
      word: (p, i) => inBlocks(p, p, (j) => i * j),
    },
    {
      name: 'extended-prime',
      conditions: 'ω = p prime, Λ = 1, T = p(2p − 1)',
      weights: 'a prime',
      slots: padded,
      size: (p) => p,
      correlations: (p) => limits(p, 1),
      word: (p, i) => inBlocks(p, 2 * p - 1, (j) => i * j),
    },
    {
      name: 'modified-prime',
      conditions: 'ω = p prime, Λ = 1, T = p², for synchronous users',
      weights: 'a prime',
      slots: square,
      size: square,
      correlations: (p) => ({ ...limits(p, p), maxInPhaseCorrelation: 1 }),
      word: (p, index) => inBlocks(p, p, (j) => Math.floor(index / p) * j + index),
    },
    {
      name: 'quadratic-congruence',
      conditions: 'ω = p an odd prime, Λ = 1, T = p²',
      weights: 'an odd prime',
      slots: square,
      size: (p) => p - 1,
      correlations: (p) => limits(2, Math.min(p - 1, 4)),
      word: (p, index) => inBlocks(p, p, (j) => (index + 1) * triangular(j)),
    },
    {
      name: 'extended-quadratic-congruence',
      conditions: 'ω = p an odd prime, Λ = 1, T = p(2p − 1)',
      weights: 'an odd prime',
      slots: padded,
      size: (p) => p - 1,
      correlations: () => limits(1, 2),
      word: (p, index) => inBlocks(p, 2 * p - 1, (j) => (index + 1) * triangular(j)),
    },
    {
      name: 'prime-hop',
      conditions: 'ω = Λ = p prime, T = p²',
      weights: 'a prime',
      wavelengths: (p) => p,
      slots: square,
      size: (p) => p * (p - 1),
      correlations: () => limits(0, 1),
      word(p, index) {
        const [i, h] = [index % p, 1 + Math.floor(index / p)];
        return inBlocks(p, p, (j) => i * j).map(({ slot }, j) => pulseAt((h * j) % p, slot));
      },
    },
    {
      name: 'one-coincidence',
      conditions: 'Λ = q a prime power, ω = T = q − 1',
      weights: 'one less than a prime power',
      wavelengths: (weight) => weight + 1,
      slots: (weight) => weight,
      size: (weight) => weight + 1,
      correlations: () => limits(0, 1),
      word(weight, k) {
        const field = finiteField(weight + 1);
        return range(weight).map((j) => pulseAt(field.add(field.exp(j), k), j));
      },
    },
  ] satisfies ClassicFamily[]
).map(classicFamily);
