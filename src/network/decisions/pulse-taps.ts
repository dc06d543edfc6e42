import { TICKS_PER_CHIP } from '../../channel/path/delays.js';
import type { PulseLink } from '../../channel/link.js';
import { Coincidences } from '../../channel/pulse/coincidences.js';
import {
  cellSignals,
  firstBitToReach,
  ownOverlaps,
  wavelengthDelay,
} from '../../channel/pulse/skew.js';
import { hearsFurtherBits } from '../../channel/keying/light.js';
import type { KeyedRandom } from './keyed-random.js';
import type { Tap } from './reception.js';
import { pathOf, type Transmission } from './transmission.js';

/** A pulse of another codeword that falls, wholly or in part, on one of the wanted cells. */
export interface PulseTap extends Tap {
  readonly cell: number;
  /** Ticks from the start of the cell to the start of the pulse. */
  readonly start: number;
  /** The share of the cell that it covers. */
  readonly cover: number;
  readonly power: number;
}

/** What stays the same for one user's receiver. */
interface Cells {
  /** For each cell, the ticks by which its wavelength is late. */
  readonly lateness: readonly number[];
  /** For each cell, the share of it that the wanted bit's own pulses cover. */
  readonly signal: readonly number[];
  /** The user's own pulses in its cells, each sent `shift` bits before the bit that it falls on. */
  readonly own: readonly Pick<PulseTap, 'shift' | 'cell' | 'start'>[];
}

/** Finds the pulses of other packets that line up with a packet's cells. */
export class TapFinder {
  private readonly coincidences: Coincidences;
  private readonly cells: Cells[] = [];

  constructor(
    private readonly link: PulseLink,
    private readonly packetBits: number,
    private readonly draws: KeyedRandom,
  ) {
    this.coincidences = new Coincidences(link.code);
  }

  cellsOf(user: number): Cells {
    return (this.cells[user] ??= cellsOf(this.link, user));
  }

  /** Within a cell they are in the order of `findHits`, which beat noise draws its phases in. */
  find(wanted: Transmission, others: readonly Transmission[]): PulseTap[] {
    const taps: PulseTap[] = [];
    for (const other of others) if (other.user !== wanted.user) this.addTaps(wanted, other, taps);
    return taps;
  }

  /** The packet's own pulses, where they have slipped out of their cells; otherwise null. */
  findOwn(wanted: Transmission): PulseTap[] | null {
    if (!hearsFurtherBits(this.link)) return null;
    return this.cellsOf(wanted.user).own.map(({ shift, cell, start }) =>
      pulseTap(wanted, shift, cell, start, 1),
    );
  }

  private addTaps(wanted: Transmission, source: Transmission, taps: PulseTap[]): void {
    const bitTicks = this.link.code.slots * TICKS_PER_CHIP;
    if (Math.abs(source.start - wanted.start) >= this.packetBits * bitTicks) return;
    const shift = Math.floor((source.start - wanted.start) / bitTicks);
    const delay = source.start - wanted.start - shift * bitTicks;
    // Skew moves each wavelength by its own amount, so then any lag may meet.
    const chip = hearsFurtherBits(this.link) ? -1 : Math.floor(delay / TICKS_PER_CHIP) | 0;
    const count = this.coincidences.list(wanted.user, source.user, chip);
    if (count === 0) return;
    const { power, swapped } = pathOf(this.link, source, wanted.user, this.draws);
    const swap = swapped ? 1 : 0;
    const { lateness } = this.cellsOf(wanted.user);
    const { cells, lags, swaps } = this.coincidences;
    for (let index = 0; index < count; index++) {
      if (swaps[index] !== swap) continue;
      const start = delay - lags[index] * TICKS_PER_CHIP + lateness[cells[index]];
      let bit = firstBitToReach(start, bitTicks);
      for (; start + bit * bitTicks < TICKS_PER_CHIP; bit++) {
        taps.push(pulseTap(source, shift - bit, cells[index], start + bit * bitTicks, power));
      }
    }
  }
}

function cellsOf(link: PulseLink, user: number): Cells {
  const codeword = link.code.codewords[user];
  return {
    lateness: codeword.map(({ wavelength }) => wavelengthDelay(link, wavelength)),
    signal: cellSignals(link, user),
    own: ownOverlaps(link, user).map(({ bit, cell, from, to }) => ({
      shift: -bit,
      cell,
      start: from + to - TICKS_PER_CHIP,
    })),
  };
}

function pulseTap(
  source: Transmission,
  shift: number,
  cell: number,
  start: number,
  power: number,
): PulseTap {
  const cover = 1 - Math.abs(start) / TICKS_PER_CHIP;
  return { source, shift: shift | 0, ones: 0, zeros: 0, cell, start, cover, power };
}
