import type { SpectralCode } from '../code.js';
import { checkCount } from '../parameters.js';
import { isBalanced, overlapsOf } from './overlaps.js';

export interface SpectralVerification {
  readonly bins: number;
  readonly size: number;
  /** null where the words differ in weight. */
  readonly weight: number | null;
  /** Only where they differ: each weight, heaviest first, with its count of words. */
  readonly classes?: readonly { readonly weight: number; readonly size: number }[];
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

/** Why a word cannot be used, such as the first row of a full Hadamard matrix; null if all can. */
export function fullWordProblem({ bins, words }: SpectralCode): string | null {
  const full = words.findIndex(({ length }) => length === bins);
  if (full < 0 || words.length === 1) return null;
  return `word ${full} lights every bin, as the first row of a Hadamard matrix does, so nothing tells it from the rest. Remove it`;
}

/** Measures a spectral-amplitude code. Its words are never shifted, so only in-phase overlaps count. */
export function verifySpectralCode(code: SpectralCode, kappa?: number): SpectralVerification {
  if (kappa !== undefined) checkCount('kappa', kappa);
  const { bins, words } = code;
  const { least, most, lightest, heaviest, closest, ownBins } = overlapsOf(code);
  const weights = words.map(({ length }) => length);
  const classes = [...new Set(weights)]
    .sort((a, b) => b - a)
    .map((weight) => ({ weight, size: weights.filter((own) => own === weight).length }));
  const violations = [fullWordProblem(code) ?? []].flat();
  if (closest !== null && (most > (kappa ?? Infinity) || most === heaviest)) {
    violations.push(`words ${closest.join(' and ')} share ${most} bin${most === 1 ? '' : 's'}`);
  }
  const minOwnBins = ownBins.reduce((a, b) => Math.min(a, b));
  const cancels = isBalanced(code) && lightest > most;
  return {
    bins,
    size: words.length,
    ...(lightest === heaviest ? { weight: heaviest } : { weight: null, classes }),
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
