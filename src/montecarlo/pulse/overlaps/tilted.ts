import { ThresholdDecision } from '../../../channel/decision/threshold.js';
import { DETECTOR_NOISE, PULSES } from '../../../channel/features.js';
import { weightOf, type PulseLink } from '../../../channel/link.js';
import { clippedLevels, opticsOf } from '../../../channel/pulse/optics.js';
import { exp, log, pow } from '../../../math/portable.js';
import { range, sum } from '../../../math/sequences.js';
import { PartialCorrelation } from '../../../channel/pulse/partial-correlation.js';
import { sizeOf } from '../../../codes/kinds.js';
import { litCellsLimit } from '../../../theory/pulse/cells/lit-cells.js';
import type { SamplingMethod, TiltedCase, TiltedSampler } from '../../sampler.js';
import { CellImportance } from './cell-importance.js';
import { crossingsOf } from './crossings.js';
import { Filling, type Turn } from './filling.js';
import { RemainingHits } from './remaining-hits.js';

/** The tilts of a limiter's level to choose from. The steepest counts full cells alone. */
const TILTS = [0, ...range(24).map((index) => 0.4 * pow(1.25, index)), 1e4];
const LEAST_RATE = 1e-300;

export const overlapTilting: SamplingMethod<TiltedSampler> = {
  name: 'biased overlaps',
  handles: ['hard-limiter', 'and', ...PULSES, 'asynchronous', ...DETECTOR_NOISE],
  limit: litCellsLimit,
  build: (link: PulseLink) => new TiltedOverlaps(link),
  trialCost: (link: PulseLink) => 300 + 100 * sizeOf(link.code) * weightOf(link),
  leastPerUser: 8,
};

/** A stand-in for the chance of a false alarm: exp(logScale) · Π errorFactor, over the cells. */
interface Guide {
  readonly importance: CellImportance;
  readonly logScale: number;
}

/**
 * The limiter and `and` with asynchronous delays, where pulses light cells in part. Interferers
 * are drawn in turn, each biased by how much its hits raise the cells' importance functions. No
 * outcome is ever ruled out, so a poor guess costs precision and never makes a bias.
 */
class TiltedOverlaps implements TiltedSampler {
  private readonly weight: number;
  private readonly detector: ThresholdDecision;
  private readonly correlation: PartialCorrelation;
  /** By wanted bit. Interference can only help a 1, so its errors need no tilt. */
  private readonly importances: readonly CellImportance[];
  private readonly roughFalseAlarms: number[];

  constructor(private readonly link: PulseLink) {
    this.weight = weightOf(link);
    this.detector = new ThresholdDecision(link);
    this.correlation = new PartialCorrelation(link.code);
    const hitsByUser = link.code.codewords.map(
      (_, user) => this.turnsOf(user).at(0)?.onwards ?? RemainingHits.none(this.weight),
    );
    const guides = opticsOf(link).detectorPerCell
      ? [this.andGuide()]
      : TILTS.map((tilt) => this.limiterGuide(tilt));
    const [{ importance, rates }] = guides
      .map(({ importance, logScale }) => ({
        importance,
        rates: hitsByUser.map((hits) => exp(logScale + hits.logImportance(importance))),
      }))
      .sort((a, b) => sum(a.rates) - sum(b.rates));
    this.importances = [
      importance,
      new CellImportance({ ...importance.rule, errorFactor: () => 1 }),
    ];
    this.roughFalseAlarms = rates.map((rate) => Math.min(1, Math.max(rate, LEAST_RATE)));
  }

  roughRate(user: number, bit: 0 | 1): number {
    const dark = new Float64Array(this.weight);
    return bit === 0 ? this.roughFalseAlarms[user] : this.errorChance(dark, dark, 1);
  }

  prepare(user: number, bit: 0 | 1): TiltedCase {
    const filling = new Filling(this.weight, this.turnsOf(user), this.importances[bit]);
    return {
      score: (random) => filling.draw(random) * this.errorChance(filling.heads, filling.tails, bit),
    };
  }

  private errorChance(heads: Float64Array, tails: Float64Array, bit: number): number {
    const cells = Array.from(heads, (head, cell) => bit + head + tails[cell]);
    return this.detector.errorChance(clippedLevels(opticsOf(this.link), cells), bit);
  }

  /** Every detector must fire, so the chance of a false alarm is a product already. */
  private andGuide(): Guide {
    const { detector, weight } = this;
    const share = detector.threshold / weight;
    const importance = new CellImportance({
      join: (held, added) => held + added,
      full: share + 2 * detector.sigmaAt(share),
      errorFactor: (level) => detector.errorChanceAt(level, 0, weight),
    });
    return { importance, logScale: 0 };
  }

  /** Chernoff's bound: an exponential of the total level, scaled to lie above that chance. */
  private limiterGuide(tilt: number): Guide {
    const { detector, weight } = this;
    const errorFactor = (level: number): number => exp(tilt * (level - 1));
    const totals = range(257).map((step) => (weight * step) / 256);
    const logScales = [...totals, Math.min(weight, detector.threshold)].map(
      (total) => log(detector.errorChanceAt(total, 0)) + tilt * (weight - total),
    );
    const importance = new CellImportance({ join: Math.max, full: 1, errorFactor });
    return { importance, logScale: Math.max(...logScales) };
  }

  /** The guess is best for interferers that light few cells at a time, so they are drawn last. */
  private turnsOf(user: number): Turn[] {
    const simplestFirst = range(this.link.code.codewords.length)
      .filter((other) => other !== user)
      .map((other) => {
        this.correlation.load(user, other);
        const crossings = crossingsOf(this.correlation);
        const multiplicity = sum(
          crossings.map(({ parts, chance }) => chance * pow(4, parts.length)),
        );
        return { crossings, multiplicity };
      })
      .sort((a, b) => a.multiplicity - b.multiplicity);
    const turns: Turn[] = [];
    for (const { crossings } of simplestFirst) {
      const after = turns.at(-1)?.onwards ?? RemainingHits.none(this.weight);
      turns.push({ crossings, onwards: after.plus(crossings), after });
    }
    return turns.reverse();
  }
}
