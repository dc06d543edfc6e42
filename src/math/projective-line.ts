import { finiteField, type Field } from './field.js';
import { memoize } from './memoize.js';
import { primitivePolynomial, timesX } from './polynomials.js';

/** The point [a, b] of the projective line as a number: a/b, or q for the point at infinity. */
export function pointNumber(field: Field, [a, b]: readonly number[]): number {
  return b === 0 ? field.order : field.divide(a, b);
}

/**
 * The q + 1 points of the projective line in cyclic order: Hⁱ·[1, 0], where H is the companion
 * matrix of the first primitive quadratic over GF(q).
 */
export function* cyclicOrdering(field: Field): Generator<readonly number[]> {
  const quadratic = primitivePolynomial(field, 2);
  let point = [1, 0];
  for (let place = 0; place <= field.order; place++) {
    yield point;
    point = timesX(field, point, quadratic);
  }
}

/** Each point's place in the cyclic order, by its `pointNumber`. */
export const cyclicPlaces = memoize((order: number): Int32Array => {
  const field = finiteField(order);
  const places = new Int32Array(order + 1);
  let place = 0;
  for (const point of cyclicOrdering(field)) places[pointNumber(field, point)] = place++;
  return places;
}, 32);
