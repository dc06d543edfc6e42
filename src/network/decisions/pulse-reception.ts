import { opticsOf, sumsLinearly } from '../../channel/pulse/optics.js';
import { sum } from '../../math/sequences.js';
import type { PulseTap } from './pulse-taps.js';
import { addToLanes, isHeard, LANES, lowestLane } from './reception.js';
import { TappedReception } from './tapped-reception.js';
import type { Transmission } from './transmission.js';

/** Where powers add, bounds a pulse receiver's levels cell by cell, from the energy that the taps bring. */
export class PulseReception extends TappedReception {
  /** By lane, the taps' energy in the cell in hand. */
  private readonly energy = new Float64Array(LANES);
  /** Whether the level is the plain sum of all light, so that the cells count as one. */
  private readonly linear = sumsLinearly(this.link);

  override listen(wanted: Transmission, others: readonly Transmission[]): void {
    super.listen(wanted, others);
    if (this.linear) this.signal = [sum(this.signal)];
    else this.taps.sort((a, b) => a.cell - b.cell);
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
    // Lane 0 is a 0 under all the light there is, and lane 1 is a 1 under none.
    for (const tap of this.taps) {
      tap.ones = isHeard(tap, first, end, this.packetBits) ? 0b01 : 0;
      tap.zeros = 0;
    }
    this.bound(0b10, 0b11);
  }

  boundWord(first: number, data: number, lanes: number): void {
    this.loadTaps(first, lanes);
    this.bound(data, lanes);
  }

  private bound(data: number, lanes: number): void {
    const { taps, low, high, linear, signal } = this;
    for (let rest = lanes; rest !== 0; rest &= rest - 1) {
      const lane = lowestLane(rest);
      low[lane] = high[lane] = this.detectors > 1 ? Infinity : 0;
    }
    let next = 0;
    for (let cell = 0; cell < signal.length; cell++) {
      while (next < taps.length && (linear || taps[next].cell === cell)) this.gather(taps[next++]);
      this.closeCell(signal[cell], data, lanes);
    }
  }

  private gather({ ones, zeros, power, cover }: PulseTap): void {
    addToLanes(this.energy, ones, power * cover);
    if (this.zeroPower > 0) addToLanes(this.energy, zeros, power * this.zeroPower * cover);
  }

  /** Moves the gathered energy, and the wanted pulse's, into the bounds. */
  private closeCell(pulses: number, data: number, lanes: number): void {
    const { low, high, energy } = this;
    const { ceiling } = opticsOf(this.link);
    for (let rest = lanes; rest !== 0; rest &= rest - 1) {
      const lane = lowestLane(rest);
      const own = (data >>> lane) & 1 ? pulses : pulses * this.zeroPower;
      const most = Math.min(own + energy[lane], ceiling);
      const least = ceiling < Infinity ? own : most;
      low[lane] = this.detectors > 1 ? Math.min(low[lane], least) : low[lane] + least;
      high[lane] = this.detectors > 1 ? Math.min(high[lane], most) : high[lane] + most;
      energy[lane] = 0;
    }
  }
}
