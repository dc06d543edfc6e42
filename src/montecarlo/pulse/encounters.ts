// The ways in which one user can light the cells that another's receiver watches. All other delays
// and symbols need no draw.
import { TICKS_PER_CHIP, toTicks } from '../../channel/path/delays.js';
import {
  CLASSIC_RECEIVERS,
  DELAYS,
  DETECTOR_NOISE,
  PULSES,
  UNEQUAL_POWERS,
  USER_CLASSES,
  type Feature,
} from '../../channel/features.js';
import { alphabetsOf, bitsPerSymbol, frameChips, keyingOf } from '../../channel/keying/keying.js';
import type { PulseLink } from '../../channel/link.js';
import { bitPower } from '../../channel/path/power.js';
import { Coincidences } from '../../channel/pulse/coincidences.js';
import { receiverOf, typicalCorrelator } from '../../channel/pulse/correlators.js';
import { wavelengthDelay } from '../../channel/pulse/skew.js';
import { powerOf } from '../../channel/users.js';
import { log } from '../../math/portable.js';
import type { Random } from '../../math/random.js';
import { range } from '../../math/sequences.js';
import { jitterOf } from '../../theory/pulse/mai/interference.js';

/** What the methods that are built on encounters handle, in a kernel. */
export const KERNEL_FEATURES: readonly Feature[] = [
  ...CLASSIC_RECEIVERS,
  ...PULSES,
  ...DELAYS,
  ...DETECTOR_NOISE,
  ...UNEQUAL_POWERS,
  ...USER_CLASSES,
  'beatNoise',
  'skew',
  'ppm',
  'codeShift',
  'activity',
  'amplifier',
  'counting',
];
/** The same outside one, where the plain model's own functions can be called. */
export const ENCOUNTER_FEATURES: readonly Feature[] = [
  ...KERNEL_FEATURES,
  'fading',
  'plugin-fading',
  'plugin-receiver',
];

/** An encounter's symbols are packed into one 32-bit word. */
const MOST_BITS = 30;
/** A pair's taps grow as the square of the alphabet. */
const MOST = { words: 64, cells: 1024 };

export function encounterLimit(link: PulseLink): string | null {
  const { words } = keyingOf(link);
  if (words > MOST.words || words * typicalCorrelator(link).watched.length > MOST.cells)
    return `${MOST.words} words and ${MOST.cells} watched cells at most`;
  const skewed = (2 * Math.abs(wavelengthDelay(link, 0))) / TICKS_PER_CHIP;
  const frames = (4 * jitterOf(link) + skewed + 2) / frameChips(link) + 3;
  return frames * bitsPerSymbol(link) > MOST_BITS ? 'jitter and skew of a few bits at most' : null;
}

/**
 * A tap is a pulse that can reach a cell, as four numbers: the cell; the ticks from its start to the
 * pulse's at no delay; and a mask and a value. It is lit where `symbols & mask` has that value.
 */
export const TAP = { cell: 0, start: 1, mask: 2, value: 3, size: 4 } as const;

/** A range of one interferer's delay, with every pulse that can then reach a watched cell. */
export interface Encounter {
  /** The delay is `earliest` plus up to `Encounters.span` ticks, less the wanted user's jitter. */
  readonly earliest: number;
  /** Of a lit word, before any spread or fade. */
  readonly power: number;
  /** Whether its two polarizations arrive exchanged. */
  readonly swapped: boolean;
  readonly taps: number[];
  /** The frames that send those pulses. Their symbols are packed in this order, from the low bits up. */
  readonly frames: number[];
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

/** Takes a pulse that meets a cell: the ticks between their starts, and the symbol that lights it. */
type Visit = (cell: number, start: number, swap: number, symbol: number) => void;

export class Encounters {
  /** The ticks over which a delay is uniform within an encounter. */
  readonly span: number;
  /** In ticks. */
  readonly jitter: number;
  /** In a symbol. */
  readonly bits: number;
  /** The power of a word that its symbol does not light. */
  readonly leak: number;
  /** The chance that an interferer is sending, with the delay and the polarization of one encounter. */
  readonly each: number;
  /** Whether the keying is on-off, with no leak. */
  readonly zeroIsDark: boolean;
  private readonly chips: number;
  /** Whether delays are uniform over the frame. */
  readonly isUniform: boolean;
  private readonly coincidences: Coincidences;
  /** By user, the number under which `coincidences` holds its receiver's cells. */
  private readonly enrolled: number[] = [];
  /** For each word of an alphabet, the one symbol that lights it. */
  private readonly symbolOfWord: readonly number[];

  constructor(private readonly link: PulseLink) {
    const { words, symbols, lights } = keyingOf(link);
    this.symbolOfWord = range(words).map((word) => range(symbols).find((s) => lights(s, word))!);
    this.coincidences = new Coincidences(alphabetsOf(link));
    this.chips = frameChips(link);
    this.isUniform = link.offsets === 'asynchronous' || link.offsets === 'chip-synchronous';
    this.each =
      (link.activity ?? 1) / (link.code.polarizations * (this.isUniform ? this.chips : 1));
    this.bits = bitsPerSymbol(link);
    this.leak = bitPower(link, 0);
    this.zeroIsDark = words === 1 && this.leak === 0;
    this.jitter = toTicks(jitterOf(link));
    this.span = link.offsets === 'asynchronous' ? TICKS_PER_CHIP : 2 * this.jitter;
  }

  /** Whatever their symbols, so that each has the chance `each`. */
  list(user: number, other: number): Encounter[] {
    const { offsets } = this.link;
    if (this.isUniform) return this.chipByChip(user, other);
    const fixed = typeof offsets === 'object' && 'fixed' in offsets ? offsets.fixed : null;
    const middle = fixed ? toTicks(fixed[other]) - toTicks(fixed[user]) : 0;
    return this.inOneRange(user, other, middle, this.jitter).filter(Boolean);
  }

  between(user: number, other: number): PairEncounters {
    return this.withChances(this.list(user, other), this.each);
  }

  /** The same, given a uniform delay and a polarization that it draws. It costs far less than all of them. */
  atRandomDelay(user: number, other: number, random: Random): PairEncounters {
    const shifts = this.chips * this.link.code.polarizations;
    return this.withChances(this.chipByChip(user, other, random.below(shifts)), this.each * shifts);
  }

  private withChances(encounters: Encounter[], each: number): PairEncounters {
    let chance = 0;
    const cumulative: number[] = [];
    for (const encounter of encounters)
      cumulative.push((chance += each * (1 - this.chanceOfDark(encounter))));
    chance = Math.min(1, chance);
    return { encounters, cumulative, chance, logOdds: log(chance / (1 - chance)) };
  }

  /** The user's own pulses. The first of its frames is the one being decided. */
  own(user: number): Encounter {
    const own = { ...this.emptyAt(0, user, 0), frames: [0] };
    return this.inOneRange(user, user, 0, 0, [own])[0];
  }

  /** The delay at a quantile of the encounter's range, before the wanted user's jitter. */
  delayAt({ earliest }: Encounter, quantile: number): number {
    return earliest + (this.jitter > 0 ? quantile * this.span : Math.floor(quantile * this.span));
  }

  drawWantedOffset(random: Random): number {
    return this.jitter === 0 ? 0 : this.jitter * (2 * random.uniform() - 1);
  }

  /** The encounter's symbols, given that it sends a pulse. */
  drawSymbols({ taps, frames }: Encounter, random: Random): number {
    if (this.leak === 0 && taps.length === TAP.size) return taps[TAP.value];
    for (;;) {
      const symbols = (random.uniform() * (1 << (this.bits * frames.length))) | 0;
      for (let at = 0; at < taps.length; at += TAP.size)
        if (this.sends(taps, at, symbols)) return symbols;
    }
  }

  /** Whether the tap at this place carries any light. */
  sends(taps: readonly number[], at: number, symbols: number): boolean {
    return this.leak > 0 || (symbols & taps[at + TAP.mask]) === taps[at + TAP.value];
  }

  /** Bit c mod 32 is set for each cell c that these symbols light at this delay. */
  cellsLit({ taps }: Encounter, symbols: number, delay: number): number {
    let cells = 0;
    for (let at = 0; at < taps.length; at += TAP.size) {
      if (Math.abs(delay + taps[at + TAP.start]) < TICKS_PER_CHIP && this.sends(taps, at, symbols))
        cells |= 1 << taps[at + TAP.cell];
    }
    return cells;
  }

  /** Π (1 − the share of a frame's symbols that light a tap), over the frames. */
  private chanceOfDark({ taps, frames }: Encounter): number {
    if (this.leak > 0) return 0;
    if (this.zeroIsDark) return 1 / (1 << frames.length);
    const lighting = new Map<number, Set<number>>();
    for (let at = 0; at < taps.length; at += TAP.size) {
      const mask = taps[at + TAP.mask];
      lighting.set(mask, (lighting.get(mask) ?? new Set<number>()).add(taps[at + TAP.value]));
    }
    return [...lighting.values()].reduce(
      (dark, { size }) => dark * (1 - size / (1 << this.bits)),
      1,
    );
  }

  /** Delays that are uniform over the frame: an encounter for each chip of delay that has a hit. */
  private chipByChip(user: number, other: number, onlyShift = -1): Encounter[] {
    const { chips } = this;
    let byShift: Map<number, Encounter> | undefined;
    const nearChip = onlyShift < 0 || this.link.skew ? -1 : onlyShift % chips;
    this.forEachMeeting(user, other, nearChip, (cell, start, swap, symbol) => {
      // At a delay of `met` chips the pulse lies exactly on the cell.
      const met = -start / TICKS_PER_CHIP;
      for (let chip = Math.floor(met) - (this.span > 0 ? 1 : 0); chip < met + 1; chip++) {
        const frame = Math.floor(chip / chips);
        const delay = chip - frame * chips;
        const shift = swap * chips + delay;
        if (onlyShift >= 0 && shift !== onlyShift) continue;
        byShift ??= new Map();
        let encounter = byShift.get(shift);
        if (encounter === undefined)
          byShift.set(shift, (encounter = this.emptyAt(delay * TICKS_PER_CHIP, other, swap)));
        this.addTap(encounter, cell, start, frame, symbol);
      }
    });
    return byShift ? [...byShift.values()] : [];
  }

  /** Fixed or jittered delays: an encounter for each way that the polarizations can lie, or a gap. */
  private inOneRange(
    user: number,
    other: number,
    middle: number,
    jitter: number,
    bySwap: Encounter[] = [],
  ): Encounter[] {
    const period = this.chips * TICKS_PER_CHIP;
    const within = TICKS_PER_CHIP + 2 * jitter;
    this.forEachMeeting(user, other, -1, (cell, start, swap, symbol) => {
      let frame = Math.floor((-within - middle - start) / period) + 1;
      for (; middle + start + frame * period < within; frame++) {
        bySwap[swap] ??= this.emptyAt(middle - jitter, other, swap);
        this.addTap(bySwap[swap], cell, start, frame, symbol);
      }
    });
    return bySwap;
  }

  /** Visits each pulse of `other`'s alphabet with each watched cell on its wavelength, or those that meet near one delay. */
  private forEachMeeting(user: number, other: number, nearChip: number, visit: Visit): void {
    const { link, coincidences, symbolOfWord } = this;
    const watched = receiverOf(link, user).cells;
    const receiver = (this.enrolled[user] ??= coincidences.enrol(watched));
    for (let word = 0; word < symbolOfWord.length; word++) {
      const count = coincidences.list(receiver, other * symbolOfWord.length + word, nearChip);
      const { cells, lags, swaps } = coincidences;
      for (let index = 0; index < count; index++) {
        const lateness = link.skew ? wavelengthDelay(link, watched[cells[index]].wavelength) : 0;
        visit(
          cells[index],
          lateness - lags[index] * TICKS_PER_CHIP,
          swaps[index],
          symbolOfWord[word],
        );
      }
    }
  }

  private addTap(
    { taps, frames }: Encounter,
    cell: number,
    start: number,
    frame: number,
    symbol: number,
  ): void {
    const known = frames.indexOf(frame);
    const shift = this.bits * (known >= 0 ? known : frames.push(frame) - 1);
    const mask = (1 << this.bits) - 1;
    taps.push(cell, start + frame * this.chips * TICKS_PER_CHIP, mask << shift, symbol << shift);
  }

  private emptyAt(earliest: number, sender: number, swap: number): Encounter {
    const power = powerOf(this.link, sender);
    return { earliest, power, swapped: swap === 1, taps: [], frames: [] };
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
