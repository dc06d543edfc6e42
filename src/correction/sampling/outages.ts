// The outage, on any link. A slow state's raw rate is estimated until it is clear on which side of
// the target it lies, so only those within about a quarter of the target can be put on the wrong one.
import { receiversOf } from '../../channel/users.js';
import { exp, log } from '../../math/portable.js';
import type { Random } from '../../math/random.js';
import { range, sum } from '../../math/sequences.js';
import { Descent } from '../../montecarlo/splitting/descent.js';
import { ImportanceFunction } from '../../montecarlo/splitting/importance-function.js';
import { routeBits } from '../../montecarlo/splitting/plan.js';
import { curveRates } from '../outage.js';
import { sampleHolds, type HeldPlan, type Weighted } from './ladders.js';
import { planFrom, survey, trialsOf, type PilotGoal } from './pilot.js';
import type { HeldLink, SlowState } from './slow-state.js';
import { jointly, WitnessedState } from './witnesses.js';
import { chancesOf } from './words.js';

/** A simulated curve starts this far below the target, and no lower rate is looked for. */
const CURVE_REACH = 10;
/** The symbols in one direct estimate, and the errors that they must hold at the target. */
const DIRECT = { least: 256, most: 4096, errors: 2 };
/** The standard deviation of ln(one estimate by splitting), at most. */
const ROUGHNESS = 0.7;
const MOST_ESTIMATES = 32;
const CHAINS = 12;
const PLAIN: HeldPlan = { plainHolds: 16, ladders: [] };

export function simulatedCurveRates(target: number): number[] {
  return curveRates(target / CURVE_REACH);
}

function drawsIn({ receiver, paths }: SlowState): number {
  return sum([receiver.own, ...paths].map(({ draws }) => draws));
}

export class OutageSampler implements PilotGoal<number> {
  readonly frames = 512;
  readonly mostWitnesses = 8;
  readonly countsMildHolds = false;

  constructor(
    private readonly held: HeldLink,
    private readonly target: number,
  ) {}

  /** The state's raw rate. The symbols that gave it its weight have no say in this. */
  score(_: unknown, state: SlowState, random: Random): number {
    const { target } = this;
    const isSteady = drawsIn(state) === 0;
    const isDirect = isSteady || target * DIRECT.most >= DIRECT.errors;
    if (!isDirect && this.worstSymbol(state, random) < target / CURVE_REACH) return 0;
    // A count of errors is as rough as its root. With no fast numbers, only the wanted bits vary.
    const wanted = isSteady ? 0 : Math.ceil(DIRECT.errors / target);
    const symbols = Math.min(DIRECT.most, Math.max(DIRECT.least, 4 * wanted));
    const roughness = isDirect ? 1 / Math.sqrt(symbols * (isSteady ? 1 : target)) : ROUGHNESS;
    for (let [count, total] = [1, 0]; ; count++) {
      total += isDirect ? this.direct(state, symbols, random) : this.bySplitting(state, random);
      const miss = Math.abs(log((total / target + 0.1) / count));
      if (count === MOST_ESTIMATES || miss > (3 * roughness) / Math.sqrt(count))
        return total / count;
    }
  }

  badness(rate: number): number {
    return Number(rate > this.target);
  }

  worths(holds: readonly Weighted<number>[]): number[] {
    return holds.map(({ score }) => this.badness(score));
  }

  /** As for words. */
  plan(random: Random): HeldPlan | undefined | null {
    const [common] = this.estimate({ ...PLAIN, plainHolds: 32 }, random);
    if (common > 0.05) return undefined;
    return planFrom(this.held, this, survey(this.held, this, random));
  }

  trialsOf(plan = PLAIN): number {
    return trialsOf(plan, DIRECT.most, this.held.users);
  }

  /** One estimate of the outage, followed by its curve. */
  estimate(plan = PLAIN, random: Random): number[] {
    const { held, target } = this;
    const holds = sampleHolds(held, plan, this, receiversOf(held.link), random);
    return [target, ...simulatedCurveRates(target)].map((rate) =>
      sum(holds.map(({ score, weight }) => (score > rate ? weight : 0))),
    );
  }

  private direct(state: SlowState, symbols: number, random: Random): number {
    const readings = this.held.send(state, symbols, random);
    return sum(chancesOf(this.held.decision, readings, random).map(({ bit }) => bit)) / symbols;
  }

  private seed(state: SlowState, bit: number, random: Random): WitnessedState {
    return WitnessedState.draw(this.held, state, { bit, count: 1, isFixed: true }, random);
  }

  /** A bound on the chance of an error in the worst symbol that a climb finds, and so on the rate. */
  private worstSymbol(state: SlowState, random: Random): number {
    const { link, decision } = this.held;
    const chances = routeBits(link).map((bit) => {
      let particle = this.seed(state, bit, random);
      const level = new ImportanceFunction(jointly(decision), bit, Infinity);
      const near = level.at(level.decision.reach(particle) / 100);
      particle = particle.walk(near, 40 * drawsIn(state), random) as WitnessedState;
      return near.logAt(particle);
    });
    return exp(Math.max(...chances));
  }

  private bySplitting(state: SlowState, random: Random): number {
    const { link, decision } = this.held;
    const rates = routeBits(link).map((bit) => {
      const seeds = range(CHAINS).map(() => this.seed(state, bit, random));
      const descent = new Descent(jointly(decision), bit, seeds, random, 2);
      const { population } = descent;
      while (!descent.arrived && population.mass > this.target / CURVE_REACH) descent.descend();
      return sum(population.errorShares().map((share) => share.bit));
    });
    return sum(rates) / rates.length;
  }
}
