import { ThresholdDecision } from '../../channel/decision/threshold.js';
import { DETECTOR_NOISE, PULSES, WHOLE_CHIP_DELAYS } from '../../channel/features.js';
import { weightOf, type PulseLink } from '../../channel/link.js';
import { clippedLevels, opticsOf } from '../../channel/pulse/optics.js';
import { pow } from '../../math/portable.js';
import type { Random } from '../../math/random.js';
import { dot, range, sum } from '../../math/sequences.js';
import {
  cellSetDistribution,
  countCells,
  freshCellChances,
  litCellsLimit,
  lowestCell,
} from '../../theory/pulse/cells/lit-cells.js';
import { PartialCorrelation } from '../../channel/pulse/partial-correlation.js';
import { sizeOf } from '../../codes/kinds.js';
import { pickFrom } from '../importance.js';
import type { SamplingMethod, TiltedCase, TiltedSampler } from '../sampler.js';

/**
 * A state that looks hopeless to the guess may suit some later interferer exactly. A power below 1
 * visits such states more often, so that their weights stay modest.
 */
const CAUTION = 0.85;

/** About how much likelier, given a rare error, an interferer is to light each further cell. */
const HIT_TILT = 8;

export const limiterTilting: SamplingMethod<TiltedSampler> = {
  name: 'biased sets of cells',
  handles: ['hard-limiter', 'and', ...PULSES, ...WHOLE_CHIP_DELAYS, ...DETECTOR_NOISE],
  limit: litCellsLimit,
  build: (link: PulseLink) => new TiltedLimiter(link),
  trialCost: (link: PulseLink) => 300 + 10 * sizeOf(link.code) * weightOf(link),
};

/** One interferer, and the importance function once it has been drawn. */
interface Turn {
  readonly sets: Int32Array;
  readonly chances: Float64Array;
  /** A guess at the chance of an error, by the count of cells then lit. */
  readonly importance: readonly number[];
  /** For each cell, a biasing weight that grows as the later interferers light it less readily. */
  readonly cellWeights: Float64Array;
  readonly cumulative: Float64Array;
}

/**
 * Draws the interferers in turn, biasing each set of cells by an importance function: a guess at the
 * chance of an error after it. Only cells that are still dark change that guess, which steepens
 * as interferers run out. It treats cells as alike, so it is 0 only where an error is impossible.
 */
class TiltedLimiter implements TiltedSampler {
  private readonly weight: number;
  private readonly detector: ThresholdDecision;
  private readonly correlation: PartialCorrelation;
  /** The chance that a wanted 0 is misread, by the count of cells that hold one pulse. */
  private readonly falseAlarms: number[];
  private readonly roughRates: number[];

  constructor(private readonly link: PulseLink) {
    this.weight = weightOf(link);
    this.detector = new ThresholdDecision(link);
    this.correlation = new PartialCorrelation(link.code);
    this.falseAlarms = range(this.weight + 1).map((lit) =>
      this.errorChance(
        Int32Array.from(range(this.weight), (cell) => +(cell < lit)),
        0,
      ),
    );
    this.roughRates = link.code.codewords.map((_, user) => this.plan(user, this.falseAlarms).rate);
  }

  roughRate(user: number, bit: 0 | 1): number {
    return bit === 0 ? this.roughRates[user] : this.errorChance(new Int32Array(this.weight), 1);
  }

  prepare(user: number, bit: 0 | 1): TiltedCase {
    // Interference can only help a 1, so its errors need no tilt.
    const { turns } = this.plan(user, bit === 0 ? this.falseAlarms : this.falseAlarms.map(() => 1));
    const pulses = new Int32Array(this.weight);
    return {
      score: (random) => {
        const ratio = drawPulses(turns, pulses, random);
        return ratio === 0 ? 0 : ratio * this.errorChance(pulses, bit);
      },
    };
  }

  private errorChance(pulses: Int32Array, bit: number): number {
    const cells = Array.from(pulses, (count) => count + bit);
    return this.detector.errorChance(clippedLevels(opticsOf(this.link), cells), bit);
  }

  /** The guess is best for interferers that light few cells at a time, so they are drawn last. */
  private simplestFirst(user: number): Map<number, number>[] {
    const { link, correlation } = this;
    return range(link.code.codewords.length)
      .filter((other) => other !== user)
      .map((other) => cellSetDistribution(link, correlation, user, other))
      .map((distribution) => ({
        distribution,
        multiplicity: sum(
          [...distribution].map(([cells, chance]) => chance * pow(16, countCells(cells))),
        ),
      }))
      .sort((a, b) => a.multiplicity - b.multiplicity)
      .map(({ distribution }) => distribution);
  }

  /** Works back from the last interferer, whose importance is `ending`. */
  private plan(user: number, ending: readonly number[]): { turns: Turn[]; rate: number } {
    const { weight } = this;
    const turns: Turn[] = [];
    let importance = ending;
    // The part of the importance that comes from lighting every cell.
    let allLit: readonly number[] = ending.map((chance, lit) => (lit === weight ? chance : 0));
    const hazards = new Float64Array(weight);
    for (const distribution of this.simplestFirst(user)) {
      const meanHazard = sum(hazards) / weight;
      turns.unshift({
        sets: Int32Array.from(distribution.keys()),
        chances: Float64Array.from(distribution.values()),
        importance: importance.map((chance) => pow(chance, CAUTION)),
        cellWeights: hazards.map((hazard) =>
          meanHazard === 0 ? 1 : 1 / Math.max(hazard / meanHazard, 1e-3),
        ),
        cumulative: new Float64Array(distribution.size),
      });
      const hits = new Array<number>(
        Math.max(...[...distribution.keys()].map(countCells)) + 1,
      ).fill(0);
      for (const [cells, chance] of distribution) hits[countCells(cells)] += chance;
      const scale = sum(hits.map((chance, count) => chance * pow(HIT_TILT, count)));
      for (const [cells, chance] of distribution) {
        const tilted = (chance * pow(HIT_TILT, countCells(cells))) / scale;
        for (let rest = cells; rest !== 0; rest &= rest - 1) hazards[lowestCell(rest)] += tilted;
      }
      const fresh = range(weight + 1).map((lit) => freshCellChances(weight, lit, hits));
      const stepBack = (after: readonly number[]): number[] =>
        fresh.map((chances, lit) => dot(chances, after.slice(lit)));
      [importance, allLit] = [stepBack(importance), stepBack(allLit)];
    }
    // A cell that others can hardly light needs its weight only as far as an error needs every cell.
    const needsAll = importance[0] > 0 ? allLit[0] / importance[0] : 0;
    for (const { cellWeights } of turns)
      cellWeights.set(cellWeights.map((value) => pow(value, needsAll)));
    return { turns, rate: importance[0] };
  }
}

/** Fills `pulses` with each cell's count, and returns the likelihood ratio, or 0 at a dead end. */
function drawPulses(turns: readonly Turn[], pulses: Int32Array, random: Random): number {
  pulses.fill(0);
  let lit = 0;
  let ratio = 1;
  for (const turn of turns) {
    const { sets, chances, cumulative } = turn;
    const litCount = countCells(lit);
    let total = 0;
    for (let index = 0; index < sets.length; index++) {
      cumulative[index] = total +=
        chances[index] * biasingWeight(turn, litCount, sets[index] & ~lit);
    }
    if (total === 0) return 0;
    const cells = sets[pickFrom(cumulative, random)];
    ratio *= total / biasingWeight(turn, litCount, cells & ~lit);
    lit |= cells;
    for (let rest = cells; rest !== 0; rest &= rest - 1) pulses[lowestCell(rest)]++;
  }
  return ratio;
}

/** importance[cells then lit] · Π cellWeights, over the cells that are newly lit. */
function biasingWeight({ importance, cellWeights }: Turn, litCount: number, fresh: number): number {
  let factor = 1;
  let count = litCount;
  for (let rest = fresh; rest !== 0; rest &= rest - 1, count++)
    factor *= cellWeights[lowestCell(rest)];
  return factor * importance[count];
}
