import { expect } from 'vitest';

export function expectWithinStandardErrors(measured, expected, standardError, count = 4) {
  expect(Math.abs(measured - expected), `${measured} against ${expected}`).toBeLessThanOrEqual(
    count * standardError,
  );
}

/** Holds a count of errors to its true rate, within four binomial standard errors. */
export function expectRate({ errors, trials }, rate) {
  expectWithinStandardErrors(errors / trials, rate, Math.sqrt((rate * (1 - rate)) / trials));
}

export function expectRelative(measured, expected, tolerance) {
  expect(measured).toBeTypeOf('number');
  expect(Math.abs(measured - expected), `${measured} against ${expected}`).toBeLessThanOrEqual(
    tolerance * Math.abs(expected),
  );
}
