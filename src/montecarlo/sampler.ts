import { maiBinWidth } from '../channel/kinds.js';
import type { Link } from '../channel/link.js';
import type { Method } from '../channel/method.js';
import { receiversOf } from '../channel/users.js';
import type { Random } from '../math/random.js';
import type { BatchSizes } from './batch-sizes.js';
import { TrialCounter, type Tally } from './tally.js';
import type { KernelLoader } from './wasm.js';

/** Plain sampling of one link. What it counts depends on its arguments alone. */
export interface Sampler {
  /** Counts `trials` independent decisions by one user's receiver. */
  sample(user: number, trials: number, random: Random, counter: TrialCounter): void;
}

/** Importance sampling of one receiver's errors on one value of its bit. */
export interface TiltedCase {
  /** One trial's likelihood ratio times its chance of an error. The mean is the error rate. */
  score(random: Random): number;
}

/** Importance sampling of one link. */
export interface TiltedSampler {
  /**
   * A rough error rate for this user and bit, which decides their share of the trials. It may be 0
   * only where an error is impossible.
   */
  roughRate(user: number, bit: 0 | 1): number;
  prepare(user: number, bit: 0 | 1): TiltedCase;
}

/** A row in a table of samplers, with its cost model. */
export interface SamplingMethod<Built> extends Method {
  build(link: Link, loadKernel: KernelLoader): Built;
  /** Rough nanoseconds for one trial. It sets the sizes of batches, by which saved progress is found. */
  trialCost(link: Link): number;
  /** Samplers take one receiver at a time. Some need this many trials to repay setting it up. */
  readonly leastPerUser?: number;
  /** Other sizes, for links on which `trialCost` is far out. */
  resize?(link: Link, sizes: BatchSizes): Partial<BatchSizes> | null;
  /** For importance sampling that is quicker than plain at higher rates than usual: up to which. */
  readonly paysBelow?: number;
}

/** Deals the trials out evenly among the watched users, from a random start so that none is favoured. */
export function samplePlainly(link: Link, sampler: Sampler, trials: number, random: Random): Tally {
  const receivers = receiversOf(link);
  const users = receivers.length;
  const counter = new TrialCounter(maiBinWidth(link), link.keying !== undefined);
  const start = random.below(users);
  for (let turn = 0; turn < Math.min(users, trials); turn++) {
    const share = Math.floor(trials / users) + (turn < trials % users ? 1 : 0);
    sampler.sample(receivers[(start + turn) % users], share, random, counter);
  }
  return counter.tally();
}
