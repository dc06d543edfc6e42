import { weightOf, type PulseLink } from '../../channel/link.js';
import { bitPower } from '../../channel/power.js';
import { addHit, type Hit } from '../../channel/pulse/hits.js';
import { opticsOf, sumsLinearly } from '../../channel/pulse/optics.js';
import { receiveHits } from '../../channel/pulse/receiver.js';
import { sum } from '../../math/sequences.js';
import { PURPOSE, type KeyedRandom } from './keyed-random.js';
import { wordAt } from '../../math/hash.js';
import { TapFinder, type PulseTap } from './pulse-taps.js';
import {
  addToLanes,
  isHeard,
  LANES,
  loadTap,
  lowestLane,
  strengthIn,
  type Reception,
} from './reception.js';
import type { Transmission } from './transmission.js';

/** Bounds a pulse receiver's levels cell by cell, from the energy that the taps bring. */
export class PulseReception implements Reception {
  readonly detectors: number;
  readonly low = new Float64Array(LANES);
  readonly high = new Float64Array(LANES);
  /** By lane, for the cell in hand: the taps' mean power, or with beat noise their mean field. */
  private readonly mean = new Float64Array(LANES);
  /** With beat noise, the largest field that they can make at any instant. */
  private readonly peak = new Float64Array(LANES);
  private readonly finder: TapFinder;
  private readonly weight: number;
  private readonly zeroPower: number;
  /** Whether the level is the plain sum of all light, whichever cell it falls in. */
  private readonly linear: boolean;
  /** All light but the wanted bit's, which covers `signal[cell]` of each cell; in one sum if linear. */
  private taps: PulseTap[] = [];
  private signal: readonly number[] = [];
  /** The same taps by their source, and the wanted bit's too, for the receiver itself. */
  private others: readonly PulseTap[] = [];
  private own: readonly PulseTap[] | null = null;
  private beatKey = 0;

  constructor(
    private readonly link: PulseLink,
    private readonly packetBits: number,
    private readonly draws: KeyedRandom,
  ) {
    this.finder = new TapFinder(link, packetBits, draws);
    this.weight = weightOf(link);
    this.detectors = receiveHits(link, 0, [], draws).levels.length;
    this.zeroPower = bitPower(link, 0);
    this.linear = sumsLinearly(link) && !link.beatNoise;
  }

  listen(wanted: Transmission, others: readonly Transmission[]): void {
    this.others = this.taps = this.finder.find(wanted, others);
    this.own = this.finder.findOwn(wanted);
    if (this.own) this.taps = [...this.own.filter(({ shift }) => shift !== 0), ...this.taps];
    const { signal } = this.finder.cellsOf(wanted.user);
    this.signal = this.linear ? [sum(signal)] : signal;
    if (!this.linear) this.taps.sort((a, b) => a.cell - b.cell);
    this.beatKey = wordAt(wanted.key, PURPOSE.beat);
  }

  boundStretch(first: number, end: number): void {
    if (this.linear) {
      let light = 0;
      for (const tap of this.taps) {
        if (isHeard(tap, first, end, this.packetBits)) light += tap.power * tap.cover;
      }
      this.high[0] = this.signal[0] * this.zeroPower + light;
      this.low[1] = this.signal[0];
      return;
    }
    // Lane 0 is a 0 under all the light there is. Lane 1 is a 1, which light dims only by beating.
    const worst = this.link.beatNoise ? 0b11 : 0b01;
    for (const tap of this.taps) {
      tap.ones = isHeard(tap, first, end, this.packetBits) ? worst : 0;
      tap.zeros = 0;
    }
    this.bound(0b10, 0b11);
  }

  boundWord(first: number, data: number, lanes: number): void {
    for (const tap of this.others) loadTap(tap, first, lanes, this.packetBits);
    if (this.own) for (const tap of this.own) loadTap(tap, first, lanes, this.packetBits);
    this.bound(data, lanes);
  }

  levelsAt(first: number, lane: number, bit: number): readonly number[] {
    const hits = this.hitsOf(this.others, lane);
    const own = this.own ? this.hitsOf(this.own, lane) : undefined;
    return receiveHits(this.link, bit, hits, this.draws.at(this.beatKey, first + lane), own).levels;
  }

  private hitsOf(taps: readonly PulseTap[], lane: number): Hit[] {
    const hits: Hit[] = [];
    for (const tap of taps) {
      addHit(hits, tap.cell, tap.start, tap.power * strengthIn(tap, lane, this.zeroPower));
    }
    return hits;
  }

  private bound(data: number, lanes: number): void {
    const { taps, low, high, linear } = this;
    for (let rest = lanes; rest !== 0; rest &= rest - 1) {
      const lane = lowestLane(rest);
      low[lane] = high[lane] = this.detectors > 1 ? Infinity : 0;
    }
    let next = 0;
    for (let cell = 0; cell < (linear ? 1 : this.weight); cell++) {
      while (next < taps.length && (linear || taps[next].cell === cell)) this.gather(taps[next++]);
      this.closeCell(this.signal[cell], data, lanes);
    }
  }

  private gather({ ones, zeros, power, cover }: PulseTap): void {
    const { beatNoise } = this.link;
    const one = beatNoise ? Math.sqrt(power) : power;
    addToLanes(this.mean, ones, one * cover);
    if (beatNoise) addToLanes(this.peak, ones, one);
    if (this.zeroPower === 0) return;
    const zero = one * (beatNoise ? Math.sqrt(this.zeroPower) : this.zeroPower);
    addToLanes(this.mean, zeros, zero * cover);
    if (beatNoise) addToLanes(this.peak, zeros, zero);
  }

  /** Moves the gathered energy, and the wanted pulse's, into the bounds. */
  private closeCell(pulses: number, data: number, lanes: number): void {
    const { low, high, mean, peak } = this;
    const { beatNoise } = this.link;
    const { ceiling } = opticsOf(this.link);
    const clips = ceiling < Infinity;
    for (let rest = lanes; rest !== 0; rest &= rest - 1) {
      const lane = lowestLane(rest);
      const power = (data >>> lane) & 1 ? 1 : this.zeroPower;
      const own = pulses * power;
      let most = own + mean[lane];
      let least = clips ? own : most;
      if (beatNoise) {
        // |a + s|² lies between a² − 2a|s| and a² + 2a|s| + |s|².
        const beat = 2 * Math.sqrt(power) * mean[lane];
        most = own + beat + peak[lane] * mean[lane];
        least = Math.max(0, own - beat);
      }
      if (clips) most = Math.min(most, ceiling);
      low[lane] = this.detectors > 1 ? Math.min(low[lane], least) : low[lane] + least;
      high[lane] = this.detectors > 1 ? Math.min(high[lane], most) : high[lane] + most;
      mean[lane] = peak[lane] = 0;
    }
  }
}
