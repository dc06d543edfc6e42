// Multilevel splitting. A trial is one chain at one level, and a population gives one estimate.
import { decisionOf, type ErrorChances } from '../../channel/decision/decision.js';
import type { Link } from '../../channel/link.js';
import { PooledRandom } from '../../math/pooled-random.js';
import type { Random } from '../../math/random.js';
import { range, sum } from '../../math/sequences.js';
import { inStratum } from './fade-strata.js';
import { ImportanceFunction } from './importance-function.js';
import { seederFor, stepCost } from './particles.js';
import { routeBits, type SplittingPlan } from './plan.js';
import { Population, stepsPerChain } from './population.js';

/** The trials in one population of the size that the plan asks for. */
export function populationTrials(plan: SplittingPlan): number {
  return sum(plan.map(({ chains, levels }) => chains * levels.length));
}

/** Rough nanoseconds for one trial. */
export function splittingCost(link: Link, plan: SplittingPlan): number {
  const steps = plan.map(
    ({ chains, levels }) => chains * sum(levels.map(({ stride }) => stepsPerChain(stride))),
  );
  return (stepCost(link) * sum(steps)) / populationTrials(plan);
}

/** Gives independent, unbiased estimates of the error rate, which take `trials` trials in all. */
export type Splitter = (plan: SplittingPlan, trials: number, random: Random) => ErrorChances[];

export function splitterFor(link: Link): Splitter {
  const [decision, seed, routes] = [decisionOf(link), seederFor(link), routeBits(link).length];
  return (plan, trials, source) => {
    const random = new PooledRandom(source);
    // Two are the fewest whose scatter gives an interval.
    const populations = Math.max(2, Math.round(trials / populationTrials(plan)));
    const scale = trials / (populations * populationTrials(plan));
    let [due, dealt] = [0, 0];
    const deal = (chains: number): number => {
      const count = Math.max(1, Math.round((due += scale * chains)) - dealt);
      dealt += count;
      return count;
    };
    return range(populations).map(() => {
      const rates = { bit: 0, symbol: 0 };
      for (const { bit, fades, chains, levels } of plan) {
        const channel = new ImportanceFunction(inStratum(link, decision, fades), bit, Infinity);
        const population = new Population(channel, seed(bit, deal(chains), random));
        for (const { distance, stride } of levels) {
          if (distance !== null) population.descend(channel.at(distance), deal(chains), random);
          population.explore(stride, random);
        }
        const { bit: bits, symbol: symbols } = population.errorRates(random);
        rates.bit += bits / routes;
        rates.symbol += symbols / routes;
      }
      return rates;
    });
  };
}
