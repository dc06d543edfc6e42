import { Detector } from '../../channel/detector.js';
import { weightOf, type PulseLink } from '../../channel/link.js';
import { bitPower, spreadOf, type PowerSpread } from '../../channel/power.js';
import { opticsOf } from '../../channel/pulse/optics.js';
import { sizeOf } from '../../codes/kinds.js';
import { cos, log1p, sin } from '../../math/portable.js';
import type { Random } from '../../math/random.js';
import { range } from '../../math/sequences.js';
import type { Sampler, SamplingMethod } from '../sampler.js';
import type { TrialCounter } from '../tally.js';
import { CellHits } from './cell-hits.js';
import {
  ENCOUNTER_FEATURES,
  encounterAt,
  encounterLimit,
  Encounters,
  TAP,
  type Encounter,
} from './encounters.js';

export const hitSampling: SamplingMethod<Sampler> = {
  name: 'hits alone',
  handles: ENCOUNTER_FEATURES,
  limit: encounterLimit,
  build: (link: PulseLink) => new HitSampler(link),
  // Several times the true cost, but saved progress is found by the batch sizes that it gives.
  trialCost: (link: PulseLink) => 200 + sizeOf(link.code) * (30 + weightOf(link)),
};

/** Draws only the interferers that light a wanted cell, so a trial costs by its hits. */
class HitSampler implements Sampler {
  private readonly encounters: Encounters;
  private readonly hits: CellHits;
  private readonly detector: Detector;
  private readonly spread: PowerSpread;
  /** By data bit. */
  private readonly powers: Float64Array;
  private readonly fields: Float64Array;
  private readonly levels: number[];

  constructor(private readonly link: PulseLink) {
    this.encounters = new Encounters(link);
    this.hits = new CellHits(link);
    this.detector = new Detector(link);
    this.spread = spreadOf(link);
    this.powers = Float64Array.of(bitPower(link, 0), 1);
    this.fields = this.powers.map(Math.sqrt);
    this.levels = range(opticsOf(link).detectorPerCell ? weightOf(link) : 1).map(() => 0.5);
  }

  sample(user: number, trials: number, random: Random, counter: TrialCounter): void {
    const { encounters, hits } = this;
    const pairs = range(sizeOf(this.link.code))
      .filter((other) => other !== user)
      .map((other) => encounters.between(user, other))
      .filter(({ chance }) => chance > 0);
    // Each interferer is a candidate with the largest chance, p, so the gaps between candidates are
    // geometric: ⌊E / −ln(1 − p)⌋, with E exponential. A candidate is kept with its own chance over p.
    const most = pairs.reduce((largest, { chance }) => Math.max(largest, chance), 0);
    const gapScale = -1 / log1p(-most);
    const own = encounters.own(user);
    for (let trial = 0; trial < trials; trial++) {
      hits.clear();
      const wantedOffset = encounters.drawWantedOffset(random);
      for (let index = 0; index < pairs.length; index++) {
        index += Math.floor(random.exponential() * gapScale);
        if (index >= pairs.length) break;
        const target = most * random.uniform();
        if (target < pairs[index].chance)
          this.addInterferer(encounterAt(pairs[index], target), wantedOffset, random);
      }
      const bit = random.bit();
      const { mai } = hits;
      if (own) this.addHits(own, (random.uint32() << 1) | bit, 0, 1, random);
      const levels = own
        ? this.levelsOver(0, 0)
        : this.levelsOver(this.powers[bit], this.fields[bit]);
      counter.count(mai, this.detector.decide(levels, random) ^ bit);
    }
  }

  private addInterferer(encounter: Encounter, wantedOffset: number, random: Random): void {
    const { encounters } = this;
    const bits = encounters.drawBits(encounter, random);
    const delay =
      encounters.delayAt(encounter, encounters.span > 0 ? random.uniform() : 0) - wantedOffset;
    this.addHits(encounter, bits, delay, encounter.power * this.spread.draw(random), random);
  }

  private addHits(
    { taps }: Encounter,
    bits: number,
    delay: number,
    relativePower: number,
    random: Random,
  ): void {
    const { hits, powers } = this;
    for (let at = 0; at < taps.length; at += TAP.size) {
      const power = relativePower * powers[(bits >> taps[at + TAP.bit]) & 1];
      const start = delay + taps[at + TAP.start];
      if (this.link.beatNoise && power > 0) {
        const [amplitude, phase] = [Math.sqrt(power), 2 * Math.PI * random.uniform()];
        hits.add(taps[at + TAP.cell], start, power, amplitude * cos(phase), amplitude * sin(phase));
      } else hits.add(taps[at + TAP.cell], start, power, 0, 0);
    }
  }

  /** The levels, where a wanted pulse of this power and field fills each cell under the hits. */
  private levelsOver(power: number, field: number): readonly number[] {
    const { hits, levels } = this;
    const isSummed = !opticsOf(this.link).detectorPerCell;
    if (isSummed) levels[0] = power * (hits.lit.length - hits.litCount);
    else levels.fill(power);
    for (let index = 0; index < hits.litCount; index++) {
      const energy = hits.energyOf(hits.lit[index], power, field);
      if (isSummed) levels[0] += energy;
      else levels[hits.lit[index]] = energy;
    }
    return levels;
  }
}
