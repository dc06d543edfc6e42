import { TICKS_PER_CHIP } from '../../channel/delays.js';
import type { PulseLink } from '../../channel/link.js';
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

/** Finds the pulses that line up with a codeword, trying only cells of the same colour. */
export class TapFinder {
  private readonly weight: number;
  /** For each pulse of each codeword: twice its wavelength plus its polarization, and its start. */
  private readonly colours: Int32Array;
  private readonly starts: Float64Array;
  /** The wanted codeword's cells as one chain for each colour, ended by −1. */
  private readonly firstCell: Int32Array;
  private readonly nextCell: Int32Array;

  constructor(
    private readonly link: PulseLink,
    private readonly packetBits: number,
    private readonly draws: KeyedRandom,
  ) {
    const pulses = link.code.codewords.flat();
    this.weight = link.code.codewords[0].length;
    this.colours = Int32Array.from(pulses, (pulse) => 2 * pulse.wavelength + pulse.polarization);
    this.starts = Float64Array.from(pulses, (pulse) => pulse.slot * TICKS_PER_CHIP);
    this.firstCell = new Int32Array(2 * link.code.wavelengths).fill(-1);
    this.nextCell = new Int32Array(this.weight);
  }

  /** Within a cell they are in the order of `findHits`, which beat noise draws its phases in. */
  find(wanted: Transmission, others: readonly Transmission[]): PulseTap[] {
    const { weight, colours, firstCell, nextCell } = this;
    const own = wanted.user * weight;
    for (let cell = 0; cell < weight; cell++) {
      nextCell[cell] = firstCell[colours[own + cell]];
      firstCell[colours[own + cell]] = cell;
    }
    const taps: PulseTap[] = [];
    for (const other of others) if (other.user !== wanted.user) this.addTaps(wanted, other, taps);
    for (let cell = 0; cell < weight; cell++) firstCell[colours[own + cell]] = -1;
    return taps;
  }

  private addTaps(wanted: Transmission, source: Transmission, taps: PulseTap[]): void {
    const { weight, colours, starts, firstCell, nextCell } = this;
    const bitTicks = this.link.code.slots * TICKS_PER_CHIP;
    const shift = Math.floor((source.start - wanted.start) / bitTicks);
    if (Math.abs(shift) > this.packetBits) return;
    const delay = source.start - wanted.start - shift * bitTicks;
    const { power, swapped } = pathOf(this.link, source, wanted.user, this.draws);
    const swap = swapped ? 1 : 0;
    const own = wanted.user * weight;
    for (let pulse = source.user * weight, end = pulse + weight; pulse < end; pulse++) {
      for (let cell = firstCell[colours[pulse] ^ swap]; cell >= 0; cell = nextCell[cell]) {
        const later = starts[pulse] - starts[own + cell] + delay;
        if (Math.abs(later - bitTicks) < TICKS_PER_CHIP) {
          taps.push(pulseTap(source, shift + 1, cell, later - bitTicks, power));
        }
        if (Math.abs(later) < TICKS_PER_CHIP)
          taps.push(pulseTap(source, shift, cell, later, power));
      }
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
