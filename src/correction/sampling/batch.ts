// A batch of independent estimates of the rates after decoding, or of the outage.
import type { Link } from '../../channel/link.js';
import { PooledRandom } from '../../math/pooled-random.js';
import type { Random } from '../../math/random.js';
import { range, sum } from '../../math/sequences.js';
import { mergeTallies, ScoreCounter, TrialCounter, type Tally } from '../../montecarlo/tally.js';
import type { Correction } from '../block-code.js';
import type { HeldPlan } from './ladders.js';
import { OutageSampler } from './outages.js';
import { HeldLink } from './slow-state.js';
import { WordSampler } from './words.js';

export type HeldQuestion = { readonly correction: Correction } | { readonly outageBer: number };

/** How a question is to be simulated. It is plain JSON. */
export interface HeldSampling {
  readonly question: HeldQuestion;
  /** Without one, slow states are taken as they come. */
  readonly plan?: HeldPlan;
  /** Rough symbols that one estimate puts through a receiver. They are its trials. */
  readonly cost: number;
  /** Whether the pilot found nothing to count. */
  readonly isHopeless?: boolean;
}

/** Its scores are of the bit error rate after decoding, with words in `symbols`, or of the outage. */
export interface HeldTally extends Tally {
  /** The sum of the estimates of the outage's curve. */
  readonly curve?: readonly number[];
}

function samplerFor(link: Link, question: HeldQuestion): WordSampler | OutageSampler {
  const held = new HeldLink(link);
  return 'correction' in question
    ? new WordSampler(held, question.correction)
    : new OutageSampler(held, question.outageBer);
}

export function planHeld(
  link: Link,
  question: HeldQuestion,
  isPlain: boolean,
  random: Random,
): HeldSampling {
  const sampler = samplerFor(link, question);
  const plan = isPlain ? undefined : sampler.plan(new PooledRandom(random));
  const cost = sampler.trialsOf(plan ?? undefined);
  return { question, cost, ...(plan === null ? { isHopeless: true } : plan && { plan }) };
}

export function runHeld(
  link: Link,
  { question, plan, cost }: HeldSampling,
  trials: number,
  source: Random,
): HeldTally {
  const [sampler, random] = [samplerFor(link, question), new PooledRandom(source)];
  // Two are the fewest whose scatter gives an interval.
  const populations = Math.max(2, Math.round(trials / cost));
  const common = { trials, populations, mai: new TrialCounter(1).tally().mai };
  if (sampler instanceof WordSampler) {
    const rates = range(populations).map(() => sampler.estimate(plan, random));
    const symbols = scoresOf(rates.map(({ wordErrorRate }) => wordErrorRate));
    return { ...common, ...scoresOf(rates.map(({ ber }) => ber)), symbols };
  }
  const rows = range(populations).map(() => sampler.estimate(plan, random));
  const [outages, ...curve] = rows[0].map((_, column) => rows.map((row) => row[column]));
  return { ...common, ...scoresOf(outages), curve: curve.map(sum) };
}

function scoresOf(estimates: readonly number[]): Pick<Tally, 'errors' | 'scores'> {
  const counter = new ScoreCounter();
  for (const estimate of estimates) counter.count(estimate);
  return { errors: counter.scored, scores: counter.tally() };
}

export function mergeHeldTallies(a: HeldTally, b: HeldTally): HeldTally {
  const curve = a.curve?.map((total, place) => total + b.curve![place]);
  return { ...mergeTallies(a, b), ...(curve && { curve }) };
}
