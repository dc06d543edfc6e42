import { drawWantedOffset, TICKS_PER_CHIP } from '../../channel/delays.js';
import { Detector, TIE_TOLERANCE } from '../../channel/detector.js';
import { bitPower, weightOf, type PulseLink } from '../../channel/link.js';
import { addHit, totalLight, type Hit } from '../../channel/pulse-light.js';
import { receiveHits } from '../../channel/pulse-receiver.js';
import { drawInterferer, type Interferer } from '../../channel/trial.js';
import type { PulseCode } from '../../codes/code.js';
import type { Random } from '../../math/random.js';
import type { Sampler } from '../sampler.js';
import type { TrialCounter } from '../tally.js';

/** For one receiver, each pulse of each user that shares a wavelength with one of its cells. */
export class Meetings {
  /** User n's meetings are those from `starts[n]` to `starts[n + 1]`. */
  private readonly starts = [0];
  private readonly cells: number[] = [];
  /** The delay at which the two coincide, in [0, T), plus 2T where that needs a swap. */
  private readonly places: number[] = [];
  /** The same before wrapping: negative where the pulse comes from the earlier bit. */
  private readonly lags: number[] = [];
  private readonly slots: number;

  constructor(code: PulseCode, user: number) {
    this.slots = code.slots;
    const wanted = code.codewords[user];
    const cellsOn: number[][] = [];
    wanted.forEach(({ wavelength }, cell) => (cellsOn[wavelength] ??= []).push(cell));
    for (const codeword of code.codewords) {
      for (const pulse of codeword) {
        for (const cell of cellsOn[pulse.wavelength] ?? []) {
          const lag = wanted[cell].slot - pulse.slot;
          const swap = wanted[cell].polarization ^ pulse.polarization;
          this.cells.push(cell);
          this.lags.push(lag);
          this.places.push(2 * code.slots * swap + (lag < 0 ? lag + code.slots : lag));
        }
      }
      this.starts.push(this.cells.length);
    }
  }

  /** Adds the hits that `findHits` would find for this interferer. */
  addHits(hits: Hit[], { user, delay, swapped, earlierPower, laterPower }: Interferer): void {
    if (earlierPower + laterPower === 0) return;
    const { slots, places } = this;
    const period = slots * TICKS_PER_CHIP;
    const wrapped = delay - period * Math.floor(delay / period);
    const chip = Math.floor(wrapped / TICKS_PER_CHIP);
    const base = swapped ? 2 * slots : 0;
    const here = base + chip;
    const next = base + (chip + 1 === slots ? 0 : chip + 1);
    for (let meeting = this.starts[user], end = this.starts[user + 1]; meeting < end; meeting++) {
      if (places[meeting] !== here && places[meeting] !== next) continue;
      const start = wrapped - this.lags[meeting] * TICKS_PER_CHIP;
      addHit(hits, this.cells[meeting], start - period, earlierPower);
      addHit(hits, this.cells[meeting], start, laterPower);
    }
  }
}

/** Serves every receiver, kind of offsets and impairment: the plain model, with a quicker search. */
export class MeetingSampler implements Sampler {
  constructor(private readonly link: PulseLink) {}

  sample(user: number, trials: number, random: Random, counter: TrialCounter): void {
    const { link } = this;
    const { codewords, slots } = link.code;
    const meetings = new Meetings(link.code, user);
    const detector = new Detector(link);
    // Without noise or beating, light only adds, and no receiver makes more of it than its sum.
    const steady = !detector.noisy && !link.beatNoise;
    const oneIsSafe = steady && link.threshold <= weightOf(link);
    const safeLight = steady
      ? link.threshold - weightOf(link) * (bitPower(link, 0) + 2 * TIE_TOLERANCE)
      : 0;
    for (let trial = 0; trial < trials; trial++) {
      const wantedOffset = drawWantedOffset(link.offsets, slots, user, random);
      const hits: Hit[] = [];
      for (let other = 0; other < codewords.length; other++) {
        if (other !== user)
          meetings.addHits(hits, drawInterferer(link, other, wantedOffset, random));
      }
      const bit = random.bit();
      const mai = totalLight(hits);
      const surelyRight = bit === 1 ? oneIsSafe : mai < safeLight;
      const decided = surelyRight
        ? bit
        : detector.decide(receiveHits(link, bit, hits, random).levels, random);
      counter.count(mai, decided ^ bit);
    }
  }
}
