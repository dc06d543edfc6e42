import { InputError } from '../../errors.js';
import { memoize } from '../../math/memoize.js';
import { range, take } from '../../math/sequences.js';
import { tightestBound } from '../bounds.js';
import { pulseAt, type Codeword } from '../code.js';
import type { PulseConstruction, PulseFamily } from '../family.js';
import { sorted } from '../greedy-packing.js';
import { listed, type Indexed } from '../indexed.js';
import { searchCode } from '../search/best-code.js';
import type { Problem } from '../search/climber.js';
import { chosenWeight, everyKappa, everyWeight, kappaBelow, pulseFamily } from './parts.js';

/** What the search can hold in memory: cells of the grid, words, and words × slots. */
const MOST = { cells: 2 ** 24, words: 50_000, shifts: 2 ** 25 };

/** The largest code of these families on the grid, with this weight and no larger κ. */
function largestBuilt(
  families: readonly PulseFamily[],
  problem: Problem,
): PulseConstruction | null {
  let best: PulseConstruction | null = null;
  for (const family of families) {
    for (const below of range(problem.kappa)) {
      try {
        const code = family.construct({ ...problem, kappa: problem.kappa - below });
        if (code.size > (best?.size ?? 0n)) best = code;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }
  }
  return best;
}

function bestCode(families: readonly PulseFamily[], problem: Problem): Indexed<Codeword> {
  const { slots } = problem;
  const built = largestBuilt(families, problem);
  const bound = Number(tightestBound(problem, []).size);
  const mostWords = Math.min(bound, MOST.words, Math.floor(MOST.shifts / slots));
  const wavelengths = Math.min(problem.wavelengths, Math.floor(MOST.cells / slots));
  if (built !== null && (built.size >= mostWords || wavelengths < problem.wavelengths)) {
    return { size: built.size, at: (index) => take(built.list(index), 1)[0] };
  }
  const start = [...(built?.list() ?? [])].map((word) =>
    word.map(({ wavelength, slot }) => wavelength * slots + slot),
  );
  return listed(
    searchCode({ ...problem, wavelengths }, mostWords, start).map((cells) =>
      sorted(cells).map((cell) => pulseAt(Math.floor(cell / slots), cell % slots)),
    ),
  );
}

/** The best code that a seeded search finds, which is never smaller than one of `families`. */
export function searchedFamily(families: readonly PulseFamily[]): PulseFamily {
  const wordsOf = memoize(
    (wavelengths: number, slots: number, weight: number, kappa: number) =>
      bestCode(families, { wavelengths, slots, weight, kappa }),
    64,
  );
  return pulseFamily({
    name: 'searched',
    conditions: 'any grid, κ < ω < Λ·T; Λ = 1 unless given',
    constraints: [],
    shapes: (wavelengths, slots) => everyWeight(wavelengths * slots - 1, everyKappa),
    settle(need) {
      const wavelengths = need.has('wavelengths') ? need.required('wavelengths') : 1;
      const slots = need.required('slots');
      const rule = 'one less than wavelengths × slots';
      const weight = chosenWeight(need, 2, wavelengths * slots - 1, rule);
      const kappa = kappaBelow(need, weight);
      const words = (): Indexed<Codeword> => wordsOf(wavelengths, slots, weight, kappa);
      return { wavelengths, slots, weight, kappa, words };
    },
  });
}
