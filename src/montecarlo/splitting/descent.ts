import { mean, variance } from 'simple-statistics';
import type { Decision } from '../../channel/decision/decision.js';
import { exp, log } from '../../math/portable.js';
import type { Random } from '../../math/random.js';
import { ImportanceFunction } from './importance-function.js';
import type { Particle } from './particle.js';
import { MOST_STRIDE, Population, strideFor } from './population.js';

/** The variance of a level's weights g′/g over their squared mean. A sharp edge that keeps ⅓ gives 2. */
const SCATTER = 0.8;
/** Weights may all agree because the samples have missed the rare ones, so a level keeps this share of the mass. */
const LEAST_SURVIVAL = 0.08;
/** Between two samples of a chain. */
const MOST_CORRELATION = 0.45;
const BISECTIONS = 12;

/** Splitting reports no rate below this. */
export const LOWEST_RATE = 1e-30;
/** A pilot's mass is rough, so it must fall well below that to show that the rate does. */
export const LEAST_MASS = LOWEST_RATE / 1000;

/** One level of a descent, as later populations repeat it. */
export interface Level {
  /** How far short of an error it lies. The first level is the channel itself, and has null. */
  readonly distance: number | null;
  readonly stride: number;
}

/** A pilot population, which places each level from what it finds at the one before. */
export class Descent {
  readonly population: Population;
  readonly levels: Level[] = [];
  /** Whether errors are common at the present level. */
  arrived = false;
  /** Where it would go from here. */
  next: ImportanceFunction;
  private readonly chains: number;
  /** Each level so far, with its ln mass. */
  private readonly passed: { level: ImportanceFunction; logMass: number }[] = [];

  constructor(
    decision: Decision,
    bit: 0 | 1,
    particles: readonly Particle[],
    private readonly random: Random,
    /** How many times the least stride a level may take. */
    private readonly patience = 12,
  ) {
    this.population = new Population(new ImportanceFunction(decision, bit, Infinity), particles);
    this.chains = particles.length;
    this.next = this.explore();
  }

  /** The furthest level that the samples can reach. */
  private placeLevel(): ImportanceFunction {
    const { level, samples } = this.population;
    let high = level.distance;
    if (high === Infinity)
      high = samples.reduce((most, sample) => Math.max(most, level.decision.reach(sample)), 0);
    let low = high;
    while (this.strainAt((low *= low < high / 4 ? 1 / 16 : 0.6)) <= 1 && low > 0) high = low;
    for (let round = 0; round < BISECTIONS; round++) {
      const middle = Math.sqrt(low * high);
      const strain = this.strainAt(middle);
      if (strain > 1) low = middle;
      else high = middle;
      if (Math.abs(strain - 1) < 0.1) return level.at(middle);
    }
    return level.at(low);
  }

  descend(): void {
    this.population.descend(this.next, this.chains, this.random);
    this.passed.push({ level: this.next, logMass: log(this.population.mass) });
    this.next = this.explore();
  }

  /**
   * For each sample, the chance of the channel that it stands for: the part `here`, which no later
   * level will stand for, and the `rest`. Level k draws a trial rₖ = gₖ/massₖ times as often as the
   * channel does, and hands on the share min(1, rₖ₊₁/rₖ) of it, so it stays where it is drawn most.
   */
  chances(): { here: number; rest: number }[] {
    const { samples } = this.population;
    const onward = this.population.weightsAt(this.next);
    const survival = mean(onward) || 1;
    return samples.map((sample, index) => {
      let [logChance, before] = [0, 0];
      for (const { level, logMass } of this.passed) {
        const logRatio = level.logAt(sample) - logMass;
        logChance -= Math.max(0, logRatio - before);
        before = logRatio;
      }
      const chance = exp(logChance) / samples.length;
      const rest = chance * Math.min(1, onward[index] / survival);
      return { here: chance - rest, rest };
    });
  }

  /** Explores with longer and longer strides, until the chains forget where they began. */
  private explore(): ImportanceFunction {
    const { population, levels } = this;
    const { distance } = population.level;
    const least = strideFor(population.meanSize);
    const most = distance === Infinity ? least : Math.min(MOST_STRIDE, this.patience * least);
    const first = Math.max(least, Math.round(0.7 * (levels.at(-1)?.stride ?? 0)));
    for (let stride = Math.min(most, first); ; stride = Math.min(most, 2 * stride)) {
      population.explore(stride, this.random);
      this.arrived = this.strainAt(0) <= 1;
      const next = this.arrived ? population.level.at(0) : this.placeLevel();
      if (stride < most && population.correlationAt(next) > MOST_CORRELATION) continue;
      levels.push({ distance: distance === Infinity ? null : distance, stride });
      return next;
    }
  }

  /** 1 for a level that is just within reach, and more for one beyond. */
  private strainAt(distance: number): number {
    const weights = this.population.weightsAt(this.population.level.at(distance));
    const survival = mean(weights);
    if (survival < LEAST_SURVIVAL / 2) return Infinity;
    const scatter = variance(weights) / survival ** 2;
    return Math.max(scatter / SCATTER, log(survival) / log(LEAST_SURVIVAL));
  }
}
