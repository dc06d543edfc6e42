import type { Codeword, Grid, Pulse } from './code.js';
import type { Constraint } from './family.js';

/** Cells on one wavelength. In 3-D, each polarization of a chip counts as a slot of its own. */
function cellsPerWavelength({ polarizations, slots }: Grid): number {
  return polarizations * slots;
}

/** The "at most one" constraints, with their "exactly one" twins where the weight fills the grid. */
export function impliedConstraints(
  atMostOne: readonly Constraint[],
  grid: Grid,
  weight: number | null,
): Constraint[] {
  const constraints: Constraint[] = [];
  if (atMostOne.includes('AM-OPPW')) {
    if (weight === grid.wavelengths) constraints.push('OPPW');
    constraints.push('AM-OPPW');
  }
  if (atMostOne.includes('AM-OPPTS')) {
    if (weight === cellsPerWavelength(grid)) constraints.push('OPPTS');
    constraints.push('AM-OPPTS');
  }
  return constraints;
}

/** The constraints that every codeword meets. `weight` is null where the codewords' differ. */
export function constraintsMet(
  codewords: readonly Codeword[],
  grid: Grid,
  weight: number | null,
): Constraint[] {
  const neverRepeats = (place: (pulse: Pulse) => number): boolean =>
    codewords.every((codeword) => new Set(codeword.map(place)).size === codeword.length);
  const met: Constraint[] = [];
  if (neverRepeats(({ wavelength }) => wavelength)) met.push('AM-OPPW');
  if (neverRepeats(({ polarization, slot }) => 2 * slot + polarization)) met.push('AM-OPPTS');
  return impliedConstraints(met, grid, weight);
}
