import { weightOf, type PulseLink } from '../../channel/link.js';
import { bitPower, spreadOf, type PowerSpread } from '../../channel/power.js';
import { opticsOf, type ReceiverOptics } from '../../channel/pulse/optics.js';
import { memoize } from '../../math/memoize.js';
import { writePhasor } from '../../math/phasor.js';
import type { Random } from '../../math/random.js';
import { CellHits } from '../pulse/cell-hits.js';
import {
  encounterAt,
  Encounters,
  TAP,
  type Encounter,
  type PairEncounters,
} from '../pulse/encounters.js';
import { nudged } from './particle.js';

/** Encounters that are kept at once, over all pairs. */
const MOST_ENCOUNTERS = 4e5;
const HALVINGS = 5;
export const ALL_CELLS = -1;

/** An interferer that sends a pulse towards the wanted cells. */
export interface Arrival {
  readonly user: number;
  /** ln(q/(1 − q)), q being its chance of any encounter. */
  readonly logOdds: number;
  readonly encounter: Encounter;
  readonly bits: number;
  /** At the places of `MARK`, and then the turns, cosine and sine of each tap's phase. */
  readonly marks: readonly number[];
}

export const MARK = { delayQuantile: 0, delay: 1, powerQuantile: 2, power: 3, phases: 4 } as const;

/** The wanted user's part in a trial. */
export interface Wanted {
  /** In ticks. */
  readonly offset: number;
  /** Its own pulses, where they do not simply fill its cells. */
  readonly light: Arrival | null;
}

/** Draws arrivals, and finds what they leave in a receiver's cells. */
export class HitModel {
  readonly encounters: Encounters;
  readonly weight: number;
  readonly users: number;
  /** Whether an arrival has a delay, a power or a phase that can change by degrees. */
  readonly hasMarks: boolean;
  readonly optics: ReceiverOptics;
  private readonly hits: CellHits;
  private readonly spread: PowerSpread;
  /** By data bit. */
  private readonly powers: Float64Array;
  /** By receiver, then by interferer. */
  private pairs: PairEncounters[][] = [];
  private kept = 0;
  private readonly ownOf = memoize((user: number) => this.encounters.own(user));

  constructor(private readonly link: PulseLink) {
    this.encounters = new Encounters(link);
    this.weight = weightOf(link);
    this.users = link.code.codewords.length;
    this.hits = new CellHits(link);
    this.spread = spreadOf(link);
    this.powers = Float64Array.of(bitPower(link, 0), 1);
    this.hasMarks = this.encounters.span > 0 || !this.spread.isNone || link.beatNoise;
    this.optics = opticsOf(link);
  }

  between(user: number, other: number): PairEncounters {
    const known = this.pairs[user]?.[other];
    if (known !== undefined) return known;
    if (this.kept > MOST_ENCOUNTERS) [this.pairs, this.kept] = [[], 0];
    const pair = compacted(this.encounters.between(user, other));
    this.kept += pair.encounters.length + 1;
    return ((this.pairs[user] ??= new Array<PairEncounters>(this.users))[other] = pair);
  }

  /** An arrival of this pair, given that there is one. */
  draw(user: number, pair: PairEncounters, random: Random): Arrival {
    const encounter = encounterAt(pair, pair.chance * random.uniform());
    const bits = this.encounters.drawBits(encounter, random);
    // With room for the first tap's phase, since a list that grows is copied.
    const marks = this.link.beatNoise
      ? [0.5, encounter.earliest, 0.5, 1, 0.5, 0.5, 0.5]
      : [0.5, encounter.earliest, 0.5, 1];
    if (this.encounters.span > 0) this.setDelay(marks, encounter, random.uniform());
    if (!this.spread.isNone) this.setPower(marks, random.uniform());
    this.drawPhases(marks, encounter, random);
    return { user, logOdds: pair.logOdds, encounter, bits, marks };
  }

  drawWanted(user: number, bit: number, random: Random): Wanted {
    const [offset, encounter] = [this.encounters.drawWantedOffset(random), this.ownOf(user)];
    if (encounter === null) return { offset, light: null };
    const marks = [0.5, 0, 0.5, 1];
    this.drawPhases(marks, encounter, random);
    const bits = (random.uint32() << 1) | bit;
    return { offset, light: { user, logOdds: 0, encounter, bits, marks } };
  }

  canVary({ encounter }: Arrival): boolean {
    return encounter.bits.length > 1 || this.link.beatNoise;
  }

  /** The wanted user's light with one of its other bits flipped, or one of its phases moved. */
  nudgeOwn(light: Arrival, random: Random): Arrival {
    const otherBits = light.encounter.bits.length - 1;
    const pick = random.below(otherBits + (light.marks.length - MARK.phases) / TAP.size);
    if (pick < otherBits) return { ...light, bits: light.bits ^ (2 << pick) };
    const [marks, at] = [light.marks.slice(), TAP.size * (pick - otherBits)];
    setPhase(marks, at, nudged(marks[MARK.phases + at], HALVINGS, random));
    return { ...light, marks };
  }

  /** The arrival with its delay, its power or one of its phases moved. */
  nudge({ user, logOdds, encounter, bits, marks: old }: Arrival, random: Random): Arrival {
    const marks = old.slice();
    const delays = this.encounters.span > 0 ? 1 : 0;
    const powers = this.spread.isNone ? 0 : 1;
    const pick = random.below(delays + powers + (marks.length - MARK.phases) / TAP.size);
    if (pick < delays)
      this.setDelay(marks, encounter, nudged(marks[MARK.delayQuantile], HALVINGS, random));
    else if (pick < delays + powers)
      this.setPower(marks, nudged(marks[MARK.powerQuantile], HALVINGS, random));
    else {
      const at = TAP.size * (pick - delays - powers);
      setPhase(marks, at, nudged(marks[MARK.phases + at], HALVINGS, random));
    }
    return { user, logOdds, encounter, bits, marks };
  }

  /** Works out again the energy of each cell c for which bit c mod 32 of `changed` is set. */
  fill(
    cells: number[],
    changed: number,
    arrivals: readonly Arrival[],
    bit: number,
    { offset, light }: Wanted,
  ): void {
    const { hits, powers } = this;
    hits.clear();
    for (let index = 0; index < arrivals.length; index++) {
      if (arrivals[index].encounter.cells & changed) this.addHits(arrivals[index], offset, changed);
    }
    if (light) this.addHits(light, 0, changed);
    const filling = light ? 0 : powers[bit];
    const field = Math.sqrt(filling);
    for (let rest = changed; rest !== 0; rest &= rest - 1) {
      for (let cell = 31 - Math.clz32(rest & -rest); cell < cells.length; cell += 32) {
        cells[cell] = hits.energyOf(cell, filling, field);
      }
    }
  }

  private addHits(
    { encounter, bits, marks }: Arrival,
    wantedOffset: number,
    changed: number,
  ): void {
    const { hits, powers } = this;
    const { beatNoise } = this.link;
    const { taps } = encounter;
    for (let at = 0; at < taps.length; at += TAP.size) {
      if (((changed >> taps[at + TAP.cell]) & 1) === 0) continue;
      const power = encounter.power * marks[MARK.power] * powers[(bits >> taps[at + TAP.bit]) & 1];
      const start = marks[MARK.delay] - wantedOffset + taps[at + TAP.start];
      const amplitude = beatNoise ? Math.sqrt(power) : 0;
      const real = beatNoise ? amplitude * marks[MARK.phases + at + 1] : 0;
      const imaginary = beatNoise ? amplitude * marks[MARK.phases + at + 2] : 0;
      hits.add(taps[at + TAP.cell], start, power, real, imaginary);
    }
  }

  private drawPhases(marks: number[], { taps }: Encounter, random: Random): void {
    if (!this.link.beatNoise) return;
    for (let at = 0; at < taps.length; at += TAP.size) setPhase(marks, at, random.uniform());
  }

  private setDelay(marks: number[], encounter: Encounter, quantile: number): void {
    marks[MARK.delayQuantile] = quantile;
    marks[MARK.delay] = this.encounters.delayAt(encounter, quantile);
  }

  private setPower(marks: number[], quantile: number): void {
    marks[MARK.powerQuantile] = quantile;
    marks[MARK.power] = this.spread.amplitudeAt(quantile) ** 2;
  }
}

/** Lists that grew by pushing hold several times the room that they use, and copies do not. */
function compacted(pair: PairEncounters): PairEncounters {
  const encounters = pair.encounters.map((encounter) => ({
    ...encounter,
    taps: encounter.taps.slice(),
    bits: encounter.bits.slice(),
  }));
  return { ...pair, encounters };
}

/** A phase takes as many numbers as a tap, so `at` is the place of both. */
function setPhase(marks: number[], at: number, turns: number): void {
  marks[MARK.phases + at] = turns;
  writePhasor(marks, MARK.phases + at + 1, turns, 1);
}
