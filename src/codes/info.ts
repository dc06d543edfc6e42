import { optimality, type Optimality } from './bounds.js';
import type { Constraint, Construction, Correlations } from './family.js';
import { codeKindOf, kindDescribedBy } from './kinds.js';

/** A code's parameters and size. What does not apply is null; sizes are decimal strings. */
export interface CodeInfo extends Optimality, Partial<Correlations> {
  readonly family: string;
  readonly wavelengths: number | null;
  readonly slots: number | null;
  readonly weight: number | null;
  readonly kappa: number | null;
  readonly polarizations: number | null;
  readonly modes: number | null;
  /** Only for a spectral-amplitude code. */
  readonly bins?: number;
  /** Whether each point of a scenario takes as many bins as its users need. */
  readonly growsWithUsers?: true;
  readonly size: string;
  readonly constraints: readonly Constraint[];
}

export function codeInfo(construction: Construction): CodeInfo {
  return {
    family: construction.family,
    wavelengths: null,
    slots: null,
    weight: null,
    kappa: null,
    polarizations: null,
    modes: null,
    size: String(construction.size),
    constraints: [],
    ...optimality(construction.size, null),
    ...codeKindOf(construction).infoOf(construction),
  };
}

/** Its name in tables and charts, such as "P1 7×13 κ=2". */
export function codeLabel(info: CodeInfo): string {
  return kindDescribedBy(info).label(info);
}
