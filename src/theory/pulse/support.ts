import { Detector, TIE_TOLERANCE } from '../../channel/detector.js';
import { weightOf, type PulseLink } from '../../channel/link.js';
import { bitPower, PowerSpread, spreadOf } from '../../channel/power.js';
import { sumsLinearly } from '../../channel/pulse/optics.js';
import {
  jitterOf,
  DistributionCache,
  offsetKinks,
  sumOver,
  type InterfererSet,
} from './interference.js';
import { largestMai, type Piecewise } from './piecewise.js';
import { delaysOf, type Delays } from './pair-distribution.js';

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

export function isSafe(link: PulseLink, support: Support): boolean {
  return !mayErr(link, support, 0) && !mayErr(link, support, 1);
}

/**
 * Whether no receiver can err under jitter. Between the own offsets at which a delay's range
 * kinks, the most MAI is convex and the least concave, so the extremes lie at the kinks. A point
 * between them shows whether an extreme has a probability of its own.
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
    return isSafe(link, supportOf(distributions, [own], spreadOf(link))[0]);
  };
  const widest = Math.min(2 * jitter, link.code.slots);
  const kinks = widest < link.code.slots ? offsetKinks(jitter) : [0];
  const offsets = [...kinks.slice(1).map((end, index) => (end + kinks[index]) / 2), ...kinks];
  return link.code.codewords.every(
    (_, user) =>
      // All delays at once settle most users at a stroke.
      safeAt(user, { from: -widest, to: widest }) ||
      offsets.every((offset) => safeAt(user, delaysOf(link.offsets, user, user, offset))),
  );
}

/** False only where `bit` is sure to be decided rightly. */
export function mayErr(
  link: PulseLink,
  { least, most, mostOccurs }: Support,
  bit: number,
): boolean {
  if (link.beatNoise || new Detector(link).noisy) return true;
  const margin = link.threshold - weightOf(link) * bitPower(link, bit);
  if (bit === 1) return margin - (sumsLinearly(link) ? least : 0) > TIE_TOLERANCE;
  // No receiver makes more of the MAI than the correlator does.
  return most - margin > (mostOccurs ? -TIE_TOLERANCE : TIE_TOLERANCE);
}
