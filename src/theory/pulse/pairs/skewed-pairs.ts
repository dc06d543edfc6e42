// One interferer's MAI under skew. A pulse that fills a cell at the delay L puts max(0, 1 − |τ − L|)
// of its energy there at the delay τ, in chips: a triangle. Skew moves the triangles off the chips.
import { TICKS_PER_CHIP, toTicks } from '../../../channel/path/delays.js';
import type { PulseLink } from '../../../channel/link.js';
import { bitPower } from '../../../channel/path/power.js';
import { Coincidences } from '../../../channel/pulse/coincidences.js';
import { forEachOverlap, wavelengthDelay } from '../../../channel/pulse/skew.js';
import { receiversOf } from '../../../channel/users.js';
import { mod } from '../../../math/integers.js';
import { oncePer } from '../../../math/memoize.js';
import { range } from '../../../math/sequences.js';
import type { Delays } from './pair-distribution.js';
import { tidyPieces, type Piece, type Piecewise } from './piecewise.js';

/** Every value of the bits that hit at one delay is listed, so the cost doubles with each. */
const MOST_BITS_AT_ONCE = 10;

/** Delays, in ticks, over which every triangle is straight; one delay where the ends are equal. */
interface Stretch {
  readonly from: number;
  readonly to: number;
  readonly probability: number;
}

export class SkewedPairs {
  private readonly coincidences: Coincidences;
  private readonly period: number;

  constructor(private readonly link: PulseLink) {
    this.coincidences = new Coincidences(link.code);
    this.period = link.code.slots * TICKS_PER_CHIP;
  }

  distribution(user: number, other: number, delays: Delays): Piecewise {
    const { polarizations } = this.link.code;
    const zeroPower = bitPower(this.link, 0);
    const pieces: Piece[] = [];
    for (const peaks of this.peaksOf(user, other)) {
      for (const stretch of this.stretches(peaks, delays)) {
        const energies = this.energiesByBit(peaks, stretch);
        const probability = stretch.probability / polarizations / (1 << energies.length);
        for (let data = 0; data < 1 << energies.length; data++) {
          let [first, last] = [0, 0];
          energies.forEach(([atFrom, atTo], bit) => {
            const power = (data >> bit) & 1 ? 1 : zeroPower;
            first += power * atFrom;
            last += power * atTo;
          });
          const [low, high] = [Math.min(first, last), Math.max(first, last)];
          pieces.push({ low: low / TICKS_PER_CHIP, high: high / TICKS_PER_CHIP, probability });
        }
      }
    }
    return tidyPieces(pieces);
  }

  /** The most of `other`'s data bits that hit `user`'s cells at any one delay. */
  bitsAtOnce(user: number, other: number): number {
    return this.peaksOf(user, other)
      .flatMap((peaks) =>
        this.stretches(peaks, 'asynchronous').map((at) => this.energiesByBit(peaks, at).length),
      )
      .reduce((a, b) => Math.max(a, b));
  }

  /** For each way that the polarizations can arrive, the delays at which a pulse of bit 0 fills a cell. */
  private peaksOf(user: number, other: number): number[][] {
    const { link, coincidences } = this;
    const peaks = range(link.code.polarizations).map((): number[] => []);
    const count = coincidences.list(user, other);
    for (let index = 0; index < count; index++) {
      const { wavelength } = link.code.codewords[user][coincidences.cells[index]];
      peaks[coincidences.swaps[index]].push(
        coincidences.lags[index] * TICKS_PER_CHIP - wavelengthDelay(link, wavelength),
      );
    }
    return peaks;
  }

  private stretches(peaks: readonly number[], delays: Delays): Stretch[] {
    const { period } = this;
    const { slots } = this.link.code;
    if (delays === 'asynchronous') return this.cutAtCorners(peaks, 0, period, 1);
    if (delays === 'chip-synchronous') {
      const near = peaks.map((peak) => peak / TICKS_PER_CHIP);
      const chips = new Set(
        near.flatMap((at) => [mod(Math.floor(at), slots), mod(Math.ceil(at), slots)]),
      );
      const only = (chip: number, count: number): Stretch => ({
        from: toTicks(chip),
        to: toTicks(chip),
        probability: count / slots,
      });
      // Any one delay without a hit stands for them all.
      const dark = range(chips.size + 1).find((chip) => !chips.has(chip))!;
      return [...[...chips].map((chip) => only(chip, 1)), only(dark, slots - chips.size)];
    }
    if (delays.from === delays.to) {
      return [{ from: toTicks(delays.from), to: toTicks(delays.to), probability: 1 }];
    }
    // Each whole bit inside the range is the same as an asynchronous delay.
    const [from, to] = [delays.from * TICKS_PER_CHIP, delays.to * TICKS_PER_CHIP];
    const folded = period * Math.floor((to - from) / period);
    const share = folded / (to - from);
    return [
      ...this.cutAtCorners(peaks, 0, period, share),
      ...this.cutAtCorners(peaks, from + folded, to, 1 - share),
    ];
  }

  /** Cuts uniform delays, a bit wide at most and of this probability, wherever a triangle turns. */
  private cutAtCorners(
    peaks: readonly number[],
    from: number,
    to: number,
    share: number,
  ): Stretch[] {
    if (share === 0 || to <= from) return [];
    const corners = peaks
      .flatMap((peak) => [peak - TICKS_PER_CHIP, peak, peak + TICKS_PER_CHIP])
      .map((corner) => corner + this.period * Math.ceil((from - corner) / this.period));
    const ends = Float64Array.from(new Set([from, to, ...corners.filter((at) => at < to)])).sort();
    return range(ends.length - 1).map((index) => ({
      from: ends[index],
      to: ends[index + 1],
      probability: (share * (ends[index + 1] - ends[index])) / (to - from),
    }));
  }

  /** For each data bit with a hit, the ticks of light that a 1 gives at the stretch's two ends. */
  private energiesByBit(peaks: readonly number[], { from, to }: Stretch): [number, number][] {
    const energies = new Map<number, [number, number]>();
    const half = (to - from) / 2;
    for (const peak of peaks) {
      forEachOverlap(from + half - peak, this.period, (bit, start) => {
        const [first, last] = energies.get(bit) ?? [0, 0];
        const lit = (at: number): number => Math.max(0, TICKS_PER_CHIP - Math.abs(at));
        energies.set(bit, [first + lit(start - half), last + lit(start + half)]);
      });
    }
    return [...energies.values()];
  }
}

/** What methods that list an interferer's data need of a skew, and this link lacks. */
export const skewLimit = oncePer((link: PulseLink): string | null => {
  const { wavelengths, slots, codewords } = link.code;
  const bitsSpanned = 2 + ((wavelengths - 1) * Math.abs(link.skew ?? 0) + 2) / slots;
  if (bitsSpanned <= MOST_BITS_AT_ONCE) return null;
  const pairs = new SkewedPairs(link);
  const fits = receiversOf(link).every((user) =>
    codewords.every(
      (_, other) => other === user || pairs.bitsAtOnce(user, other) <= MOST_BITS_AT_ONCE,
    ),
  );
  return fits
    ? null
    : `a skew that brings no more than ${MOST_BITS_AT_ONCE} of an interferer's bits together`;
});
