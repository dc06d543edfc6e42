import { bitPower } from '../../channel/path/power.js';
import { minimize } from '../../math/minimize.js';
import { range } from '../../math/sequences.js';
import { errorRateOf, histogramOf, type FieldDistribution } from './field-distribution.js';
import { HankelLevel } from './hankel.js';
import type { Survey } from './survey.js';

/** The integral's rounding error, and the rate below which it would show. */
const ROUNDING = 5e-16;
export const LOWEST_RATE = 1e-13;

/** Rough nanoseconds for the finest level of an error rate, and of a histogram. */
const RATE_BUDGET = 3e9;
const HISTOGRAM_BUDGET = 3e8;
const MOST_LEVELS = 10;

/** Two levels that agree to the first end the work; the second must hold when the budget does. */
const SETTLED = 1e-3;
const ACCEPTABLE = 5e-3;

/** Coarse levels can agree by luck, so those cheaper than this must agree twice running. */
const CHEAP_WORK = 1e8;

/** Why the integral gave no rate. */
export type Failure = 'too low' | 'too costly';

interface Level {
  readonly distribution: FieldDistribution;
  readonly source: HankelLevel;
}

interface Settled {
  readonly threshold: number;
  readonly rate: number;
  readonly source: HankelLevel;
}

/** The exact theory of a link with independent carriers, refined until it settles. */
export class ExactTheory {
  private readonly made: Level[] = [];
  private readonly scale: number;
  private readonly zeroField: number;

  /** The answers are found soonest near `threshold`. */
  constructor(
    private readonly survey: Survey,
    threshold: number,
  ) {
    const { link, maiMean } = survey;
    const { modes } = link.code;
    this.zeroField = Math.sqrt(bitPower(link, 0)) * modes;
    const radius = Math.sqrt(Math.max(0, threshold));
    const gap = Math.min(Math.abs(radius - this.zeroField), Math.abs(modes - radius));
    const noiseBlur = Math.sqrt(radius ** 2 + (link.noise?.sigma ?? 0)) - radius;
    this.scale = Math.max(Math.sqrt(maiMean), gap / 2, noiseBlur);
  }

  errorRate(threshold: number): number | Failure {
    const found = this.settle(() => threshold);
    return typeof found === 'string' ? found : found.rate;
  }

  /** Each receiver's rate, at the level at which their mean settled; null where that costs too much. */
  ratesByUser(threshold: number): number[] | null {
    const found = this.settle(() => threshold);
    if (typeof found === 'string') return null;
    const { link, interfererSets } = this.survey;
    const names = interfererSets.map((interferers) => interferers.toSorted().join());
    const distinct = [...new Set(names)];
    if (distinct.length === 1) return names.map(() => found.rate);
    if (distinct.length * found.source.workPerGroup > RATE_BUDGET) return null;
    const rates = found.source
      .distributions(distinct.map((name) => [interfererSets[names.indexOf(name)]]))
      .map((distribution) => Math.max(0, errorRateOf(distribution, link, threshold)));
    return names.map((name) => rates[distinct.indexOf(name)]);
  }

  optimalThreshold(): number | null {
    const { link, maiMean } = this.survey;
    const highest = link.code.modes + 2 * Math.sqrt(maiMean);
    const found = this.settle((distribution) => {
      const rateAt = (radius: number): number => errorRateOf(distribution, link, radius ** 2);
      return minimize(rateAt, this.zeroField + 1e-3, highest, 24) ** 2;
    });
    return typeof found === 'string' ? null : found.threshold;
  }

  /** The chance of each bin of the MAI; null if it does not settle. */
  histogram(): number[] | null {
    let coarse: number[] | null = null;
    for (const { distribution } of this.levels(HISTOGRAM_BUDGET)) {
      const fine = histogramOf(distribution, this.survey.link);
      if (coarse !== null && histogramsAgree(coarse, fine)) return fine;
      // The next level would integrate at twice the radii, each over twice the points.
      const radii = distribution.rest.highestFrequency * distribution.rest.largestField;
      if (4 * 60 * radii ** 2 > HISTOGRAM_BUDGET) break;
      coarse = fine;
    }
    return null;
  }

  private settle(thresholdFor: (distribution: FieldDistribution) => number): Settled | Failure {
    const { link } = this.survey;
    let best: Settled | Failure = 'too costly';
    let coarse: FieldDistribution | null = null;
    for (const { distribution, source } of this.levels(RATE_BUDGET)) {
      if (coarse !== null) {
        const threshold = thresholdFor(distribution);
        const rate = errorRateOf(distribution, link, threshold);
        const change = Math.abs(rate - errorRateOf(coarse, link, threshold));
        const floor = distribution.rest.largestField === 0 ? Number.MIN_VALUE : LOWEST_RATE;
        if (rate < floor && change < floor) return 'too low';
        const isTrusted = source.work > CHEAP_WORK || best !== 'too costly';
        if (isTrusted && change <= SETTLED * rate + ROUNDING) return { threshold, rate, source };
        best = change <= ACCEPTABLE * rate ? { threshold, rate, source } : 'too costly';
      }
      coarse = distribution;
    }
    return best;
  }

  /** Ever finer distributions: those already made, and those that the budget allows. */
  private *levels(budget: number): Generator<Level> {
    const levelAt = (level: number): HankelLevel => new HankelLevel(this.survey, this.scale, level);
    for (let level = 0; level < MOST_LEVELS; level++) {
      if (level === this.made.length) {
        // One level alone proves nothing, so the first is made only if the second can be.
        if (levelAt(Math.max(1, level)).work > budget) return;
        const source = levelAt(level);
        const [distribution] = source.distributions([this.survey.interfererSets]);
        this.made.push({ distribution, source });
      }
      yield this.made[level];
    }
  }
}

function histogramsAgree(coarse: readonly number[], fine: readonly number[]): boolean {
  return range(Math.max(coarse.length, fine.length)).every((bin) => {
    const chance = fine[bin] ?? 0;
    return Math.abs(chance - (coarse[bin] ?? 0)) <= Math.min(1e-3, 0.05 * chance + 1e-7);
  });
}
