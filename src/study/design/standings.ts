import { PULSE_FAMILIES } from '../../codes/catalogue.js';
import type { CodeDescription } from '../../scenario/points/code-source.js';
import type { OtherDraws } from './other-draws.js';
import { ROUNDING } from './screen.js';

/** One user meets any target with any code. */
export const FEWEST_USERS = 2;

export interface RankedCode {
  readonly code: CodeDescription;
  /**
   * The most simultaneous users such that they, and any fewer, meet the target, both on the code's
   * own draw and in the mean of the others.
   */
  readonly maxUsers: number;
  /** The error rate with `maxUsers` users, on its own draw, and after any decoding. */
  readonly ber: number;
  /** Only where `ber` is not exact. Where no error was seen, `ber` is its upper end. */
  readonly interval?: { readonly low: number; readonly high: number };
  /** `maxUsers` over wavelengths × slots: bit/s/Hz where a wavelength is as wide as the chip rate. */
  readonly spectralEfficiency: number;
  /** What stops one more user. With `theory` or `user-limit`, the code may carry more. */
  readonly limitedBy: 'ber' | 'codewords' | 'theory' | 'user-limit';
  /** null where the assignment is not drawn, and on a real link. */
  readonly otherDraws: OtherDraws | null;
  /** The labels of the other codes in the search that have the same codewords. */
  readonly sameAs: readonly string[];
}

export type Shape = Pick<CodeDescription, 'weight' | 'wavelengths' | 'slots' | 'kappa'> & {
  readonly size: bigint;
};

const sizeOf = ({ code }: RankedCode): bigint => BigInt(code.size);
const usualRate = ({ ber, otherDraws }: RankedCode): number => otherDraws?.meanBer ?? ber;

/** More users, a lower mean rate, more codewords, a smaller grid; then the catalogue's order. */
export function byMerit(a: RankedCode, b: RankedCode): number {
  const excess = usualRate(a) - usualRate(b);
  const tied = Math.abs(excess) <= ROUNDING * Math.max(usualRate(a), usualRate(b));
  const order = ({ code }: RankedCode): number[] => [
    code.wavelengths! * code.slots!,
    code.wavelengths!,
    PULSE_FAMILIES.findIndex(({ name }) => name === code.family),
    code.weight!,
    code.kappa!,
  ];
  const merit = b.maxUsers - a.maxUsers || (tied ? Number(sizeOf(b) - sizeOf(a)) : excess);
  if (merit !== 0) return merit;
  const later = order(b);
  return order(a).reduce((found, value, index) => found || value - later[index], 0);
}

/** The best codes so far, and those that no other beats on both size and users. */
export class Standings {
  ranking: RankedCode[] = [];
  /** Most users first, and so smallest first. */
  front: { readonly ranked: RankedCode; readonly size: bigint }[] = [];

  constructor(
    private readonly top: number,
    codes: readonly RankedCode[] = [],
  ) {
    for (const code of codes) this.enter(code);
  }

  protected get usersToRank(): number {
    return this.ranking[this.top - 1]?.maxUsers ?? FEWEST_USERS;
  }

  /** With fewer users than this, a code of this size or smaller enters no list. */
  usersNeeded({ size }: Shape): number {
    const rival = this.front.find((entry) => entry.size >= size);
    if (rival === undefined) return FEWEST_USERS;
    return Math.min(this.usersToRank, rival.ranked.maxUsers + (rival.size > size ? 1 : 0));
  }

  enter(ranked: RankedCode): void {
    const place = this.ranking.findLastIndex((other) => byMerit(other, ranked) < 0) + 1;
    this.ranking.splice(place, 0, ranked);
    this.ranking.splice(this.top);

    const rivals = [...this.front, { ranked, size: sizeOf(ranked) }].sort(
      (a, b) =>
        b.ranked.maxUsers - a.ranked.maxUsers ||
        Number(b.size - a.size) ||
        byMerit(a.ranked, b.ranked),
    );
    this.front = [];
    for (const rival of rivals) {
      if (rival.size > (this.front.at(-1)?.size ?? 0n)) this.front.push(rival);
    }
  }
}
