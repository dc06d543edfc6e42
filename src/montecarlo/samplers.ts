import type { Link } from '../channel/link.js';
import { choose, chooseSurely, obstacleIn } from '../channel/method.js';
import { receiversOf } from '../channel/users.js';
import type { Random } from '../math/random.js';
import { sampleTilted } from './importance.js';
import { phaseSampling } from './phase/sampler.js';
import { phaseTilting } from './phase/tilted.js';
import { plainModelSampling } from './plain-model.js';
import { arrivalSampling } from './pulse/arrival-sampler.js';
import { cellSetSampling } from './pulse/cell-sets.js';
import { hitSampling } from './pulse/hit-sampler.js';
import { inverseCdfSampling } from './pulse/inverse-cdf.js';
import { overlapTilting } from './pulse/overlaps/tilted.js';
import { correlatorTilting } from './pulse/tilted-correlator.js';
import { limiterTilting } from './pulse/tilted-limiter.js';
import { samplePlainly, type Sampler, type SamplingMethod, type TiltedSampler } from './sampler.js';
import { spectralSampling } from './spectral/sampler.js';
import { spectralTilting } from './spectral/tilted.js';
import type { SplittingPlan } from './splitting/plan.js';
import { splitterFor } from './splitting/sampler.js';
import { ScoreCounter, type Tally } from './tally.js';
import type { KernelLoader } from './wasm.js';

export const PLAIN_SAMPLERS: readonly SamplingMethod<Sampler>[] = [
  inverseCdfSampling,
  cellSetSampling,
  hitSampling,
  arrivalSampling,
  phaseSampling,
  spectralSampling,
  plainModelSampling,
];

export const IMPORTANCE_SAMPLERS: readonly SamplingMethod<TiltedSampler>[] = [
  correlatorTilting,
  limiterTilting,
  overlapTilting,
  phaseTilting,
  spectralTilting,
];

export const SAMPLINGS = ['plain', 'importance', 'splitting'] as const;
export type Sampling = (typeof SAMPLINGS)[number];

/** Splitting takes the MAI's statistics from this many plain trials for each of its own. */
const MAI_TRIALS_PER_CHAIN = 1 / 8;

/** Runs batches of one link. A tally depends only on the arguments. */
export type BatchRunner = (trials: number, random: Random, plan?: SplittingPlan) => Tally;

/** Why importance sampling cannot serve the link, or null where it can. */
export function tiltObstacle(link: Link): string | null {
  if (choose(IMPORTANCE_SAMPLERS, link)) return null;
  return obstacleIn(IMPORTANCE_SAMPLERS, link, 'importance sampler');
}

export function batchRunner(link: Link, sampling: Sampling, loadKernel: KernelLoader): BatchRunner {
  const sampler = chooseSurely(PLAIN_SAMPLERS, link).build(link, loadKernel);
  const plain: BatchRunner = (trials, random) => samplePlainly(link, sampler, trials, random);
  if (sampling === 'plain') return plain;
  if (sampling === 'splitting') {
    const split = splitterFor(link);
    return (trials, random, plan = []) => {
      const rates = split(plan, trials, random);
      const [bits, symbols] = (['bit', 'symbol'] as const).map((key) => {
        const counter = new ScoreCounter();
        for (const rate of rates) counter.count(rate[key]);
        return { errors: counter.scored, scores: counter.tally() };
      });
      const { mai } = plain(Math.ceil(trials * MAI_TRIALS_PER_CHAIN), random);
      return {
        trials,
        ...bits,
        populations: rates.length,
        mai,
        ...(link.keying && { symbols }),
      };
    };
  }
  const tilted = chooseSurely(IMPORTANCE_SAMPLERS, link).build(link, loadKernel);
  return (trials, random) => {
    const { scored, scores } = sampleTilted(receiversOf(link), tilted, trials, random);
    // The MAI's statistics come from as many untilted trials, so they describe the real channel.
    return { trials, errors: scored, scores, mai: plain(trials, random).mai };
  };
}
