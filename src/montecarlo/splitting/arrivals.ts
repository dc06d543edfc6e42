// The users whose light reaches a receiver's cells: how each is drawn, and how it is moved a little.
import type { PulseLink } from '../../channel/link.js';
import { drawFade } from '../../channel/path/fading.js';
import { spreadOf, type PowerSpread } from '../../channel/path/power.js';
import { writePhasor } from '../../math/phasor.js';
import type { Random } from '../../math/random.js';
import { Tape } from '../../math/tape.js';
import {
  encounterAt,
  Encounters,
  TAP,
  type Encounter,
  type PairEncounters,
} from '../pulse/encounters.js';
import { nudged, stepped } from './particle.js';

/** The numbers of taps that are kept at once, over all pairs. */
const MOST_KEPT = 4e6;
const HALVINGS = 4;
const NO_FADE: number[] = [];

/** A user that sends a pulse towards the watched cells. The wanted user is one too. */
export interface Arrival {
  readonly user: number;
  /** ln(q/(1 − q)), q being its chance of any encounter. */
  readonly logOdds: number;
  readonly encounter: Encounter;
  readonly symbols: number;
  /** As `Encounters.cellsLit` gives them. */
  readonly cells: number;
  /** The standard Gaussians that make its fade. */
  readonly normals: number[];
  /** At the places of `MARK`. From `phases` on, each tap has its phase in turns, the cosine and the sine. */
  readonly marks: number[];
}

export const MARK = {
  delayQuantile: 0,
  delay: 1,
  spreadQuantile: 2,
  spread: 3,
  fade: 4,
  phases: 5,
} as const;

/** The place among the marks of the phase of the tap at this place. */
export function phaseOf(tap: number): number {
  return MARK.phases + 3 * (tap / TAP.size);
}

export class Arrivals {
  readonly encounters: Encounters;
  /** Whether an interferer has a delay, a power or a phase that can change by degrees. */
  readonly hasMarks: boolean;
  private readonly spread: PowerSpread;
  /** How many of each an interferer has: 1 or 0. */
  private readonly delays: number;
  private readonly spreads: number;
  private readonly fades: number;
  /** By receiver, then by interferer. */
  private pairs: PairEncounters[][] = [];
  private kept = 0;
  private readonly own: Encounter[] = [];
  private readonly tape = new Tape();

  constructor(private readonly link: PulseLink) {
    this.encounters = new Encounters(link);
    this.spread = spreadOf(link);
    this.delays = Number(this.encounters.span > 0);
    this.spreads = Number(!this.spread.isNone);
    this.fades = Number(link.fading?.shared === false);
    this.hasMarks = this.delays + this.spreads + this.fades > 0 || link.beatNoise;
  }

  between(user: number, other: number): PairEncounters {
    return this.pairs[user]?.[other] ?? this.keep(user, other);
  }

  /** An arrival of this pair, given that there is one. */
  draw(user: number, pair: PairEncounters, wanted: Arrival, random: Random): Arrival {
    const encounter = encounterAt(pair, pair.chance * random.uniform());
    const symbols = this.encounters.drawSymbols(encounter, random);
    const marks = this.blankMarks(encounter, random);
    if (this.delays > 0) this.setDelay(marks, encounter, random.uniform());
    if (this.spreads > 0) this.setSpread(marks, random.uniform());
    const normals = this.fades > 0 ? this.setFade(marks, [], random) : NO_FADE;
    const cells = this.encounters.cellsLit(
      encounter,
      symbols,
      marks[MARK.delay] - wanted.marks[MARK.delay],
    );
    return { user, logOdds: pair.logOdds, encounter, symbols, cells, normals, marks };
  }

  /** The arrival with its delay, its spread, its fade or one of its phases moved. */
  nudge(old: Arrival, wanted: Arrival, random: Random): Arrival {
    const { user, logOdds, encounter, symbols } = old;
    const marks = old.marks.slice();
    let { normals } = old;
    const phases = this.link.beatNoise ? Math.min(2, encounter.taps.length / TAP.size) : 0;
    let pick = random.uniform() * (this.delays + this.spreads + this.fades + phases);
    if ((pick -= this.delays) < 0)
      this.setDelay(marks, encounter, nudged(marks[MARK.delayQuantile], HALVINGS, random));
    else if ((pick -= this.spreads) < 0)
      this.setSpread(marks, nudged(marks[MARK.spreadQuantile], HALVINGS, random));
    else if (pick < this.fades) normals = this.setFade(marks, stepped(normals, random), random);
    else this.nudgePhase(marks, old, random);
    const cells = this.encounters.cellsLit(
      encounter,
      symbols,
      marks[MARK.delay] - wanted.marks[MARK.delay],
    );
    return { user, logOdds, encounter, symbols, cells, normals, marks };
  }

  /** The arrival, this many ticks later, once the wanted user's jitter has moved; null if that is out of its range. */
  shifted(old: Arrival, ticks: number, wanted: Arrival): Arrival | null {
    const { user, logOdds, encounter, symbols, normals } = old;
    const marks = old.marks.slice();
    const quantile = marks[MARK.delayQuantile] + ticks / this.encounters.span;
    if (quantile < 0 || quantile >= 1) return null;
    this.setDelay(marks, encounter, quantile);
    const cells = this.encounters.cellsLit(
      encounter,
      symbols,
      marks[MARK.delay] - wanted.marks[MARK.delay],
    );
    return { user, logOdds, encounter, symbols, cells, normals, marks };
  }

  /** The wanted user's own light. Its delay is its jitter, which moves all the others. */
  drawWanted(user: number, symbol: number, random: Random): Arrival {
    const { encounters, link } = this;
    const encounter = (this.own[user] ??= encounters.own(user));
    // Pulses that fill their cells set the phase that the others are measured from.
    const marks = this.blankMarks(encounter, link.skew ? random : null);
    marks[MARK.delay] = encounters.drawWantedOffset(random);
    const normals = link.fading ? this.setFade(marks, [], random) : NO_FADE;
    const symbols = link.skew ? this.withFurtherSymbols(symbol, random) : symbol;
    const cells = encounters.cellsLit(encounter, symbols, 0);
    return { user, logOdds: 0, encounter, symbols, cells, normals, marks };
  }

  /** The wanted user with its fade, its jitter, or what skew lets into its cells, moved. */
  nudgeWanted(old: Arrival, random: Random): Arrival {
    const { encounters, link } = this;
    const { user, logOdds, encounter } = old;
    const marks = old.marks.slice();
    let { normals, symbols, cells } = old;
    const [fades, jitters, skews] = [
      link.fading ? 5 : 0,
      Math.sign(encounters.jitter),
      link.skew ? 2 : 0,
    ];
    const pick = random.uniform() * (fades + jitters + skews);
    if (pick < fades) normals = this.setFade(marks, stepped(normals, random), random);
    else if (pick < fades + jitters) {
      const quantile = nudged(
        (marks[MARK.delay] / encounters.jitter + 1) / 2,
        2 * HALVINGS,
        random,
      );
      marks[MARK.delay] = encounters.jitter * (2 * quantile - 1);
    } else if (link.beatNoise && random.uniform() < 0.75) this.nudgePhase(marks, null, random);
    else {
      symbols = this.withFurtherSymbols(symbols, random);
      cells = encounters.cellsLit(encounter, symbols, 0);
    }
    return { user, logOdds, encounter, symbols, cells, normals, marks };
  }

  private keep(user: number, other: number): PairEncounters {
    if (this.kept > MOST_KEPT) [this.pairs, this.kept] = [[], 0];
    const { encounters: found, cumulative, chance, logOdds } = this.encounters.between(user, other);
    // Lists that grew by pushing hold several times the room that they use, and copies do not.
    const encounters = found.map(({ earliest, power, swapped, taps, frames }) => {
      this.kept += taps.length + 6;
      return { earliest, power, swapped, taps: taps.slice(), frames: frames.slice() };
    });
    this.kept += 10;
    this.pairs[user] ??= new Array<PairEncounters>(this.link.code.codewords.length);
    return (this.pairs[user][other] = { encounters, cumulative, chance, logOdds });
  }

  private withFurtherSymbols(symbols: number, random: Random): number {
    const first = (1 << this.encounters.bits) - 1;
    return (symbols & first) | ((random.uint32() >>> 2) & ~first);
  }

  /** Phases are drawn from `random`, or are 0 without it. */
  private blankMarks({ earliest, taps }: Encounter, random: Random | null): number[] {
    // With room for the first tap's phase, since a list that grows is copied.
    const marks = [0.5, earliest, 0.5, 1, 1, 0, 1, 0];
    if (!this.link.beatNoise) return marks;
    for (let tap = 0; tap < taps.length; tap += TAP.size)
      setPhase(marks, phaseOf(tap), random === null ? 0 : random.uniform());
    return marks;
  }

  /** It picks among the taps that carry light, of which an interferer has one at least. */
  private nudgePhase(marks: number[], interferer: Arrival | null, random: Random): void {
    const count = (marks.length - MARK.phases) / 3;
    let tap;
    do tap = TAP.size * ((random.uniform() * count) | 0);
    while (
      interferer &&
      !this.encounters.sends(interferer.encounter.taps, tap, interferer.symbols)
    );
    setPhase(marks, phaseOf(tap), nudged(marks[phaseOf(tap)], HALVINGS, random));
  }

  private setDelay(marks: number[], encounter: Encounter, quantile: number): void {
    marks[MARK.delayQuantile] = quantile;
    marks[MARK.delay] = this.encounters.delayAt(encounter, quantile);
  }

  private setSpread(marks: number[], quantile: number): void {
    marks[MARK.spreadQuantile] = quantile;
    marks[MARK.spread] = this.spread.amplitudeAt(quantile) ** 2;
  }

  /** It returns `normals`, lengthened to as many as the fade takes. */
  private setFade(marks: number[], normals: number[], random: Random): number[] {
    marks[MARK.fade] = drawFade(this.link, this.tape.play(NO_FADE, random, normals));
    return normals;
  }
}

function setPhase(marks: number[], at: number, turns: number): void {
  marks[at] = turns;
  writePhasor(marks, at + 1, turns, 1);
}
