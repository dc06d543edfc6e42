/** The remainder in [0, modulus), for negative values too. */
export function mod(value: number, modulus: number): number {
  const remainder = value % modulus;
  return remainder < 0 ? remainder + modulus : remainder + 0;
}

export function smallestPrimeFactor(value: number): number {
  for (let factor = 2; factor * factor <= value; factor++) {
    if (value % factor === 0) return factor;
  }
  return value;
}

export function isPrime(value: number): boolean {
  return value >= 2 && smallestPrimeFactor(value) === value;
}

/** The lowest `count` digits of a number in the given base, lowest first. */
export function digitsOf(value: bigint, base: number, count: number): number[] {
  const digits: number[] = [];
  for (let rest = value; digits.length < count; rest /= BigInt(base)) {
    digits.push(Number(rest % BigInt(base)));
  }
  return digits;
}

/** The nearest accepted whole numbers below and above `value`, where there are any. */
export function nearestAccepted(value: number, accepts: (candidate: number) => boolean): number[] {
  const nearest: number[] = [];
  for (const step of [-1, 1]) {
    for (let next = value + step; next >= 1 && next <= 4 * value + 1024; next += step) {
      if (!accepts(next)) continue;
      nearest.push(next);
      break;
    }
  }
  return nearest;
}

export function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}

/** The distinct prime factors, in rising order. */
export function primeFactors(value: number): number[] {
  const factors: number[] = [];
  for (let rest = value; rest > 1;) {
    const factor = smallestPrimeFactor(rest);
    factors.push(factor);
    while (rest % factor === 0) rest /= factor;
  }
  return factors;
}

export function isPrimePower(value: number): boolean {
  return primeFactors(value).length === 1;
}

/** Whether no prime below `least` divides the value. True of 1. */
export function hasNoFactorBelow(value: number, least: number): boolean {
  return value === 1 || smallestPrimeFactor(value) >= least;
}

/**
 * How many orbits of full length a cyclic group has, by Möbius inversion. `fixedBy` counts the
 * objects that the subgroup of a given order leaves unchanged.
 */
export function fullOrbitCount(order: number, fixedBy: (subgroup: number) => bigint): bigint {
  const sieve = (primes: readonly number[], subgroup: number): bigint =>
    primes.length === 0
      ? fixedBy(subgroup)
      : sieve(primes.slice(1), subgroup) - sieve(primes.slice(1), subgroup * primes[0]);
  return sieve(primeFactors(order), 1) / BigInt(order);
}

export function bigPower(base: number, exponent: number): bigint {
  return BigInt(base) ** BigInt(exponent);
}

/** The number of ways to choose `chosen` of `count` things. */
export function bigBinomial(count: number, chosen: number): bigint {
  if (chosen > count) return 0n;
  let ways = 1n;
  for (let step = 0; step < chosen; step++) ways = (ways * BigInt(count - step)) / BigInt(step + 1);
  return ways;
}
