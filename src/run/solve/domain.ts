import { exp, log, log10 } from '../../math/portable.js';

export interface KeyRange {
  readonly from: number;
  readonly to: number;
  /** Whether the key takes only whole numbers. */
  readonly whole: boolean;
  /** Whether there is a point at this value. A family may need a prime, say. */
  exists(value: number): boolean;
}

/** A positive range that spans this factor is searched on a log scale. */
const WIDE = 100;
/** A value has this many digits, of itself on a log scale and otherwise of the range. */
const DIGITS = 7;

/** The values of a key, laid along a line from 0 to 1. */
export class Domain {
  private readonly isLog: boolean;

  constructor(readonly range: KeyRange) {
    this.isLog = range.from > 0 && range.to >= WIDE * range.from;
  }

  placeOf(value: number): number {
    const { from, to } = this.range;
    return this.isLog ? log(value / from) / log(to / from) : (value - from) / (to - from);
  }

  /** The value nearest this place that lies strictly between two others; null if none does. */
  valueAt(place: number, a: number, b: number): number | null {
    const { from, to, whole } = this.range;
    const ideal = this.isLog ? from * exp(place * log(to / from)) : from + place * (to - from);
    const [least, most] = [Math.min(a, b), Math.max(a, b)];
    const fits = (value: number): boolean =>
      value > least && value < most && this.range.exists(value);
    if (!whole) return [this.rounded(ideal)].find(fits) ?? null;
    const nearest = Math.min(most, Math.max(least, Math.round(ideal)));
    for (let step = 0; nearest - step > least || nearest + step < most; step++) {
      const found = [nearest - step, nearest + step].find(fits);
      if (found !== undefined) return found;
    }
    return null;
  }

  /** The value that lies this share of the way from a to b. */
  between(a: number, b: number, share = 0.5): number | null {
    return this.valueAt(this.placeOf(a) + share * (this.placeOf(b) - this.placeOf(a)), a, b);
  }

  private rounded(value: number): number {
    const size = this.isLog ? value : this.range.to - this.range.from;
    const power = Math.floor(log10(size)) + 1 - DIGITS;
    return Number(`${Math.round(value / Number(`1e${power}`))}e${power}`);
  }
}
