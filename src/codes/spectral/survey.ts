import { describeCode, type DescribedCode } from '../build.js';
import { familyNamed } from '../catalogue.js';
import { checkCount, checkParameters, PARAMETERS_OF } from '../parameters.js';
import { SPECTRAL_FAMILIES } from './catalogue.js';

export interface SpectralListOptions {
  readonly bins: number;
  readonly weight?: number;
  readonly kappa?: number;
  readonly families?: readonly string[];
}

/** Every spectral-amplitude code of two words or more on exactly this many bins. */
export function listSpectralCodes({ families, ...wanted }: SpectralListOptions): DescribedCode[] {
  checkParameters('a list of spectral-amplitude codes', wanted, PARAMETERS_OF.spectral);
  const bins = checkCount('bins', wanted.bins);
  const named = families?.map((name) =>
    familyNamed(name, SPECTRAL_FAMILIES, 'only spectral families have bins'),
  );
  return SPECTRAL_FAMILIES.filter((family) => named?.includes(family) ?? true).flatMap((family) =>
    family
      .weightsFor(bins)
      .filter((weight) => weight === (wanted.weight ?? weight))
      .map((weight) => family.construct({ bins, weight }))
      .filter(({ size, kappa }) => size > 1n && kappa === (wanted.kappa ?? kappa))
      .map(describeCode),
  );
}
