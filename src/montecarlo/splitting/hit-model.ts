import { weightOf, type PulseLink } from '../../channel/link.js';
import { bitPower, spreadOf, type PowerSpread } from '../../channel/power.js';
import { opticsOf } from '../../channel/pulse/optics.js';
import { cos, sin } from '../../math/portable.js';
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
const FINEST_STEP = 30;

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

/** Draws arrivals, and finds what they leave in a receiver's cells. */
export class HitModel {
  readonly encounters: Encounters;
  readonly weight: number;
  /** Whether an arrival has a delay, a power or a phase that can change by degrees. */
  readonly hasMarks: boolean;
  readonly detectorPerCell: boolean;
  private readonly hits: CellHits;
  private readonly spread: PowerSpread;
  /** By data bit. */
  private readonly powers: Float64Array;
  /** By receiver, then by interferer. */
  private pairs: PairEncounters[][] = [];
  private kept = 0;

  constructor(private readonly link: PulseLink) {
    this.encounters = new Encounters(link);
    this.weight = weightOf(link);
    this.hits = new CellHits(link);
    this.spread = spreadOf(link);
    this.powers = Float64Array.of(bitPower(link, 0), 1);
    this.hasMarks = this.encounters.span > 0 || !this.spread.isNone || link.beatNoise;
    this.detectorPerCell = opticsOf(link).detectorPerCell;
  }

  between(user: number, other: number): PairEncounters {
    const known = this.pairs[user]?.[other];
    if (known !== undefined) return known;
    if (this.kept > MOST_ENCOUNTERS) [this.pairs, this.kept] = [[], 0];
    const pair = this.encounters.between(user, other);
    this.kept += pair.encounters.length + 1;
    return ((this.pairs[user] ??= new Array<PairEncounters>(this.link.code.codewords.length))[
      other
    ] = pair);
  }

  /** An arrival of this pair, given that there is one. */
  draw(user: number, pair: PairEncounters, random: Random): Arrival {
    const encounter = encounterAt(pair, pair.chance * random.uniform());
    const bits = this.encounters.drawBits(encounter, random);
    const marks = [0.5, encounter.earliest, 0.5, 1];
    if (this.encounters.span > 0) this.setDelay(marks, encounter, random.uniform());
    if (!this.spread.isNone) this.setPower(marks, random.uniform());
    if (this.link.beatNoise) {
      for (let at = 0; at < encounter.taps.length; at += TAP.size)
        setPhase(marks, at, random.uniform());
    }
    return { user, logOdds: pair.logOdds, encounter, bits, marks };
  }

  /** The arrival with its delay, its power or one of its phases moved. */
  nudge({ user, logOdds, encounter, bits, marks: old }: Arrival, random: Random): Arrival {
    const marks = old.slice();
    const delays = this.encounters.span > 0 ? 1 : 0;
    const powers = this.spread.isNone ? 0 : 1;
    const pick = random.below(delays + powers + (marks.length - MARK.phases) / TAP.size);
    if (pick < delays)
      this.setDelay(marks, encounter, nudged(marks[MARK.delayQuantile], FINEST_STEP, random));
    else if (pick < delays + powers)
      this.setPower(marks, nudged(marks[MARK.powerQuantile], FINEST_STEP, random));
    else {
      const at = TAP.size * (pick - delays - powers);
      setPhase(marks, at, nudged(marks[MARK.phases + at], FINEST_STEP, random));
    }
    return { user, logOdds, encounter, bits, marks };
  }

  /** Works out again the energy of each cell c for which bit c mod 32 of `changed` is set. */
  fill(
    cells: number[],
    changed: number,
    arrivals: readonly Arrival[],
    bit: number,
    wantedOffset: number,
  ): void {
    const { hits, powers } = this;
    const { beatNoise } = this.link;
    hits.clear();
    for (let index = 0; index < arrivals.length; index++) {
      const { encounter, bits, marks } = arrivals[index];
      if ((encounter.cells & changed) === 0) continue;
      const { taps } = encounter;
      for (let at = 0; at < taps.length; at += TAP.size) {
        const power = marks[MARK.power] * powers[(bits >> taps[at + TAP.bit]) & 1];
        const start = marks[MARK.delay] - wantedOffset + taps[at + TAP.start];
        const amplitude = beatNoise ? Math.sqrt(power) : 0;
        const real = beatNoise ? amplitude * marks[MARK.phases + at + 1] : 0;
        const imaginary = beatNoise ? amplitude * marks[MARK.phases + at + 2] : 0;
        hits.add(taps[at + TAP.cell], start, power, real, imaginary);
      }
    }
    const field = Math.sqrt(powers[bit]);
    for (let rest = changed; rest !== 0; rest &= rest - 1) {
      for (let cell = 31 - Math.clz32(rest & -rest); cell < cells.length; cell += 32) {
        cells[cell] = hits.energyOf(cell, powers[bit], field);
      }
    }
  }

  private setDelay(marks: number[], encounter: Encounter, quantile: number): void {
    marks[MARK.delayQuantile] = quantile;
    marks[MARK.delay] = this.encounters.delayAt(encounter, quantile);
  }

  private setPower(marks: number[], quantile: number): void {
    marks[MARK.powerQuantile] = quantile;
    marks[MARK.power] = this.spread.powerAt(quantile);
  }
}

/** A phase takes as many numbers as a tap, so `at` is the place of both. */
function setPhase(marks: number[], at: number, turns: number): void {
  marks[MARK.phases + at] = turns;
  marks[MARK.phases + at + 1] = cos(2 * Math.PI * turns);
  marks[MARK.phases + at + 2] = sin(2 * Math.PI * turns);
}
