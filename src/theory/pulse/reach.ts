import { Detector, TIE_TOLERANCE } from '../../channel/detector.js';
import { bitPower, weightOf, type PulseLink } from '../../channel/link.js';
import { jitterOf, LawBook, offsetKinks, sumOver, type Crowd } from './interference.js';
import { mostLight, powerAt, type LightLaw } from './light-law.js';
import { delaysOf, type Delays } from './pair-law.js';

/** The extremes of the MAI at one receiver. */
export interface Reach {
  readonly least: number;
  readonly most: number;
  /** Whether `most` has a probability of its own, rather than being only approached. */
  readonly mostOccurs: boolean;
}

export function reachOf(
  laws: readonly LightLaw[],
  crowds: readonly Crowd[],
  spreadDb: number,
): Reach[] {
  const least = laws.map((law) => law[0].low * powerAt(0, spreadDb));
  const most = laws.map((law) => mostLight(law) * powerAt(1, spreadDb));
  const occurs = laws.map(
    (law, index) =>
      most[index] === 0 || (spreadDb === 0 && law[law.length - 1].low === most[index]),
  );
  return crowds.map((crowd) => ({
    least: sumOver(crowd, least),
    most: sumOver(crowd, most),
    mostOccurs: crowd.laws.every((law) => occurs[law]),
  }));
}

export function isSafe(link: PulseLink, reach: Reach): boolean {
  return !mayErr(link, reach, 0) && !mayErr(link, reach, 1);
}

/**
 * Whether no receiver can err under jitter. Between the own offsets at which a delay's range
 * kinks, the most light is convex and the least concave, so the extremes lie at the kinks. A point
 * between them shows whether an extreme has a probability of its own.
 */
export function isSafeUnderJitter(link: PulseLink): boolean {
  const book = new LawBook(link);
  const jitter = jitterOf(link);
  const safeAt = (user: number, delays: Delays): boolean => {
    const crowd = book.crowdAt(user, delays);
    const laws = Array.from(crowd.laws, (law) => book.laws[law]);
    const own = { laws: crowd.laws.map((_, index) => index), counts: crowd.counts };
    return isSafe(link, reachOf(laws, [own], link.powerSpreadDb)[0]);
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
export function mayErr(link: PulseLink, { least, most, mostOccurs }: Reach, bit: number): boolean {
  if (link.beatNoise || new Detector(link).noisy) return true;
  const margin = link.threshold - weightOf(link) * bitPower(link, bit);
  if (bit === 1) return margin - (link.receiver === 'correlator' ? least : 0) > TIE_TOLERANCE;
  // No receiver makes more of the light than the correlator does.
  return most - margin > (mostOccurs ? -TIE_TOLERANCE : TIE_TOLERANCE);
}
