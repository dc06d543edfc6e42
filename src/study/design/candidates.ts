import { tightestBound } from '../../codes/bounds.js';
import { admissibleCodes, construct, type GridParameters } from '../../codes/catalogue.js';
import type { PulseConstruction } from '../../codes/family.js';
import { LIMITS } from '../../limits.js';
import { sum } from '../../math/sequences.js';
import type { CodeEntry } from '../../scenario/schema.js';
import type { Search } from './specification.js';

/** A code within the budget, of which nothing has been built or searched for. */
export interface Candidate {
  readonly entry: CodeEntry;
  readonly construction: PulseConstruction;
  /** Its size is no larger. */
  readonly mostWords: bigint;
  /** Roughly what share of the search lies before it. */
  readonly fraction: number;
}

const PASSES = [
  { kappas: [1, 1], work: 1 },
  { kappas: [2, Infinity], work: 6 },
];

/** About how many codes a grid has, up to a factor. */
function richness(wavelengths: number, slots: number): number {
  return Math.min(wavelengths, slots) ** 2;
}

function totalRichness(wavelengths: number, slots: number): number {
  let total = 0;
  for (let side = 1; side <= Math.min(wavelengths, slots); side++) {
    total += (wavelengths + slots - 2 * side + 1) * richness(side, side);
  }
  return total;
}

/**
 * The order sets the bar early. Codes with κ = 1 on the largest grids carry the most users, and so
 * fill the ranking; then each grid's largest codes hold the smaller ones to their count of users.
 */
export function* candidatesOf(search: Search): Generator<Candidate> {
  const { specification } = search;
  const passes = PASSES.filter(({ kappas }) => kappas[0] <= (specification.maxKappa ?? Infinity));
  const total =
    totalRichness(specification.wavelengths, specification.slots) *
    sum(passes.map(({ work }) => work));
  let done = 0;
  for (const { kappas, work } of passes) {
    for (let wavelengths = specification.wavelengths; wavelengths >= 1; wavelengths--) {
      for (let slots = specification.slots; slots >= 1; slots--) {
        const grid = { wavelengths, slots, polarizations: specification.polarizations };
        const codes = [...codesOn(grid, kappas, search)];
        codes.sort((a, b) => Number(b.mostWords - a.mostWords));
        const share = work * richness(wavelengths, slots);
        for (const [index, code] of codes.entries()) {
          yield { ...code, fraction: (done + (share * index) / codes.length) / total };
        }
        done += share;
      }
    }
  }
}

function* codesOn(
  grid: GridParameters,
  [least, most]: readonly number[],
  { specification, families }: Search,
): Generator<Omit<Candidate, 'fraction'>> {
  for (const { family, parameters } of admissibleCodes(grid, families)) {
    const { weight = 0, kappa = 0 } = parameters;
    if (kappa < least || kappa > Math.min(most, specification.maxKappa ?? most)) continue;
    if (weight > LIMITS.weight) continue;
    const construction = construct(family, parameters) as PulseConstruction;
    const mostWords = tightestBound({ ...grid, weight, kappa }, construction.constraints).size;
    yield { entry: { family, ...grid, weight, kappa }, construction, mostWords };
  }
}
