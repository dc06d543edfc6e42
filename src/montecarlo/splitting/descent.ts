import type { Decision } from '../../channel/decision/decision.js';
import type { Random } from '../../math/random.js';
import { sum } from '../../math/sequences.js';
import { ImportanceFunction } from './importance-function.js';
import type { Particle } from './particle.js';
import { MOST_STRIDE, Population, strideFor } from './population.js';

/** The share of the mass that each level keeps. */
const SURVIVAL = 1 / 3;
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

  /** The level that keeps `SURVIVAL` of the mass. */
  private placeLevel(): ImportanceFunction {
    const { level, samples } = this.population;
    let high = level.distance;
    if (high === Infinity)
      high = samples.reduce((most, sample) => Math.max(most, level.decision.reach(sample)), 0);
    let low = high;
    while (this.survivalAt((low *= low < high / 4 ? 1 / 16 : 0.6)) >= SURVIVAL && low > 0)
      high = low;
    for (let round = 0; round < BISECTIONS; round++) {
      const middle = Math.sqrt(low * high);
      const survival = this.survivalAt(middle);
      if (survival < SURVIVAL) low = middle;
      else high = middle;
      if (Math.abs(survival / SURVIVAL - 1) < 0.1) return level.at(middle);
    }
    return level.at(low);
  }

  descend(): void {
    this.population.descend(this.next, this.chains, this.random);
    this.next = this.explore();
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
      this.arrived = this.survivalAt(0) >= SURVIVAL;
      const next = this.arrived ? population.level.at(0) : this.placeLevel();
      if (stride < most && population.correlationAt(next) > MOST_CORRELATION) continue;
      levels.push({ distance: distance === Infinity ? null : distance, stride });
      return next;
    }
  }

  private survivalAt(distance: number): number {
    const weights = this.population.weightsAt(this.population.level.at(distance));
    return sum(weights) / weights.length;
  }
}
