// The ways in which one user can light another's cells. All other delays and bits need no draw.
import { TICKS_PER_CHIP, toTicks } from '../../channel/delays.js';
import {
  CLASSIC_RECEIVERS,
  DELAYS,
  DETECTOR_NOISE,
  PULSES,
  UNEQUAL_POWERS,
  USER_CLASSES,
  type Feature,
} from '../../channel/features.js';
import type { PulseLink } from '../../channel/link.js';
import { bitPower } from '../../channel/power.js';
import { Coincidences } from '../../channel/pulse/coincidences.js';
import { ownOverlaps, wavelengthDelay } from '../../channel/pulse/skew.js';
import { hearsFurtherBits } from '../../channel/trial.js';
import { powerOf } from '../../channel/users.js';
import { log } from '../../math/portable.js';
import type { Random } from '../../math/random.js';
import { jitterOf } from '../../theory/pulse/interference.js';

/** What the methods that are built on encounters handle. */
export const ENCOUNTER_FEATURES: readonly Feature[] = [
  ...CLASSIC_RECEIVERS,
  ...PULSES,
  ...DELAYS,
  ...DETECTOR_NOISE,
  ...UNEQUAL_POWERS,
  ...USER_CLASSES,
  'beatNoise',
  'skew',
];

/** An encounter's data bits are one 32-bit mask. */
const MOST_BITS = 30;

export function encounterLimit(link: PulseLink): string | null {
  const skewed = (2 * Math.abs(wavelengthDelay(link, 0))) / TICKS_PER_CHIP;
  const bitsSpanned = (4 * jitterOf(link) + skewed + 2) / link.code.slots + 3;
  return bitsSpanned > MOST_BITS ? 'jitter and skew of a few bits at most' : null;
}

/** A tap is three numbers: a cell, the ticks from its start to the pulse's at no delay, and a data bit. */
export const TAP = { cell: 0, start: 1, bit: 2, size: 3 } as const;

/** A range of one interferer's delay, with every pulse that can then reach a wanted cell. */
export interface Encounter {
  /** The delay is `earliest` plus up to `Encounters.span` ticks, less the wanted user's jitter. */
  readonly earliest: number;
  /** Of the sender's 1, before any spread. */
  readonly power: number;
  /** Whether its two polarizations arrive exchanged. */
  readonly swapped: boolean;
  readonly taps: number[];
  /** The interferer's bits that send those pulses, by their place in its stream. */
  readonly bits: number[];
  /** Bit c mod 32 is set for each cell c. */
  cells: number;
}

/** All the encounters of one interferer with one receiver. */
export interface PairEncounters {
  readonly encounters: readonly Encounter[];
  /** The running sum of their chances. An encounter in which no pulse is sent does not count. */
  readonly cumulative: readonly number[];
  /** The chance of any. */
  readonly chance: number;
  /** ln(chance/(1 − chance)). */
  readonly logOdds: number;
}

export class Encounters {
  /** The ticks over which a delay is uniform within an encounter. */
  readonly span: number;
  /** In ticks. */
  readonly jitter: number;
  private readonly coincidences: Coincidences;
  private readonly zeroIsDark: boolean;

  constructor(private readonly link: PulseLink) {
    this.coincidences = new Coincidences(link.code);
    this.jitter = toTicks(jitterOf(link));
    this.span = link.offsets === 'asynchronous' ? TICKS_PER_CHIP : 2 * this.jitter;
    this.zeroIsDark = bitPower(link, 0) === 0;
  }

  between(user: number, other: number): PairEncounters {
    const { offsets, code } = this.link;
    const isUniform = offsets === 'asynchronous' || offsets === 'chip-synchronous';
    const encounters = isUniform ? this.chipByChip(user, other) : this.inOneRange(user, other);
    const each = 1 / (code.polarizations * (isUniform ? code.slots : 1));
    let chance = 0;
    const cumulative: number[] = [];
    for (const { bits } of encounters) {
      chance += each * (this.zeroIsDark ? 1 - 1 / (1 << bits.length) : 1);
      cumulative.push(chance);
    }
    chance = Math.min(1, chance);
    return { encounters, cumulative, chance, logOdds: log(chance / (1 - chance)) };
  }

  /** The user's own pulses, where they have slipped in its cells. The first of `bits` is the wanted one. */
  own(user: number): Encounter | null {
    if (!hearsFurtherBits(this.link)) return null;
    const own = { ...this.emptyAt(0, user), bits: [0] };
    for (const { cell, bit, from, to } of ownOverlaps(this.link, user))
      addTap(own, cell, from + to - TICKS_PER_CHIP, bit);
    return own;
  }

  /** The delay at a quantile of the encounter's range, before the wanted user's jitter. */
  delayAt({ earliest }: Encounter, quantile: number): number {
    return earliest + (this.jitter > 0 ? quantile * this.span : Math.floor(quantile * this.span));
  }

  drawWantedOffset(random: Random): number {
    return this.jitter === 0 ? 0 : this.jitter * (2 * random.uniform() - 1);
  }

  /** The encounter's data, given that it sends a pulse. */
  drawBits({ bits: { length } }: Encounter, random: Random): number {
    if (!this.zeroIsDark) return random.uint32() >>> (32 - length);
    return length === 1 ? 1 : 1 + random.below((1 << length) - 1);
  }

  /** Delays that are uniform over the bit: an encounter for each chip of delay that has a hit. */
  private chipByChip(user: number, other: number): Encounter[] {
    const { slots } = this.link.code;
    const count = this.coincidences.list(user, other);
    const { cells, lags, swaps } = this.coincidences;
    const byShift = new Map<number, Encounter>();
    for (let index = 0; index < count; index++) {
      const start = this.startOf(user, cells[index], lags[index]);
      // At a delay of `met` chips the pulse lies exactly on the cell.
      const met = -start / TICKS_PER_CHIP;
      for (let chip = Math.floor(met) - (this.span > 0 ? 1 : 0); chip < met + 1; chip++) {
        const bit = Math.floor(chip / slots);
        const delay = chip - bit * slots;
        const shift = swaps[index] * slots + delay;
        let encounter = byShift.get(shift);
        if (encounter === undefined)
          byShift.set(
            shift,
            (encounter = this.emptyAt(delay * TICKS_PER_CHIP, other, swaps[index])),
          );
        addTap(encounter, cells[index], start + bit * slots * TICKS_PER_CHIP, bit);
      }
    }
    return [...byShift.values()];
  }

  /** Fixed or jittered delays: an encounter for each way that the polarizations can lie. */
  private inOneRange(user: number, other: number): Encounter[] {
    const { offsets, code } = this.link;
    const fixed = typeof offsets === 'object' && 'fixed' in offsets ? offsets.fixed : null;
    const middle = fixed ? toTicks(fixed[other]) - toTicks(fixed[user]) : 0;
    const period = code.slots * TICKS_PER_CHIP;
    const within = TICKS_PER_CHIP + this.span;
    const count = this.coincidences.list(user, other);
    const { cells, lags, swaps } = this.coincidences;
    const bySwap: Encounter[] = [];
    for (let index = 0; index < count; index++) {
      const start = this.startOf(user, cells[index], lags[index]);
      let bit = Math.floor((-within - middle - start) / period) + 1;
      for (; middle + start + bit * period < within; bit++) {
        addTap(
          (bySwap[swaps[index]] ??= this.emptyAt(middle - this.jitter, other, swaps[index])),
          cells[index],
          start + bit * period,
          bit,
        );
      }
    }
    return bySwap.filter(Boolean);
  }

  /** The ticks from the cell's start to that of a pulse with this lag, at no delay. */
  private startOf(user: number, cell: number, lag: number): number {
    const { wavelength } = this.link.code.codewords[user][cell];
    return wavelengthDelay(this.link, wavelength) - lag * TICKS_PER_CHIP;
  }

  private emptyAt(earliest: number, sender: number, swap = 0): Encounter {
    return {
      earliest,
      power: powerOf(this.link, sender),
      swapped: swap === 1,
      taps: [],
      bits: [],
      cells: 0,
    };
  }
}

/** The encounter at which the running sum of chances passes `target`. */
export function encounterAt(
  { encounters, cumulative, chance }: PairEncounters,
  target: number,
): Encounter {
  // Encounters are about equally likely, so the first guess is close.
  const last = encounters.length - 1;
  let index = Math.min(last, Math.floor((target / chance) * encounters.length));
  while (index > 0 && cumulative[index - 1] > target) index--;
  while (index < last && cumulative[index] <= target) index++;
  return encounters[index];
}

function addTap(encounter: Encounter, cell: number, start: number, bit: number): void {
  const known = encounter.bits.indexOf(bit);
  encounter.taps.push(cell, start, known >= 0 ? known : encounter.bits.push(bit) - 1);
  encounter.cells |= 1 << cell;
}
