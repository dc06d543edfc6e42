import type { Random } from '../math/random.js';
import { firstAbove, runningSums, sum } from '../math/sequences.js';
import type { TiltedSampler } from './sampler.js';
import { ScoreCounter, type ScoreTally } from './tally.js';

/** The part of the trials spread evenly, in case the rough rates are wrong. */
const EVEN_PART = 0.1;

/**
 * Runs independent importance-sampled trials. Each picks a user and a bit at random, biased towards
 * those that err most, and its score makes up for the bias.
 */
export function sampleTilted(
  receivers: readonly number[],
  sampler: TiltedSampler,
  trials: number,
  random: Random,
): { scored: number; scores: ScoreTally } {
  const cases = Array.from({ length: 2 * receivers.length }, (_, index) => {
    const [user, bit] = [receivers[index >> 1], (index & 1) as 0 | 1];
    return { user, bit, rate: sampler.roughRate(user, bit) };
  }).filter(({ rate }) => rate > 0);
  const totalRate = sum(cases.map(({ rate }) => rate));
  const shares = cases.map(
    ({ rate }) => EVEN_PART / cases.length + ((1 - EVEN_PART) * rate) / totalRate,
  );

  const counter = new ScoreCounter();
  dealAtRandom(shares, trials, random).forEach((count, index) => {
    if (count === 0) return;
    const tilted = sampler.prepare(cases[index].user, cases[index].bit);
    const correction = 1 / (2 * receivers.length * shares[index]);
    for (let trial = 0; trial < count; trial++) counter.count(tilted.score(random) * correction);
  });
  return { scored: counter.scored, scores: counter.tally() };
}

/** How many of `trials` independent picks fall on each share. */
function dealAtRandom(shares: readonly number[], trials: number, random: Random): number[] {
  const counts = shares.map(() => 0);
  if (shares.length === 0) return counts;
  const cumulative = runningSums(shares);
  for (let trial = 0; trial < trials; trial++) counts[pickFrom(cumulative, random)]++;
  return counts;
}

/** An index drawn in proportion to its step in a running sum. */
export function pickFrom(cumulative: Float64Array, random: Random): number {
  return firstAbove(cumulative, random.uniform() * cumulative[cumulative.length - 1]);
}
