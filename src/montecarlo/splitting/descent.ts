import type { Detector } from '../../channel/detector.js';
import type { Random } from '../../math/random.js';
import { sum } from '../../math/sequences.js';
import { ImportanceFunction } from './importance-function.js';
import type { Particle } from './particle.js';
import { Population, strideFor } from './population.js';

/** The share of the mass that each level keeps. */
const SURVIVAL = 0.3;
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
  private readonly chains: number;

  constructor(
    detector: Detector,
    bit: 0 | 1,
    particles: readonly Particle[],
    private readonly random: Random,
  ) {
    this.population = new Population(new ImportanceFunction(detector, bit, Infinity), particles);
    this.chains = particles.length;
    this.explore();
  }

  /** The level that keeps `SURVIVAL` of the mass. */
  nextLevel(): ImportanceFunction {
    const { level, samples } = this.population;
    let high = level.distance;
    if (high === Infinity) {
      high = samples.reduce(
        (most, { levels }) => Math.max(most, ...levels),
        level.detector.threshold,
      );
    }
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

  descend(next = this.nextLevel()): void {
    this.population.descend(next, this.chains, this.random);
    this.explore();
  }

  private explore(): void {
    const { population } = this;
    const { distance } = population.level;
    const stride = strideFor(population.meanSize);
    this.levels.push({ distance: distance === Infinity ? null : distance, stride });
    population.explore(stride, this.random);
    this.arrived = this.survivalAt(0) >= SURVIVAL / 2;
  }

  private survivalAt(distance: number): number {
    const weights = this.population.weightsAt(this.population.level.at(distance));
    return sum(weights) / weights.length;
  }
}
