import { InputError } from '../errors.js';
import { isPrime, isPrimePower, nearestAccepted } from '../math/integers.js';
import { orList } from '../suggest.js';
import type { FamilyParameters } from './family.js';

type NumericParameter = Exclude<keyof FamilyParameters, 'coefficients'>;

/** Checks a family's parameters, and words each refusal with its cause and a remedy. */
export class Conditions {
  constructor(
    private readonly family: string,
    private readonly parameters: FamilyParameters,
  ) {}

  has(key: NumericParameter): boolean {
    return this.parameters[key] !== undefined;
  }

  required(key: NumericParameter): number {
    const value = this.parameters[key];
    if (value === undefined) this.refuse(key, `a value for ${key}. Add one`);
    return value;
  }

  /** A parameter that the others fix: it may be left out, but must agree if given. */
  fixed(key: NumericParameter, value: number, rule: string): number {
    const given = this.parameters[key] ?? value;
    if (given !== value) {
      this.refuse(key, `${rule}, which is ${value}, not ${given}. Use ${value} or leave it out`);
    }
    return value;
  }

  /** A parameter that passes a test. The refusal offers the nearest values that do. */
  satisfying(
    key: NumericParameter,
    accepts: (value: number) => boolean,
    need: string,
    fault = 'is not',
  ): number {
    const value = this.required(key);
    if (accepts(value)) return value;
    // A code for two polarizations is built on twice the slots that the user gives, which are odd.
    const isFolded = key === 'slots' && this.parameters.polarizations === 2;
    const nearest = isFolded
      ? nearestAccepted(value / 2, (half) => half > 1 && half % 2 === 1 && accepts(2 * half))
      : nearestAccepted(value, accepts);
    const otherwise = isFolded ? '. Use one polarization, or another family' : '';
    const remedy = nearest.length > 0 ? `. Try ${orList(nearest)}` : otherwise;
    return this.refuse(key, `${need}; ${value} ${fault}${remedy}`);
  }

  prime(key: NumericParameter): number {
    return this.satisfying(key, isPrime, `a prime number of ${key}`, 'is not prime');
  }

  oddPrime(key: NumericParameter): number {
    const accepts = (value: number): boolean => value > 2 && isPrime(value);
    return this.satisfying(key, accepts, `an odd prime number of ${key}`, 'is not an odd prime');
  }

  /** The side of a square grid, which must be prime. Either parameter may give it. */
  primeSquare(): number {
    if (!this.has('slots') && this.has('wavelengths')) return this.prime('wavelengths');
    return this.fixed('wavelengths', this.prime('slots'), 'wavelengths equal to the slots');
  }

  /** A parameter that is a prime power q, plus `offset`. Returns q. */
  primePower(key: NumericParameter, offset: -1 | 0 | 1, least = 2): number {
    const relation = ['one less than a', 'a', 'one more than a'][offset + 1];
    const floor = least > 2 ? `, and at least ${least + offset}` : '';
    const accepts = (value: number): boolean =>
      value - offset >= least && isPrimePower(value - offset);
    return this.satisfying(key, accepts, `${key} to be ${relation} prime power${floor}`) - offset;
  }

  /** A parameter in a range. `reason` says where the range comes from. */
  between(key: NumericParameter, least: number, most: number, reason: string): number {
    if (least > most) this.refuse(key, `${reason}, which no ${key} can give here. Widen the grid`);
    const value = this.required(key);
    if (value < least) this.refuse(key, `${reason}; ${key} ${value} is too low. Try ${least}`);
    if (value > most) this.refuse(key, `${reason}; ${key} ${value} is too high. Try ${most}`);
    return value;
  }

  atLeast(key: NumericParameter, least: number): number {
    const need = `${key} to be at least ${least}`;
    return this.satisfying(key, (value) => value >= least, need);
  }

  refuse(key: keyof FamilyParameters, need: string): never {
    throw new InputError(`${this.family} needs ${need}.`, { key });
  }
}
