// What each receiver makes of the bins: y = Σ g_i·E_i.
import { isBalanced, overlapsOf } from '../../codes/spectral/overlaps.js';
import { oncePer } from '../../math/memoize.js';
import { range } from '../../math/sequences.js';
import type { SpectralLink } from '../link.js';
import { receiversOf } from '../users.js';

export const DETECTIONS = ['auto', 'complementary', 'direct'] as const;
export type Detection = (typeof DETECTIONS)[number];

/** For a detection that papers name, and that is none of ours. */
export function detectionAdvice(asked: unknown): string | undefined {
  if (typeof asked !== 'string' || !/^and\b/i.test(asked)) return undefined;
  return 'what papers call AND subtraction has the gains of direct detection, with more shot noise. Use detection: direct.';
}

/** The detection that the link asks for, or that `auto` stands for with its words. */
export function detectionOf({ detection, code }: SpectralLink): Exclude<Detection, 'auto'> {
  if (detection !== 'auto') return detection;
  return isBalanced(code) ? 'complementary' : 'direct';
}

/** The gain g of each bin at this user's receiver. */
export function gainsOf(link: SpectralLink, user: number): Float64Array {
  const { holders, most } = overlapsOf(link.code);
  const word = link.code.words[user];
  const gains = new Float64Array(link.code.bins);
  const isDirect = detectionOf(link) === 'direct';
  if (!isDirect && most > 0) gains.fill(-most / (word.length - most));
  for (const bin of word) gains[bin] = isDirect && holders[bin].length > 1 ? 0 : 1;
  return gains;
}

/** The mean output for this user's own 1: Σ g over its word's bins. */
export function signalOf(link: SpectralLink, user: number): number {
  const { code } = link;
  return detectionOf(link) === 'direct' ? overlapsOf(code).ownBins[user] : code.words[user].length;
}

export const leastSignalOf = oncePer((link: SpectralLink) =>
  Math.min(...receiversOf(link).map((user) => signalOf(link, user))),
);

/**
 * How far this user's threshold lies above the link's. Direct detection can leave some users more
 * bins than others, and `nominal` is half of each one's own signal.
 */
export function thresholdRise(link: SpectralLink, user: number): number {
  return (signalOf(link, user) - leastSignalOf(link)) / 2;
}

/** Whether other users light any bin that has a gain. If one does, all do. */
export function hearsOthers(link: SpectralLink): boolean {
  return detectionOf(link) === 'complementary' && overlapsOf(link.code).most > 0;
}

/** The other users whose light reaches this user's photodiodes. */
export function heardBy(link: SpectralLink, user: number): number[] {
  return hearsOthers(link) ? range(link.code.words.length).filter((other) => other !== user) : [];
}
