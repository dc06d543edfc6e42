// Slow states with a bias towards the bad ones. A ladder is a descent with K witnesses. At some of
// its rungs, particles send a whole hold of N symbols, their witnesses among them. Such a hold is
// U/Z times as likely as on the real channel, where U is the mean of Π g over all sets of K of its
// symbols, and Z is the rung's mass. U is known exactly, so any score of the hold is weighted without
// bias. The rungs are combined by the balance heuristic: a hold's weight is 1/Σ (holds sent)·U/Z.
import type { Decision } from '../../channel/decision/decision.js';
import { exp } from '../../math/portable.js';
import type { Random } from '../../math/random.js';
import { range, sum } from '../../math/sequences.js';
import type { Level } from '../../montecarlo/splitting/descent.js';
import { inStratum, type Fades } from '../../montecarlo/splitting/fade-strata.js';
import { ImportanceFunction } from '../../montecarlo/splitting/importance-function.js';
import { Population } from '../../montecarlo/splitting/population.js';
import type { SymbolReading } from './receiver.js';
import type { HeldLink, SlowState } from './slow-state.js';
import { jointly, WitnessedState } from './witnesses.js';

export interface Rung extends Level {
  /** The pilot's estimate. An error in it costs precision, and brings no bias. */
  readonly mass: number;
  /** The mean number of holds that a population sends from here. */
  readonly holds: number;
}

/** One way to err: on one value of the bit and, where the fade is tracked, in deep or shallow ones. */
export interface Route {
  readonly bit: 0 | 1;
  readonly fades?: Fades;
}

export interface Ladder extends Route {
  readonly witnesses: number;
  readonly chains: number;
  readonly rungs: readonly Rung[];
}

/** What a pilot run settles. It is plain JSON. */
export interface HeldPlan {
  /** The mean number of holds that are sent over slow states as they come. */
  readonly plainHolds: number;
  readonly ladders: readonly Ladder[];
}

/** What is to be found of each hold. */
export interface Goal<Score> {
  /** N, the keyed symbols in a hold. */
  readonly frames: number;
  score(readings: readonly SymbolReading[], state: SlowState, random: Random): Score;
}

/** Σ weight·score is an unbiased estimate of the mean score on the real channel. */
export interface Weighted<Score> {
  readonly score: Score;
  readonly weight: number;
}

/** Receivers are evenly spaced from a random start, so each has its fair share on average. */
export function drawStates(
  held: HeldLink,
  receivers: readonly number[],
  count: number,
  random: Random,
): SlowState[] {
  return evenlyFrom(receivers, count, random).map((user) => held.draw(user, random));
}

export function evenlyFrom<Item>(items: readonly Item[], count: number, random: Random): Item[] {
  const start = random.uniform();
  return range(count).map((index) => items[Math.floor(((index + start) * items.length) / count)]);
}

export function decisionOn({ link, decision }: HeldLink, { fades }: Route): Decision {
  return jointly(inStratum(link, decision, fades));
}

export function seedsOf(
  held: HeldLink,
  receivers: readonly number[],
  { bit, witnesses, chains }: Omit<Ladder, 'rungs'>,
  random: Random,
): WitnessedState[] {
  return drawStates(held, receivers, chains, random).map((state) =>
    WitnessedState.draw(held, state, { bit, count: witnesses }, random),
  );
}

/** A hold with the particle's witnesses at random places, and fresh symbols in all the others. */
export function holdAround(
  held: HeldLink,
  { state, witnesses }: Pick<WitnessedState, 'state' | 'witnesses'>,
  frames: number,
  random: Random,
): SymbolReading[] {
  const readings = held.send(state, frames - witnesses.length, random);
  for (const { reading } of witnesses)
    readings.splice(random.below(readings.length + 1), 0, reading);
  return readings;
}

/** U/Z, for each rung that sends holds. */
export function likelihoodRatios(
  held: HeldLink,
  ladders: readonly Ladder[],
  readings: readonly SymbolReading[],
): number[] {
  return ladders.flatMap(({ bit, fades, witnesses, rungs }) => {
    const decision = inStratum(held.link, held.decision, fades);
    // Half of all bits are of the other value, and so cannot be witnesses.
    const [able, scale] = held.link.keying
      ? [readings, 1]
      : [readings.filter(({ symbol }) => symbol === bit), 2];
    return rungs
      .filter(({ holds }) => holds > 0)
      .map(({ distance, mass }) => {
        // The elementary symmetric sums of g, up to the K-th.
        const sums = new Float64Array(witnesses + 1).fill(1, 0, 1);
        for (const reading of able) {
          const g = scale * exp(decision.logNearness(reading, reading.symbol, distance!));
          for (let order = witnesses; order > 0; order--) sums[order] += g * sums[order - 1];
        }
        return sums[witnesses] / subsets(readings.length, witnesses) / mass;
      });
  });
}

export function subsets(items: number, size: number): number {
  return range(size).reduce((count, index) => (count * (items - index)) / (index + 1), 1);
}

/** One run of the plan. Two runs are independent. */
export function sampleHolds<Score>(
  held: HeldLink,
  { plainHolds, ladders }: HeldPlan,
  goal: Goal<Score>,
  receivers: readonly number[],
  random: Random,
): Weighted<Score>[] {
  const counts = ladders.flatMap(({ rungs }) => rungs.map(({ holds }) => holds)).filter(Boolean);
  const countOf = (mean: number): number => Math.floor(mean + random.uniform());
  const found: Weighted<Score>[] = [];
  const send = (from: Pick<WitnessedState, 'state' | 'witnesses'>, massRatio: number): void => {
    const readings = holdAround(held, from, goal.frames, random);
    const ratios = likelihoodRatios(held, ladders, readings);
    const weight = massRatio / (plainHolds + sum(ratios.map((ratio, at) => ratio * counts[at])));
    found.push({ score: goal.score(readings, from.state, random), weight });
  };
  for (const user of evenlyFrom(receivers, countOf(plainHolds), random))
    send({ state: held.draw(user, random), witnesses: [] }, 1);
  for (const ladder of ladders) {
    const channel = new ImportanceFunction(decisionOn(held, ladder), ladder.bit, Infinity);
    const population = new Population(channel, seedsOf(held, receivers, ladder, random));
    for (const { distance, stride, mass, holds } of ladder.rungs) {
      if (distance !== null) population.descend(channel.at(distance), ladder.chains, random);
      if (population.mass === 0) break;
      population.explore(stride, random);
      for (const particle of evenlyFrom(population.samples, countOf(holds), random))
        send(particle as WitnessedState, population.mass / mass);
    }
  }
  return found;
}
