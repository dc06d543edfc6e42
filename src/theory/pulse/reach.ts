import { Detector, TIE_TOLERANCE } from '../../channel/detector.js';
import { bitPower, weightOf, type PulseLink } from '../../channel/link.js';
import { jitterOf, LawBook, sumOver, type Crowd } from './interference.js';
import { mostLight, powerAt, type LightLaw } from './light-law.js';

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

/** Under jitter: a reach for each user that holds whatever its own offset is. */
export function jitterReach(link: PulseLink): Reach[] {
  const book = new LawBook(link);
  const widest = Math.min(2 * jitterOf(link), link.code.slots);
  const crowds = link.code.codewords.map((_, user) =>
    book.crowdAt(user, { from: -widest, to: widest }),
  );
  return reachOf(book.laws, crowds, link.powerSpreadDb);
}

/** False only where `bit` is sure to be decided rightly. */
export function mayErr(link: PulseLink, { least, most, mostOccurs }: Reach, bit: number): boolean {
  if (link.beatNoise || new Detector(link).noisy) return true;
  const margin = link.threshold - weightOf(link) * bitPower(link, bit);
  if (bit === 1) return margin - (link.receiver === 'correlator' ? least : 0) > TIE_TOLERANCE;
  // No receiver makes more of the light than the correlator does.
  return most - margin > (mostOccurs ? -TIE_TOLERANCE : TIE_TOLERANCE);
}
