import type { PulseLink } from '../../channel/link.js';
import { bitPower } from '../../channel/power.js';
import {
  receiverOf,
  typicalCorrelator,
  type PulseReceiver,
} from '../../channel/pulse/correlators.js';
import { addHit, type Hit } from '../../channel/pulse/hits.js';
import { integrateChip } from '../../channel/pulse/receiver.js';
import { wordAt } from '../../math/hash.js';
import { PURPOSE, type KeyedRandom } from './keyed-random.js';
import { TapFinder, type PulseTap } from './pulse-taps.js';
import { LANES, loadTap, strengthIn, type Reception } from './reception.js';
import type { Transmission } from './transmission.js';

/** A pulse receiver's taps, and its true levels from them. How they are bounded is left open. */
export abstract class TappedReception implements Reception {
  readonly detectors: number;
  readonly low = new Float64Array(LANES);
  readonly high = new Float64Array(LANES);
  protected readonly zeroPower: number;
  /** All light but the wanted bit's, which covers `signal[cell]` of each cell. */
  protected taps: PulseTap[] = [];
  protected signal: readonly number[] = [];
  /** The same taps by their source, and the wanted bit's too, for the receiver itself. */
  protected others: readonly PulseTap[] = [];
  protected own: readonly PulseTap[] | null = null;
  protected beatKey = 0;
  private receiver!: PulseReceiver;
  private readonly finder: TapFinder;

  constructor(
    protected readonly link: PulseLink,
    protected readonly packetBits: number,
    private readonly draws: KeyedRandom,
  ) {
    this.finder = new TapFinder(link, packetBits, draws);
    this.detectors = typicalCorrelator(link).signal.length;
    this.zeroPower = bitPower(link, 0);
  }

  listen(wanted: Transmission, others: readonly Transmission[]): void {
    this.others = this.taps = this.finder.find(wanted, others);
    this.own = this.finder.findOwn(wanted);
    if (this.own) this.taps = [...this.own.filter(({ shift }) => shift !== 0), ...this.taps];
    this.signal = this.finder.cellsOf(wanted.user).signal;
    this.receiver = receiverOf(this.link, wanted.user);
    this.beatKey = wordAt(wanted.key, PURPOSE.beat);
  }

  abstract boundStretch(first: number, end: number): void;
  abstract boundWord(first: number, data: number, lanes: number): void;

  levelsAt(first: number, lane: number, bit: number): readonly number[] {
    const { link, receiver, own } = this;
    const hits: Hit[] = [];
    if (!own) receiver.cells.forEach((_, cell) => addHit(hits, cell, 0, bitPower(link, bit)));
    const inPhase = hits.length;
    for (const tap of own ? [...own, ...this.others] : this.others)
      addHit(hits, tap.cell, tap.start, tap.power * strengthIn(tap, lane, this.zeroPower));
    const phases = link.beatNoise ? this.draws.at(this.beatKey, first + lane) : null;
    return integrateChip(receiver, { hits, inPhase, phases });
  }

  protected loadTaps(first: number, lanes: number): void {
    for (const tap of this.others) loadTap(tap, first, lanes, this.packetBits);
    if (this.own) for (const tap of this.own) loadTap(tap, first, lanes, this.packetBits);
  }
}
