import { TICKS_PER_CHIP } from '../../channel/delays.js';
import type { PulseLink } from '../../channel/link.js';
import { Coincidences } from '../../channel/pulse/coincidences.js';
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

/** Finds the pulses of other packets that line up with a packet's cells. */
export class TapFinder {
  private readonly coincidences: Coincidences;

  constructor(
    private readonly link: PulseLink,
    private readonly packetBits: number,
    private readonly draws: KeyedRandom,
  ) {
    this.coincidences = new Coincidences(link.code);
  }

  /** Within a cell they are in the order of `findHits`, which beat noise draws its phases in. */
  find(wanted: Transmission, others: readonly Transmission[]): PulseTap[] {
    const taps: PulseTap[] = [];
    for (const other of others) if (other.user !== wanted.user) this.addTaps(wanted, other, taps);
    return taps;
  }

  private addTaps(wanted: Transmission, source: Transmission, taps: PulseTap[]): void {
    const bitTicks = this.link.code.slots * TICKS_PER_CHIP;
    const shift = Math.floor((source.start - wanted.start) / bitTicks);
    if (Math.abs(shift) > this.packetBits) return;
    const delay = source.start - wanted.start - shift * bitTicks;
    const { power, swapped } = pathOf(this.link, source, wanted.user, this.draws);
    const swap = swapped ? 1 : 0;
    const count = this.coincidences.list(wanted.user, source.user);
    const { cells, lags, swaps } = this.coincidences;
    for (let index = 0; index < count; index++) {
      if (swaps[index] !== swap) continue;
      const later = delay - lags[index] * TICKS_PER_CHIP;
      if (Math.abs(later - bitTicks) < TICKS_PER_CHIP) {
        taps.push(pulseTap(source, shift + 1, cells[index], later - bitTicks, power));
      }
      if (Math.abs(later) < TICKS_PER_CHIP)
        taps.push(pulseTap(source, shift, cells[index], later, power));
    }
  }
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
