// A trial of a pulse link that holds only its arrivals, and what they leave on the detectors.
import { weightOf, type PulseLink } from '../../channel/link.js';
import { receiverOf, type PulseReceiver } from '../../channel/pulse/correlators.js';
import { isBuiltIn, opticsOf, type ReceiverOptics } from '../../channel/pulse/optics.js';
import type { Random } from '../../math/random.js';
import { CellHits, gatherCells } from '../pulse/cell-hits.js';
import { TAP } from '../pulse/encounters.js';
import { Arrivals, MARK, phaseOf, type Arrival } from './arrivals.js';
import { dividesByFade } from './fade-strata.js';
import type { SentReading } from './importance-function.js';
import type { Situation } from './particle.js';

export const ALL_CELLS = -1;

export interface HitTrial {
  readonly situation: Situation;
  readonly receiver: PulseReceiver;
  wanted: Arrival;
  arrivals: Arrival[];
}

/** A reading that is written over. Its lists hold fractions from the start, so that V8 never converts them. */
export class HitReading implements SentReading {
  /** Behind built-in optics, each cell's energy after any clipping. */
  readonly cells: number[] = [0.5];
  levels: number[] = [0.5];
  lit: number[] | undefined = undefined;
  fade: number | undefined = undefined;
  symbol: number | undefined = undefined;

  resize(cells: number): void {
    while (this.cells.length < cells) this.cells.push(0.5);
    while (this.cells.length > cells) this.cells.pop();
  }
}

export class HitModel {
  readonly senders: Arrivals;
  /** null for a plug-in's. */
  private readonly optics: ReceiverOptics | null;
  private readonly hits: CellHits;
  // Links have many shapes, which makes their fields slow to read at every step.
  private readonly beats: boolean;
  private readonly isKeyed: boolean;
  private readonly dividesByFade: boolean;
  private readonly fading: PulseLink['fading'];

  constructor(readonly link: PulseLink) {
    this.senders = new Arrivals(link);
    this.optics = isBuiltIn(link.receiver) ? opticsOf(link) : null;
    [this.beats, this.isKeyed, this.fading] = [link.beatNoise, Boolean(link.keying), link.fading];
    this.dividesByFade = dividesByFade(link);
    this.hits = new CellHits(link.beatNoise);
  }

  /** A trial that no chain will move may be drawn `afresh`, with no pair's encounters listed or kept. */
  draw(situation: Situation, random: Random, afresh = false): HitTrial {
    const { senders } = this;
    const { user, others, bit } = situation;
    const wanted = senders.drawWanted(user, bit, random);
    const arrivals: Arrival[] = [];
    for (let index = 0; index < others.length; index++) {
      const pair = afresh
        ? senders.encounters.atRandomDelay(user, others[index], random)
        : senders.between(user, others[index]);
      if (random.uniform() < pair.chance)
        arrivals.push(senders.draw(others[index], pair, wanted, random));
    }
    return { situation, receiver: receiverOf(this.link, user), wanted, arrivals };
  }

  /** The interferers' energy in the cells of the first word. */
  maiOf(trial: HitTrial): number {
    this.addInterferers(trial, ALL_CELLS);
    let mai = 0;
    for (let cell = weightOf(this.link) - 1; cell >= 0; cell--) mai += this.hits.sumOf(cell);
    return mai;
  }

  /** Brings a reading up to date, where each cell c is as it was unless bit c mod 32 of `changed` is set. */
  read(trial: HitTrial, reading: HitReading, changed = ALL_CELLS): HitReading {
    const { hits, optics } = this;
    const { receiver, wanted } = trial;
    // A plug-in combines all its cells at each instant.
    const cells = optics === null ? ALL_CELLS : changed;
    this.addInterferers(trial, cells);
    if (wanted.cells & cells) this.addHits(wanted, 0, 1, cells);
    if (changed === ALL_CELLS) reading.resize(receiver.cells.length);
    if (this.isKeyed) reading.symbol = trial.situation.bit;
    if (this.fading) reading.fade = this.dividesByFade ? wanted.marks[MARK.fade] : 1;
    const unit = (this.fading?.tracking && wanted.marks[MARK.fade]) || 1;
    if (optics === null) {
      reading.levels = hits.combine(receiver, unit);
      reading.lit = receiver.correlators.map(({ word }) =>
        word.reduce((lit, cell) => lit + 2 - 2 / (1 + hits.sumOf(cell) / unit), 0),
      );
    } else {
      hits.integrate(reading.cells, cells, optics.ceiling * unit);
      gatherCells(reading.levels, reading.cells, 0, receiver, optics.detectorPerCell);
    }
    return reading;
  }

  private addInterferers({ receiver, wanted, arrivals }: HitTrial, changed: number): void {
    this.hits.clear(receiver.cells.length, changed);
    const sharedFade = this.fading?.shared ? wanted.marks[MARK.fade] : 1;
    for (let index = 0; index < arrivals.length; index++) {
      const arrival = arrivals[index];
      if ((arrival.cells & changed) === 0) continue;
      const delay = arrival.marks[MARK.delay] - wanted.marks[MARK.delay];
      this.addHits(arrival, delay, sharedFade, changed);
    }
  }

  private addHits(arrival: Arrival, delay: number, gain: number, changed: number): void {
    const { encounter, symbols, marks } = arrival;
    const { taps } = encounter;
    const { leak } = this.senders.encounters;
    const litPower = gain * encounter.power * marks[MARK.spread] * marks[MARK.fade];
    for (let at = 0; at < taps.length; at += TAP.size) {
      const cell = taps[at + TAP.cell];
      if ((((changed & arrival.cells) >> cell) & 1) === 0) continue;
      const isLit = (symbols & taps[at + TAP.mask]) === taps[at + TAP.value];
      if (!isLit && leak === 0) continue;
      let real = isLit ? litPower : leak * litPower;
      let imaginary = 0;
      if (this.beats) {
        const amplitude = Math.sqrt(real);
        real = amplitude * marks[phaseOf(at) + 1];
        imaginary = amplitude * marks[phaseOf(at) + 2];
      }
      this.hits.add(cell, delay + taps[at + TAP.start], real, imaginary);
    }
  }
}
