import { digitsOf, primeFactors } from './integers.js';
import { pow } from './portable.js';

/** The sums and products of a finite field whose elements are 0 … order − 1. */
export interface Arithmetic {
  readonly order: number;
  add(a: number, b: number): number;
  negate(a: number): number;
  multiply(a: number, b: number): number;
}

/** Coefficients, the constant term first. */
export type Polynomial = readonly number[];

export function evaluate(field: Arithmetic, polynomial: Polynomial, x: number): number {
  let value = 0;
  for (let power = polynomial.length - 1; power >= 0; power--) {
    value = field.add(field.multiply(value, x), polynomial[power]);
  }
  return value;
}

/** x times a remainder, reduced again by the monic modulus. */
export function timesX(field: Arithmetic, remainder: Polynomial, modulus: Polynomial): number[] {
  const carry = field.negate(remainder[remainder.length - 1]);
  return remainder.map((_, power) =>
    field.add(power === 0 ? 0 : remainder[power - 1], field.multiply(carry, modulus[power])),
  );
}

function powerOfX(field: Arithmetic, exponent: number, modulus: Polynomial): Polynomial {
  if (exponent === 0) return digitsOf(1n, field.order, modulus.length - 1);
  const root = powerOfX(field, Math.floor(exponent / 2), modulus);
  const square = root.reduceRight(
    (product, term) =>
      timesX(field, product, modulus).map((value, power) =>
        field.add(value, field.multiply(term, root[power])),
      ),
    root.map(() => 0),
  );
  return exponent % 2 === 1 ? timesX(field, square, modulus) : square;
}

/**
 * The first monic polynomial whose root generates GF(qⁿ), reading the lower coefficients as the
 * base-q digits of a number. For n = 1 it is x − g, with g the least generator.
 */
export function primitivePolynomial(field: Arithmetic, degree: number): Polynomial {
  const period = pow(field.order, degree) - 1;
  const shorterPeriods = primeFactors(period).map((factor) => period / factor);
  // The first q candidates, xⁿ + c, are never primitive for n > 1.
  for (let index = degree === 1 ? 1 : field.order; ; index++) {
    const lower =
      degree === 1 ? [field.negate(index)] : digitsOf(BigInt(index), field.order, degree);
    const modulus = [...lower, 1];
    const repeatsAfter = (steps: number): boolean =>
      powerOfX(field, steps, modulus).every((term, power) => term === (power === 0 ? 1 : 0));
    if (repeatsAfter(period) && !shorterPeriods.some(repeatsAfter)) return modulus;
  }
}
