/** A Reed–Solomon code: words of n symbols, of which k are data. With k = n, a packet. */
export interface Correction {
  readonly n: number;
  readonly k: number;
  readonly symbolBits: number;
  /** The symbols for which delays, powers and fades last; n by default. */
  readonly holdSymbols?: number;
}

/** The rates after decoding. */
export interface DecodedRates {
  readonly ber: number;
  readonly wordErrorRate: number;
}

/** t: the decoder mends so many wrong symbols, and leaves a word with more as it came. */
export function mendable({ n, k }: Correction): number {
  return Math.floor((n - k) / 2);
}

export function holdOf({ n, holdSymbols = n }: Correction): number {
  return holdSymbols;
}

export function holdsPerWord(code: Correction): number {
  return code.n / holdOf(code);
}
