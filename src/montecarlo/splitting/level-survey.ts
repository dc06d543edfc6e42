// The distributions of the detectors' levels for a 0 and for a 1, far into the tails in which they
// meet. The samples of all a descent's levels together stand for the whole channel, so they give the
// error rate at any threshold.
import { chunk } from 'simple-statistics';
import { ThresholdDecision } from '../../channel/decision/threshold.js';
import { linkKindOf } from '../../channel/kinds.js';
import type { Link } from '../../channel/link.js';
import { userCount } from '../../channel/users.js';
import { PooledRandom } from '../../math/pooled-random.js';
import type { Random } from '../../math/random.js';
import { range, sum } from '../../math/sequences.js';
import type { SurveyOptions, ThresholdSurvey } from '../surveys.js';
import { Descent, LEAST_MASS, LOWEST_RATE } from './descent.js';
import { fadeStrata, FadeStratum, inStratum } from './fade-strata.js';
import type { Particle } from './particle.js';
import { seederFor, stepCost } from './particles.js';
import { PILOT_CHAINS } from './plan.js';
import { ThresholdRates, type WeightedReading } from './threshold-rates.js';

/** The descents end once what they have not explored is this share of the lowest rate. */
const UNEXPLORED = 0.01;
/** A threshold needs less care than a rate does. */
const PATIENCE = 2;
/** With fewer, the aimed survey now and then takes a dip that is twice as high as the lowest. */
const AIMED_CHAINS = 3 * PILOT_CHAINS;
/** A level's samples are thinned to this many, since each is tried at every threshold. */
const KEPT_PER_LEVEL = 128;
/** For a survey that only checks a threshold: its Metropolis steps times `stepCost`. */
const MOST_COST = 2e9;

/** A descent, with the chance of the bit and the senders that it stands for. */
interface Part {
  readonly chance: number;
  readonly descent: Descent;
}

/**
 * A descent with no threshold to aim at strides over the rarer ways to err, and cannot tell which
 * trials noise will carry across. So a second survey aims at the first one's choice.
 */
export function surveyLevels(
  link: Link,
  source: Random,
  { activeInterferers, leastGain }: SurveyOptions = {},
): ThresholdSurvey | null {
  const random = new PooledRandom(source);
  const mostSteps = leastGain === undefined ? Infinity : MOST_COST / stepCost(link);
  // A level takes each chain through its interferers a few times, and a survey has many levels.
  if (4 * PILOT_CHAINS * userCount(link) > mostSteps) return null;
  const seed = seederFor(link);
  const highest = highestThreshold(link, seed(1, PILOT_CHAINS, random, activeInterferers));
  const partsFor = (aims: readonly number[], chains: number): Part[] =>
    strataOf(activeInterferers).flatMap(({ chance, counts }) =>
      ([0, 1] as const).flatMap((bit) =>
        fadeStrata(link).map((fades) => {
          const decision = inStratum(link, new ThresholdDecision(link, aims[bit]), fades);
          const particles = seed(bit, chains, random, counts);
          return {
            chance: chance / 2,
            descent: new Descent(decision, bit, particles, random, PATIENCE),
          };
        }),
      ),
    );

  // At first each bit goes on until it meets the other.
  const first = new ThresholdRates(link, highest);
  const parts = partsFor([highest, first.step], PILOT_CHAINS);
  const stepsOf = (all: readonly Part[]): number =>
    sum(all.map(({ descent }) => descent.population.steps));
  for (const unexplored of descendAll(parts, first)) {
    if (leastGain === undefined) continue;
    const highestOwn = first.errorRateAt(link.threshold) + unexplored;
    const isSound = highestOwn < leastGain * Math.max(LOWEST_RATE, first.lowest);
    if (isSound || stepsOf(parts) > mostSteps) return null;
  }
  const [aim, aimed] = [first.optimalThreshold(), new ThresholdRates(link, highest)];
  const aimedParts = partsFor([aim, aim], AIMED_CHAINS);
  const descents = descendAll(aimedParts, aimed);
  while (!descents.next().done) if (stepsOf(aimedParts) > mostSteps) return first;
  return aimed;
}

/** The mean 1 is too high a threshold already. Over a deep fade a level can be anything, so it is capped. */
function highestThreshold(link: Link, ones: readonly Particle[]): number {
  const signal = linkKindOf(link).idealSignal(link);
  const levels = ones.map((one) => Math.min(levelOf(one), link.fading ? 4 * signal : Infinity));
  return Math.max(signal, sum(levels) / ones.length);
}

function levelOf({ levels, fade }: Pick<Particle, 'levels' | 'fade'>): number {
  return sum(levels) / (fade || 1);
}

/** Takes the part with the most left to explore down a level at a time, and yields the chance of all that is left. */
function* descendAll(parts: readonly Part[], rates: ThresholdRates): Generator<number> {
  const open = parts.map((part) => ({ ...part, left: part.chance }));
  while (open.length > 0) {
    const [part] = open.sort((a, b) => b.left - a.left);
    const { chance, descent } = part;
    const chances = descent.chances();
    part.left = chance * sum(chances.map(({ rest }) => rest));
    const isLast =
      descent.arrived ||
      descent.population.mass < LEAST_MASS ||
      part.left < UNEXPLORED * rates.lowest;
    rates.add(
      thinned(
        descent,
        chances.map(({ here, rest }) => chance * (isLast ? here + rest : here)),
      ),
    );
    if (isLast) open.shift();
    else descent.descend();
    yield sum(open.map(({ left }) => left));
  }
}

/** Some of the samples that have a weight, evenly spaced in the order of their levels. */
function thinned({ population }: Descent, weights: readonly number[]): WeightedReading[] {
  const { samples, level } = population;
  const levels = samples.map(levelOf);
  const order = range(samples.length)
    .filter((index) => weights[index] > 0)
    .sort((a, b) => levels[a] - levels[b]);
  const size = Math.ceil(order.length / KEPT_PER_LEVEL);
  return chunk(order, Math.max(1, size)).map((group) => {
    const sample = samples[group[group.length >> 1]];
    const counted = level.decision instanceof FadeStratum ? level.decision.shareOf(sample) : 1;
    const weight = counted * group.length * weights[group[group.length >> 1]];
    return { bit: level.bit, levels: sample.levels, fade: sample.fade, weight };
  });
}

/** The rare moments with the most senders make most errors, so they get populations of their own. */
function strataOf(distribution?: readonly number[]): { chance: number; counts?: number[] }[] {
  if (distribution === undefined) return [{ chance: 1 }];
  const strata = range(3).map(() => distribution.map(() => 0));
  let tail = 0;
  for (let count = distribution.length - 1; count >= 0; count--) {
    tail += distribution[count];
    strata[tail > 0.1 ? 0 : tail > 0.003 ? 1 : 2][count] = distribution[count];
  }
  return strata
    .map((counts) => ({ chance: sum(counts), counts }))
    .filter(({ chance }) => chance > 0);
}
