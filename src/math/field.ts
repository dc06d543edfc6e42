import { digitsOf, mod, primeFactors } from './integers.js';
import { memoize } from './memoize.js';
import { primitivePolynomial, timesX, type Arithmetic } from './polynomials.js';
import { log } from './portable.js';

/**
 * GF(pᵐ). An element is the whole number whose base-p digits are its coefficients of 1, α, α², …,
 * where α is a root of the first primitive polynomial. In GF(p), α is the least primitive root.
 */
export interface Field extends Arithmetic {
  /** α to a whole power. */
  exp(power: number): number;
  /** The power of α, below order − 1, that gives a non-zero element. */
  log(element: number): number;
  divide(a: number, b: number): number;
}

function integersModulo(prime: number): Arithmetic {
  return {
    order: prime,
    add: (a, b) => (a + b) % prime,
    negate: (a) => mod(-a, prime),
    multiply: (a, b) => (a * b) % prime,
  };
}

function powersOfGenerator(prime: number, order: number): Int32Array {
  const base = integersModulo(prime);
  const degree = Math.round(log(order) / log(prime));
  const modulus = primitivePolynomial(base, degree);
  let power = digitsOf(1n, prime, degree);
  return new Int32Array(order - 1).map(() => {
    const element = power.reduceRight((value, digit) => value * prime + digit, 0);
    power = timesX(base, power, modulus);
    return element;
  });
}

export const finiteField = memoize((order: number): Field => {
  const [prime, other] = primeFactors(order);
  if (prime === undefined || other !== undefined)
    throw new RangeError(`No field has order ${order}`);
  const powers = powersOfGenerator(prime, order);
  const logs = new Int32Array(order);
  powers.forEach((element, power) => (logs[element] = power));

  const exp = (power: number): number => powers[mod(power, order - 1)];
  const multiply = (a: number, b: number): number => (a && b ? exp(logs[a] + logs[b]) : 0);
  const divide = (a: number, b: number): number => (a ? exp(logs[a] - logs[b]) : 0);
  // Adding 1 changes only the lowest digit, and a + b = b · (a/b + 1).
  const plusOne = (a: number): number => (a % prime === prime - 1 ? a + 1 - prime : a + 1);
  return Object.freeze({
    order,
    exp,
    log: (element: number) => logs[element],
    add: (a: number, b: number) => (b ? multiply(b, plusOne(divide(a, b))) : a),
    negate: (a: number) => multiply(a, prime - 1),
    multiply,
    divide,
  });
}, 32);
