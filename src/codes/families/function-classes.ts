// One polynomial or rational function from each class of cyclic shifts, computed from its index.
//
// A shift turns f(x) into f(βx), which multiplies the coefficient of xⁱ by βⁱ. Coefficients are
// chosen from the top down, each the least power of α that the shifts still open can make of it.
// Those shifts form a subgroup, which must have shrunk to nothing by the end: a function that some
// shift leaves unchanged is no codeword.
import type { Field } from '../../math/field.js';
import { bigPower, fullOrbitCount, gcd } from '../../math/integers.js';
import { evaluate, type Polynomial } from '../../math/polynomials.js';
import { range } from '../../math/sequences.js';
import { chained, type Indexed } from '../indexed.js';

/** Continued fractions 1/(a₁ + 1/(a₂ + …)) whose polynomials' degrees add up to `degree`. */
function fractionCount(order: number, degree: number): bigint {
  return degree === 0 ? 1n : BigInt(order - 1) * bigPower(order, 2 * degree - 1);
}

/** Classes of `terms` free low coefficients followed by a continued fraction of degree `rest`. */
function classCount(order: number, shifts: number, terms: number, rest: number): bigint {
  return fullOrbitCount(shifts, (period) =>
    rest % period === 0
      ? bigPower(order, Math.ceil(terms / period)) * fractionCount(order, rest / period)
      : 0n,
  );
}

/** Spends an index on one choice after another. */
class Choices {
  constructor(
    private readonly field: Field,
    private shifts: number,
    private index: bigint,
  ) {}

  /** `terms` coefficients, any of which may be 0, ahead of a fraction of degree `rest`. */
  coefficients(terms: number, rest: number): number[] {
    const fromTop: number[] = [];
    for (let power = terms - 1; power >= 0; power--) {
      const withZero = classCount(this.field.order, this.shifts, power, rest);
      if (this.index < withZero) {
        fromTop.push(0);
      } else {
        this.index -= withZero;
        fromTop.push(this.nonZero(power, rest)!);
      }
    }
    return fromTop.reverse();
  }

  /** The polynomials a₁, a₂, … of a continued fraction. */
  fraction(degree: number): Polynomial[] {
    const quotients: Polynomial[] = [];
    for (let left = degree, power = 1; left > 0; power++) {
      const leading = this.nonZero(power, left - power);
      if (leading === null) continue;
      left -= power;
      quotients.push([...this.coefficients(power, left), leading]);
      power = 0;
    }
    return quotients;
  }

  /** A non-zero coefficient of x^power, or null where the index lies beyond all that have one. */
  private nonZero(power: number, rest: number): number | null {
    const { order } = this.field;
    const shiftsLeft = gcd(this.shifts, power);
    const each = classCount(order, shiftsLeft, power, rest);
    const all = each * BigInt(((order - 1) * shiftsLeft) / this.shifts);
    if (this.index >= all) {
      this.index -= all;
      return null;
    }
    const exponent = Number(this.index / each);
    this.index %= each;
    this.shifts = shiftsLeft;
    return this.field.exp(exponent);
  }
}

/** Polynomials of degree ≤ `degree`, lower degrees first. `shifts` is the order of β. */
export function polynomialClasses(
  field: Field,
  shifts: number,
  degree: number,
): Indexed<Polynomial> {
  return {
    size: classCount(field.order, shifts, degree + 1, 0),
    at: (index) => new Choices(field, shifts, index).coefficients(degree + 1, 0),
  };
}

/** A rational function that is 0 at infinity: its numerator and denominator at a finite x. */
export type Fraction = (x: number) => readonly [number, number];

/** Rational functions of degree ≤ `degree` that are 0 at infinity, lower degrees first. */
export function fractionClasses(field: Field, shifts: number, degree: number): Indexed<Fraction> {
  const ofDegree = (exactly: number): Indexed<Fraction> => ({
    size: classCount(field.order, shifts, 0, exactly),
    at(index) {
      const quotients = new Choices(field, shifts, index).fraction(exactly);
      return (x) =>
        quotients.reduceRight<[number, number]>(
          ([above, below], quotient) => [
            below,
            field.add(field.multiply(evaluate(field, quotient, x), below), above),
          ],
          [0, 1],
        );
    },
  });
  return chained(...range(degree + 1).map(ofDegree));
}

/** βᵗ for each slot t, where β = α^((q − 1)/T). */
export function slotElements(field: Field, slots: number): number[] {
  return range(slots).map((slot) => field.exp((slot * (field.order - 1)) / slots));
}
