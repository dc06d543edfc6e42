import { TICKS_PER_CHIP } from '../../channel/path/delays.js';
import type { PulseLink } from '../../channel/link.js';
import { bitPower } from '../../channel/path/power.js';
import {
  receiverOf,
  typicalCorrelator,
  type PulseReceiver,
} from '../../channel/pulse/correlators.js';
import { opticsOf } from '../../channel/pulse/optics.js';
import { wordAt } from '../../math/hash.js';
import { writePhasor } from '../../math/phasor.js';
import { CellHits, gatherCells } from '../../montecarlo/pulse/cell-hits.js';
import { ALL_CELLS } from '../../montecarlo/splitting/hit-model.js';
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
  /** `own` and `others` by cell, once a bit of this packet needs them. */
  private inOrder: PulseTap[] | null = null;
  private readonly finder: TapFinder;
  private readonly hits: CellHits;
  private readonly energies: number[] = [];
  private readonly phasor = new Float64Array(2);

  constructor(
    protected readonly link: PulseLink,
    protected readonly packetBits: number,
    private readonly draws: KeyedRandom,
  ) {
    this.finder = new TapFinder(link, packetBits, draws);
    this.hits = new CellHits(link.beatNoise);
    this.detectors = typicalCorrelator(link).signal.length;
    this.zeroPower = bitPower(link, 0);
  }

  listen(wanted: Transmission, others: readonly Transmission[]): void {
    this.others = this.taps = this.finder.find(wanted, others);
    this.own = this.finder.findOwn(wanted);
    if (this.own) this.taps = [...this.own.filter(({ shift }) => shift !== 0), ...this.taps];
    this.signal = this.finder.cellsOf(wanted.user).signal;
    this.receiver = receiverOf(this.link, wanted.user);
    this.inOrder = null;
    this.beatKey = wordAt(wanted.key, PURPOSE.beat);
  }

  abstract boundStretch(first: number, end: number): void;
  abstract boundWord(first: number, data: number, lanes: number): void;

  levelsAt(first: number, lane: number, bit: number): readonly number[] {
    const { link, receiver, own, hits, energies, phasor } = this;
    const { beatNoise } = link;
    const wanted = own ? 0 : bitPower(link, bit);
    energies.length = receiver.cells.length;
    hits.clear(energies.length, ALL_CELLS);
    for (let cell = 0; wanted > 0 && cell < energies.length; cell++)
      hits.add(cell, 0, beatNoise ? Math.sqrt(wanted) : wanted, 0);
    // The plain model draws its phases cell by cell.
    this.inOrder ??= [...(own ?? []), ...this.others].sort((a, b) => a.cell - b.cell);
    const phases = this.draws.at(this.beatKey, first + lane);
    for (const tap of this.inOrder) {
      const power = tap.power * strengthIn(tap, lane, this.zeroPower);
      if (power === 0 || Math.abs(tap.start) >= TICKS_PER_CHIP) continue;
      if (beatNoise) writePhasor(phasor, 0, phases.uniform(), Math.sqrt(power));
      hits.add(tap.cell, tap.start, beatNoise ? phasor[0] : power, phasor[1]);
    }
    const { ceiling, detectorPerCell } = opticsOf(link);
    const levels: number[] = [];
    hits.integrate(energies, ALL_CELLS, ceiling);
    gatherCells(levels, energies, 0, receiver, detectorPerCell);
    return levels;
  }

  protected loadTaps(first: number, lanes: number): void {
    for (const tap of this.others) loadTap(tap, first, lanes, this.packetBits);
    if (this.own) for (const tap of this.own) loadTap(tap, first, lanes, this.packetBits);
  }
}
