import { Random } from '../../math/random.js';
import type { Block } from '../greedy-packing.js';
import { Climber, type Problem } from './climber.js';
import { NO_SYMMETRY, symmetriesOf, type Symmetry } from './symmetries.js';

/** Steps in one round. A count, not a time, so every machine finds the same code. */
const EFFORT = 30_000_000;
/** A small grid needs fewer: this many for each cell and each pulse of the largest possible code. */
const EFFORT_PER_PAIR = 20_000;
/** How many symmetries each round tries: the most promising, and then the best of the round before. */
const ROUNDS = [32, 6, 2];

/**
 * The largest code found, of at most `mostWords`. Symmetries compete in rounds; then the winner's
 * code, and `start` too, climb on without any, which adds the words that lie in short orbits.
 */
export function searchCode(
  problem: Problem,
  mostWords: number,
  start: readonly Block[],
): readonly Block[] {
  const { wavelengths, slots, weight, kappa } = problem;
  const random = new Random('searched', wavelengths, slots, weight, kappa);
  const effort = Math.min(EFFORT, EFFORT_PER_PAIR * wavelengths * slots * mostWords * weight);
  let best = start;
  function climb(symmetry: Symmetry, from: readonly Block[], steps: number): readonly Block[] {
    if (best.length >= mostWords) return from;
    const code = new Climber(problem, symmetry, mostWords, random).climb(from, steps);
    if (code.length > best.length) best = code;
    return code;
  }

  const waste = ({ order }: Symmetry): number => (order === 1 ? -1 : mostWords % order);
  let entrants = symmetriesOf(problem, mostWords)
    .sort((a, b) => waste(a) - waste(b) || b.order - a.order)
    .map((symmetry) => ({ symmetry, code: [] as readonly Block[] }));
  for (const places of ROUNDS) {
    entrants = entrants.slice(0, places);
    for (const entrant of entrants) {
      entrant.code = climb(entrant.symmetry, entrant.code, effort / entrants.length);
    }
    entrants.sort((a, b) => b.code.length - a.code.length);
  }
  for (const code of [start, entrants[0]?.code ?? []]) climb(NO_SYMMETRY, code, effort);
  return best;
}
