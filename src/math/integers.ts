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
