import { InputError } from '../errors.js';
import { isPrime, nearestAccepted } from '../math/integers.js';
import { orList } from '../suggest.js';
import type { FamilyParameters } from './family.js';

type NumericParameter = Exclude<keyof FamilyParameters, 'coefficients'>;

/** Checks a family's parameters, and words each refusal with its cause and a remedy. */
export class Conditions {
  constructor(
    private readonly family: string,
    private readonly parameters: FamilyParameters,
  ) {}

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

  prime(key: NumericParameter): number {
    const value = this.required(key);
    if (!isPrime(value)) {
      const nearest = orList(nearestAccepted(value, isPrime));
      this.refuse(key, `a prime number of ${key}; ${value} is not prime. Try ${nearest}`);
    }
    return value;
  }

  refuse(key: keyof FamilyParameters, need: string): never {
    throw new InputError(`${this.family} needs ${need}.`, { key });
  }
}
