import { weightOf, type Link } from '../channel/link.js';
import { sizeOf } from '../codes/code.js';
import type { Random } from '../math/random.js';
import { lightsWholeCells, MOST_MASK_CELLS } from '../theory/pulse/lit-cells.js';
import { sampleTilted } from './importance.js';
import { phaseSampler } from './phase/sampler.js';
import { phaseTiltedSampler, phaseTiltObstacle } from './phase/tilted.js';
import { CellSetSampler, cellSetsServe } from './pulse/cell-sets.js';
import { MeetingSampler } from './pulse/meetings.js';
import { StaircaseSampler, staircaseServes } from './pulse/staircase.js';
import { TiltedCorrelator } from './pulse/tilted-correlator.js';
import { TiltedLimiter } from './pulse/tilted-limiter.js';
import { overlapsServe, TiltedOverlaps } from './pulse/overlaps/tilted.js';
import { samplePlainly, type Sampler, type TiltedSampler } from './sampler.js';
import type { Tally } from './tally.js';
import type { KernelLoader } from './wasm.js';

export type Sampling = 'plain' | 'importance';

/** Runs batches of one link. A tally depends only on the arguments. */
export type BatchRunner = (trials: number, random: Random) => Tally;

/** The fastest plain sampler that serves the link. */
function plainSampler(link: Link, loadKernel: KernelLoader): Sampler {
  if (link.kind === 'phase') return phaseSampler(link, loadKernel);
  if (staircaseServes(link)) return new StaircaseSampler(link, loadKernel);
  if (cellSetsServe(link)) return new CellSetSampler(link, loadKernel);
  return new MeetingSampler(link);
}

/** Why importance sampling cannot serve the link, or null where it can. */
export function tiltObstacle(link: Link): string | null {
  if (link.kind === 'phase') return phaseTiltObstacle(link);
  if (link.beatNoise) return 'it does not cover beat noise';
  if (link.receiver === 'correlator') return null;
  if (!lightsWholeCells(link) && !overlapsServe(link)) {
    return `for the ${link.receiver} receiver it needs asynchronous or whole-chip delays, equal powers and full extinction`;
  }
  if (weightOf(link) > MOST_MASK_CELLS) {
    return `for the ${link.receiver} receiver it needs a weight of ${MOST_MASK_CELLS} or less`;
  }
  if (link.receiver === 'and' && link.threshold > weightOf(link)) {
    return 'for the and receiver it needs a threshold no higher than the weight';
  }
  return null;
}

function tiltedSampler(link: Link): TiltedSampler {
  if (link.kind === 'phase') return phaseTiltedSampler(link);
  if (link.receiver === 'correlator') return new TiltedCorrelator(link);
  return lightsWholeCells(link) ? new TiltedLimiter(link) : new TiltedOverlaps(link);
}

export function batchRunner(link: Link, sampling: Sampling, loadKernel: KernelLoader): BatchRunner {
  const sampler = plainSampler(link, loadKernel);
  const plain: BatchRunner = (trials, random) => samplePlainly(link, sampler, trials, random);
  if (sampling === 'plain') return plain;
  const tilted = tiltedSampler(link);
  return (trials, random) => {
    const { scored, scores } = sampleTilted(sizeOf(link.code), tilted, trials, random);
    // The MAI's statistics come from as many untilted trials, so they describe the real channel.
    return { trials, errors: scored, scores, mai: plain(trials, random).mai };
  };
}
