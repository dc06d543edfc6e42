import { drawWantedOffset, TICKS_PER_CHIP } from '../../channel/delays.js';
import { Detector, TIE_TOLERANCE } from '../../channel/detector.js';
import {
  CLASSIC_RECEIVERS,
  DELAYS,
  DETECTOR_NOISE,
  PULSES,
  UNEQUAL_POWERS,
} from '../../channel/features.js';
import { weightOf, type PulseLink } from '../../channel/link.js';
import { bitPower } from '../../channel/power.js';
import { Coincidences } from '../../channel/pulse/coincidences.js';
import { addHit, totalEnergy, type Hit } from '../../channel/pulse/hits.js';
import { receiveHits } from '../../channel/pulse/receiver.js';
import { drawInterferer, type Interferer } from '../../channel/trial.js';
import type { PulseCode } from '../../codes/code.js';
import { sizeOf } from '../../codes/kinds.js';
import type { Random } from '../../math/random.js';
import type { Sampler, SamplingMethod } from '../sampler.js';
import type { TrialCounter } from '../tally.js';

/** For one receiver, each pulse of each user that shares a wavelength with one of its cells. */
export class Meetings {
  /** User n's meetings are those from `starts[n]` to `starts[n + 1]`. */
  private readonly starts = [0];
  private readonly cells: number[] = [];
  /** The delay at which the two coincide, in [0, T), plus 2T where that needs a swap. */
  private readonly shifts: number[] = [];
  /** The same before wrapping: negative where the pulse comes from the earlier bit. */
  private readonly lags: number[] = [];
  private readonly slots: number;

  constructor(code: PulseCode, user: number) {
    this.slots = code.slots;
    const coincidences = new Coincidences(code);
    for (let other = 0; other < code.codewords.length; other++) {
      const count = coincidences.list(user, other);
      for (let index = 0; index < count; index++) {
        const lag = coincidences.lags[index];
        this.cells.push(coincidences.cells[index]);
        this.lags.push(lag);
        this.shifts.push(
          2 * code.slots * coincidences.swaps[index] + (lag < 0 ? lag + code.slots : lag),
        );
      }
      this.starts.push(this.cells.length);
    }
  }

  /** Adds the hits that `findHits` would find for this interferer. */
  addHits(hits: Hit[], { user, delay, swapped, earlierPower, laterPower }: Interferer): void {
    if (earlierPower + laterPower === 0) return;
    const { slots, shifts } = this;
    const period = slots * TICKS_PER_CHIP;
    const wrapped = delay - period * Math.floor(delay / period);
    const chip = Math.floor(wrapped / TICKS_PER_CHIP);
    const base = swapped ? 2 * slots : 0;
    const here = base + chip;
    const next = base + (chip + 1 === slots ? 0 : chip + 1);
    for (let meeting = this.starts[user], end = this.starts[user + 1]; meeting < end; meeting++) {
      if (shifts[meeting] !== here && shifts[meeting] !== next) continue;
      const start = wrapped - this.lags[meeting] * TICKS_PER_CHIP;
      addHit(hits, this.cells[meeting], start - period, earlierPower);
      addHit(hits, this.cells[meeting], start, laterPower);
    }
  }
}

export const hitSampling: SamplingMethod<Sampler> = {
  name: 'hits',
  handles: [
    ...CLASSIC_RECEIVERS,
    ...PULSES,
    ...DELAYS,
    ...DETECTOR_NOISE,
    ...UNEQUAL_POWERS,
    'beatNoise',
  ],
  build: (link: PulseLink) => new HitSampler(link),
  trialCost: (link: PulseLink) => 200 + sizeOf(link.code) * (30 + weightOf(link)),
};

/** The plain model, with a quicker search. */
export class HitSampler implements Sampler {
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
      const mai = totalEnergy(hits);
      const surelyRight = bit === 1 ? oneIsSafe : mai < safeLight;
      const decided = surelyRight
        ? bit
        : detector.decide(receiveHits(link, bit, hits, random).levels, random);
      counter.count(mai, decided ^ bit);
    }
  }
}
