import type { SpectralCode } from '../code.js';
import { checkCount } from '../parameters.js';
import { overlapsOf } from './overlaps.js';

export interface SpectralVerification {
  readonly bins: number;
  readonly size: number;
  /** null where the words differ in weight. */
  readonly weight: number | null;
  /** The fewest and the most bins that two words share. */
  readonly minCrossCorrelation: number;
  readonly maxCrossCorrelation: number;
  /** Two words, from 0, that share the most; null where none share any. */
  readonly closestWords: readonly [number, number] | null;
  /** The fewest bins that any word has to itself. */
  readonly minOwnBins: number;
  /** The detections that remove every other user's mean light when all the words are active. */
  readonly detections: readonly ('complementary' | 'direct')[];
  /** The limit that the code was checked against, if any. */
  readonly kappa: number | null;
  /** Why the code cannot be simulated, or passes that limit. */
  readonly violations: readonly string[];
}

/** Measures a spectral-amplitude code. Its words are never shifted, so only in-phase overlaps count. */
export function verifySpectralCode(code: SpectralCode, kappa?: number): SpectralVerification {
  if (kappa !== undefined && kappa !== 0) checkCount('kappa', kappa);
  const { bins, words } = code;
  const { least, most, closest, ownBins } = overlapsOf(code);
  const weight = words[0].length;
  const odd = words.findIndex(({ length }) => length !== weight);
  const violations: string[] = [];
  if (closest !== null && (most > (kappa ?? Infinity) || (odd < 0 && most === weight))) {
    violations.push(`words ${closest.join(' and ')} share ${most} bin${most === 1 ? '' : 's'}`);
  }
  if (odd >= 0) {
    violations.push(`word ${odd} has weight ${words[odd].length}, but word 0 has ${weight}`);
  }
  const minOwnBins = ownBins.reduce((a, b) => Math.min(a, b));
  const cancels = least === most && words.every(({ length }) => length > most);
  return {
    bins,
    size: words.length,
    weight: odd < 0 ? weight : null,
    minCrossCorrelation: least,
    maxCrossCorrelation: most,
    closestWords: closest,
    minOwnBins,
    detections: [
      ...(cancels ? (['complementary'] as const) : []),
      ...(minOwnBins > 0 ? (['direct'] as const) : []),
    ],
    kappa: kappa ?? null,
    violations,
  };
}
