import type { DescribedCode } from '../../codes/build.js';
import type { SpectralVerification } from '../../codes/spectral/verify.js';
import { textTable } from '../text-table.js';
import { facts } from './text.js';

export function spectralListText(codes: readonly DescribedCode[]): string {
  if (codes.length === 0) {
    return 'No spectral-amplitude code fits. "ocdma codes families" shows the sizes that each has.';
  }
  return textTable(
    ['family', 'weight', 'most bins shared', 'size'],
    codes.map(({ family, weight, kappa, size }) => [family, String(weight), String(kappa), size]),
  );
}

export function spectralVerificationText(found: SpectralVerification): string {
  const { minCrossCorrelation: least, maxCrossCorrelation: most, detections, violations } = found;
  const measures = facts({
    bins: found.bins,
    size: found.size,
    weight: found.weight,
    'classes of user':
      found.classes?.map(({ weight, size }) => `${size} of weight ${weight}`).join(', ') ?? null,
    'bins that two words share':
      least === most ? most : `${least} to ${most} (words ${found.closestWords?.join(' and ')})`,
    "fewest bins of a word's own": found.minOwnBins,
  });
  const verdict =
    violations.length > 0
      ? `This is not a spectral-amplitude code${found.kappa === null ? '' : ` with kappa ${found.kappa}`}:`
      : detections.length > 0
        ? `With every word active, ${detections.join(' or ')} detection removes the other users.`
        : 'With every word active, neither complementary nor direct detection removes the other users.';
  return [measures, '', verdict, ...violations.map((violation) => `  ${violation}`)].join('\n');
}
