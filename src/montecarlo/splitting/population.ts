import { chunk, mean, variance } from 'simple-statistics';
import type { ErrorChances } from '../../channel/decision/decision.js';
import { exp, log } from '../../math/portable.js';
import type { Random } from '../../math/random.js';
import { sum } from '../../math/sequences.js';
import type { ImportanceFunction } from './importance-function.js';
import type { Particle } from './particle.js';

/** The states kept from each chain. All of them estimate the next level, so no step is wasted. */
const SAMPLES_PER_CHAIN = 6;
const JUDGED = 48;
export const MOST_STRIDE = 200;

/** Particles that follow the channel's distribution p times an importance function g. */
export class Population {
  /** The estimate of E g under p. It is unbiased so long as the levels were fixed beforehand. */
  mass = 1;
  samples: Particle[] = [];
  /** The Metropolis steps taken so far. */
  steps = 0;
  /** ln g of each sample. */
  private logs: number[] = [];

  constructor(
    public level: ImportanceFunction,
    private particles: readonly Particle[],
  ) {}

  get meanSize(): number {
    return sum(this.particles.map(({ size }) => size)) / this.particles.length;
  }

  /** Runs a Metropolis chain from each particle, with `stride` steps between its samples. */
  explore(stride: number, random: Random): void {
    const { level } = this;
    const [samples, logs]: [Particle[], number[]] = [[], []];
    for (let particle of this.particles) {
      for (let sample = 0; sample < SAMPLES_PER_CHAIN; sample++) {
        particle = particle.walk(level, stride, random);
        samples.push(particle);
        logs.push(level.logAt(particle));
      }
    }
    [this.samples, this.logs] = [samples, logs];
    this.steps += stride * samples.length;
    this.particles = samples.filter((_, index) => (index + 1) % SAMPLES_PER_CHAIN === 0);
  }

  /** g′/g for each sample. */
  weightsAt(next: ImportanceFunction): number[] {
    return this.samples.map((sample, index) => exp(next.logAt(sample) - this.logs[index]));
  }

  /** The correlation of g′/g between two samples of one chain: 1 if the chains have not moved. */
  correlationAt(next: ImportanceFunction): number {
    const weights = this.weightsAt(next);
    const chainMeans = chunk(weights, SAMPLES_PER_CHAIN).map(mean);
    // Var(mean of n) = Var·(1 + (n − 1)·ρ)/n.
    const inflation = (SAMPLES_PER_CHAIN * variance(chainMeans)) / (variance(weights) || 1);
    return (inflation - 1) / (SAMPLES_PER_CHAIN - 1);
  }

  /** Moves on to the next level with `count` of the samples. */
  descend(next: ImportanceFunction, count: number, random: Random): void {
    const { chosen, survival } = this.resample(next, count, random);
    this.mass *= survival;
    [this.level, this.particles, this.samples] = [next, chosen, []];
  }

  /** The sum of `errorShares`, from a few of the samples nearest to an error, since each may take an integral. */
  errorRates(random: Random): ErrorChances {
    const last = this.level.at(0);
    const { chosen, survival } = this.resample(last, JUDGED, random);
    const shares = chosen.map((sample) => shareOf(sample, last, (this.mass * survival) / JUDGED));
    return {
      bit: sum(shares.map(({ bit }) => bit)),
      symbol: sum(shares.map(({ symbol }) => symbol)),
    };
  }

  /** Each sample's share of the error rates: mass · P(error | sample) / (n·g). */
  errorShares(): ErrorChances[] {
    const { samples, level } = this;
    return samples.map((sample) => shareOf(sample, level, this.mass / samples.length));
  }

  /** Systematic resampling by g′/g, whose mean is the survival. With no weight left, none is chosen. */
  private resample(
    next: ImportanceFunction,
    count: number,
    random: Random,
  ): { chosen: Particle[]; survival: number } {
    const weights = this.weightsAt(next);
    const total = sum(weights);
    const chosen: Particle[] = [];
    let passed = -random.uniform();
    weights.forEach((weight, index) => {
      passed += (weight / total) * count;
      while (chosen.length < passed && chosen.length < count) chosen.push(this.samples[index]);
    });
    return { chosen, survival: total && total / weights.length };
  }
}

/** weight · P(error | sample) / g. */
function shareOf(sample: Particle, level: ImportanceFunction, weight: number): ErrorChances {
  const { bit, symbol } = level.decision.errorChances(sample, sample.symbol ?? level.bit);
  const share = bit && weight * exp(log(bit) - level.logAt(sample));
  return { bit: share, symbol: share && share * (symbol / bit) };
}

/** The fewest steps between samples that can suit particles of this size. */
export function strideFor(meanSize: number): number {
  return Math.min(MOST_STRIDE, Math.ceil(1.4 + meanSize / 3));
}

export function stepsPerChain(stride: number): number {
  return SAMPLES_PER_CHAIN * stride;
}
