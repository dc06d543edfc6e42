import { weightOf, type Link } from '../channel/link.js';
import { sizeOf } from '../codes/code.js';
import { jitterOf } from '../theory/pulse/interference.js';
import { cellSetsServe } from './pulse/cell-sets.js';
import { overlapsServe } from './pulse/overlaps/tilted.js';
import { staircaseServes } from './pulse/staircase.js';
import type { Sampling } from './samplers.js';

/** Trials in a point's first batch, and in one at full size. */
export interface BatchSizes {
  readonly first: number;
  readonly full: number;
}

/** A full batch takes about this long, so that a kill loses little. */
const BATCH_NANOSECONDS = 1.5e8;
const FIRST_BATCH = { plain: 2 ** 15, importance: 2 ** 12 };
const LEAST_TRIALS = 256;

/** Sizes decide where a stop rule is checked, so they come from a model and never from a clock. */
export function batchSizes(link: Link, sampling: Sampling): BatchSizes {
  const least = Math.max(LEAST_TRIALS, leastPerUser(link, sampling) * sizeOf(link.code));
  const full = Math.max(least, Math.round(BATCH_NANOSECONDS / trialCost(link, sampling)));
  return { first: Math.min(full, Math.max(least, FIRST_BATCH[sampling])), full };
}

/** Samplers take one receiver at a time. Some need this many trials to repay setting it up. */
function leastPerUser(link: Link, sampling: Sampling): number {
  if (link.kind === 'phase') return 0;
  if (sampling === 'plain') return staircaseServes(link) || cellSetsServe(link) ? LEAST_TRIALS : 0;
  return overlapsServe(link) ? 8 : 0;
}

/** A rough cost of one trial in nanoseconds. */
function trialCost(link: Link, sampling: Sampling): number {
  const users = sizeOf(link.code);
  if (link.kind === 'phase') return sampling === 'plain' ? 20 + 5 * users : 300 + 150 * users;
  if (sampling === 'importance') {
    if (link.receiver !== 'correlator') {
      return 300 + (overlapsServe(link) ? 100 : 10) * users * weightOf(link);
    }
    const jitter = jitterOf(link);
    const bands = 1 + 8 * link.powerSpreadDb;
    return (
      200 + users * (jitter === 0 ? 40 : 1000 * (1 + Math.min(jitter, weightOf(link))) * bands)
    );
  }
  const noise = link.noise === null ? 0 : 40;
  if (staircaseServes(link)) return 5 + noise + users / 2;
  return cellSetsServe(link) ? 5 + noise + users : 200 + users * (30 + weightOf(link));
}
