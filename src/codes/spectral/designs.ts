// The families in which every two words share the same number of bins.
import { finiteField } from '../../math/field.js';
import { isPrime, isPrimePower } from '../../math/integers.js';
import { range } from '../../math/sequences.js';
import { designFamily } from './design-family.js';

const isPowerOfTwo = (value: number): boolean => (value & (value - 1)) === 0;
const parity = (bits: number): number => (bits === 0 ? 0 : 1 ^ parity(bits & (bits - 1)));

/** One bin from each block of `width`. */
const inBlocks = (width: number, offsets: readonly number[]): number[] =>
  offsets.map((offset, block) => block * width + offset);

/** The + entries of each row of Sylvester's matrix but the first. */
export const hadamard = designFamily({
  name: 'sac-hadamard',
  conditions: 'N = 2ᵐ ≥ 4 bins; ω = N/2',
  parameter: 'bins',
  needs: { bins: 'bins to be a power of 2, from 4 up', weight: 'weight to be a power of 2' },
  hasWeight: isPowerOfTwo,
  shape: (weight) => ({ bins: 2 * weight, size: 2 * weight - 1, kappa: weight / 2 }),
  wordAt: (index, weight) => range(2 * weight).filter((bin) => parity((index + 1) & bin) === 0),
});

/** Word i has bin k where the constant term of α^(i + k) is 1. */
export const mSequence = designFamily({
  name: 'sac-m-sequence',
  conditions: 'N = 2ᵐ − 1 ≥ 3 bins; ω = (N + 1)/2',
  parameter: 'bins',
  needs: { bins: 'bins to be 2ᵐ − 1, from 3 up', weight: 'weight to be a power of 2' },
  hasWeight: isPowerOfTwo,
  shape: (weight) => ({ bins: 2 * weight - 1, size: 2 * weight - 1, kappa: weight / 2 }),
  wordAt(index, weight) {
    const field = finiteField(2 * weight);
    return range(2 * weight - 1).filter((bin) => field.exp(index + bin) % 2 === 1);
  },
});

/** Modified quadratic congruence. Word cp + a has (k + a)² + c mod p in block k, and then a. */
export const mqc = designFamily({
  name: 'sac-mqc',
  conditions: 'ω = p + 1, p an odd prime; N = p² + p bins',
  parameter: 'weight',
  needs: {
    weight: 'weight to be one more than an odd prime',
    bins: 'bins to be p² + p for an odd prime p',
  },
  hasWeight: (weight) => weight > 3 && isPrime(weight - 1),
  shape: (weight) => ({ bins: weight * (weight - 1), size: (weight - 1) ** 2, kappa: 1 }),
  wordAt(index, weight) {
    const p = weight - 1;
    const [a, c] = [index % p, Math.floor(index / p)];
    return inBlocks(p, [...range(p).map((k) => ((k + a) ** 2 + c) % p), a]);
  },
});

/**
 * Modified frequency hopping. Word b(q − 1) + a has α^(a + k) + b in block k, then b, then a. The
 * last q words have b in every block but the last, and q − 1 in that.
 */
export const mfh = designFamily({
  name: 'sac-mfh',
  conditions: 'ω = q + 1, q a prime power; N = q² + q bins',
  parameter: 'weight',
  needs: {
    weight: 'weight to be one more than a prime power',
    bins: 'bins to be q² + q for a prime power q',
  },
  hasWeight: (weight) => isPrimePower(weight - 1),
  shape: (weight) => ({ bins: weight * (weight - 1), size: (weight - 1) ** 2, kappa: 1 }),
  wordAt(index, weight) {
    const q = weight - 1;
    const hopping = q * (q - 1);
    if (index >= hopping) return inBlocks(q, [...range(q).fill(index - hopping), q - 1]);
    const field = finiteField(q);
    const [a, b] = [index % (q - 1), Math.floor(index / (q - 1))];
    return inBlocks(q, [...range(q - 1).map((k) => field.add(field.exp(a + k), b)), b, a]);
  },
});

/**
 * The lines of the projective plane over GF(q). Word bq + a is y = ax + b with its slope's point at
 * infinity. The vertical lines follow, and the line at infinity is last.
 */
export const projective = designFamily({
  name: 'sac-projective',
  conditions: 'ω = q + 1, q a prime power; N = q² + q + 1 bins',
  parameter: 'weight',
  needs: {
    weight: 'weight to be one more than a prime power',
    bins: 'bins to be q² + q + 1 for a prime power q',
  },
  hasWeight: (weight) => isPrimePower(weight - 1),
  shape(weight) {
    const points = weight * (weight - 1) + 1;
    return { bins: points, size: points, kappa: 1 };
  },
  wordAt(index, weight) {
    const q = weight - 1;
    if (index >= q * q) return [...range(q).map((y) => (index - q * q) * q + y), q * q + q];
    const field = finiteField(q);
    const [a, b] = [index % q, Math.floor(index / q)];
    return inBlocks(q, [...range(q).map((x) => field.add(field.multiply(a, x), b)), a]);
  },
});
