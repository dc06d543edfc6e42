import { detectorOf } from '../../../channel/kinds.js';
import { TIE_TOLERANCE } from '../../../channel/ties.js';
import type { PulseLink } from '../../../channel/link.js';
import { bitPower, PowerSpread, spreadOf } from '../../../channel/path/power.js';
import { leastRise } from '../../../channel/pulse/optics.js';
import { signalOf } from '../../../channel/pulse/skew.js';
import { receiversOf } from '../../../channel/users.js';
import { sum } from '../../../math/sequences.js';
import {
  jitterOf,
  DistributionCache,
  offsetKinks,
  sumOver,
  type InterfererSet,
} from './interference.js';
import { intersymbolOf } from './own-light.js';
import { largestMai, type Piecewise } from '../pairs/piecewise.js';
import { delaysOf, type Delays } from '../pairs/pair-distribution.js';

/** The extremes of the MAI at one receiver. */
export interface Support {
  readonly least: number;
  readonly most: number;
  /** Whether `most` has a probability of its own, rather than being only approached. */
  readonly mostOccurs: boolean;
}

export function supportOf(
  distributions: readonly Piecewise[],
  interfererSets: readonly InterfererSet[],
  spread: PowerSpread,
): Support[] {
  const least = distributions.map((distribution) => distribution[0].low * spread.powerAt(0));
  const most = distributions.map((distribution) => largestMai(distribution) * spread.powerAt(1));
  const occurs = distributions.map(
    (distribution, index) =>
      most[index] === 0 ||
      (spread.isNone && distribution[distribution.length - 1].low === most[index]),
  );
  return interfererSets.map((interferers) => ({
    least: sumOver(interferers, least),
    most: sumOver(interferers, most),
    mostOccurs: interferers.distributions.every((distribution) => occurs[distribution]),
  }));
}

export function isSafe(link: PulseLink, user: number, support: Support): boolean {
  return !mayErr(link, user, support, 0) && !mayErr(link, user, support, 1);
}

/**
 * Whether no receiver can err under jitter. Between the own offsets at which a delay's range
 * kinks, the most MAI is convex and the least concave, so the extremes lie at the kinks. A point
 * between them shows whether an extreme has a probability of its own. Skew moves the kinks, so
 * under it only all delays at once prove anything.
 */
export function isSafeUnderJitter(link: PulseLink): boolean {
  const cache = new DistributionCache(link);
  const jitter = jitterOf(link);
  const safeAt = (user: number, delays: Delays): boolean => {
    const interferers = cache.interferersAt(user, delays);
    const distributions = Array.from(
      interferers.distributions,
      (distribution) => cache.distributions[distribution],
    );
    const own = {
      distributions: interferers.distributions.map((_, index) => index),
      counts: interferers.counts,
    };
    return isSafe(link, user, supportOf(distributions, [own], spreadOf(link))[0]);
  };
  const widest = Math.min(2 * jitter, link.code.slots);
  const kinks = widest < link.code.slots ? offsetKinks(jitter) : [0];
  const offsets = [...kinks.slice(1).map((end, index) => (end + kinks[index]) / 2), ...kinks];
  return receiversOf(link).every(
    (user) =>
      // All delays at once settle most users at a stroke.
      safeAt(user, { from: -widest, to: widest }) ||
      (!link.skew &&
        offsets.every((offset) => safeAt(user, delaysOf(link.offsets, user, user, offset)))),
  );
}

/** False only where `user`'s receiver is sure to decide `bit` rightly. */
export function mayErr(link: PulseLink, user: number, mai: Support, bit: number): boolean {
  if (link.beatNoise || detectorOf(link).noisy) return true;
  // Light that fades with the threshold decides as if neither did.
  const { fading } = link;
  if (fading && !(fading.tracking && (fading.shared || mai.most === 0))) return true;
  const ownBits = intersymbolOf(link, user);
  const least = mai.least + sum(ownBits.map(([{ low }]) => low));
  const most = mai.most + sum(ownBits.map(largestMai));
  const margin = link.threshold - signalOf(link, user) * bitPower(link, bit);
  if (bit === 1) return margin - leastRise(link, least) > TIE_TOLERANCE;
  // No receiver makes more of the MAI than the correlator does.
  return most - margin > (mai.mostOccurs ? -TIE_TOLERANCE : TIE_TOLERANCE);
}
