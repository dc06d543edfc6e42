import { finiteField } from '../../math/field.js';
import { bigPower, digitsOf, isPrimePower } from '../../math/integers.js';
import { memoize } from '../../math/memoize.js';
import { evaluate } from '../../math/polynomials.js';
import { range } from '../../math/sequences.js';
import { greedyCode, shiftsOf, type Block } from '../greedy-packing.js';
import { chained, listed, mapped, numbers, paired, subsets, type Indexed } from '../indexed.js';
import { cyclicCode } from '../one-dimensional/best-code.js';
import { inversivePlane, placesOf, sumClass, triplePacking, wittDesign } from './designs.js';
import { LONGEST_TABLED, TABLE } from './table.js';

/** Longer codes than these are too large to hold in full, and so come from polynomials. */
const LONGEST_DESIGN = 400;
const LONGEST_TRIPLE_PACKING = 1024;
const MOST_WORDS = 200_000;

/** The shipped table's code, or none. */
export function tabled(length: number, weight: number, kappa: number): Block[] {
  let mask = 0;
  const gaps = TABLE[[length, weight, kappa].join()]?.split(' ') ?? [];
  return gaps.map((gap) => placesOf((mask += parseInt(gap, 36))));
}

/** The graphs of polynomials of degree ≤ κ across ω runs of q places, then a code inside each. */
function polynomialCode(length: number, weight: number, kappa: number): Indexed<Block> {
  let order = Math.floor(length / weight);
  while (order >= weight && !isPrimePower(order)) order--;
  if (order < weight) return chained();
  const field = finiteField(order);
  const graphs: Indexed<Block> = {
    size: bigPower(order, kappa + 1),
    at(index) {
      const polynomial = digitsOf(index, order, kappa + 1);
      return range(weight).map((run) => run * order + evaluate(field, polynomial, run));
    },
  };
  const inside = paired(numbers(weight), constantWeightCode(order, weight, kappa), (run, word) =>
    word.map((place) => run * order + place),
  );
  return chained(graphs, inside);
}

function shortened(words: readonly Block[], length: number): Block[] {
  return words.filter((word) => word[word.length - 1] < length);
}

/** Good codes to start a greedy search from. */
function seeds(length: number, weight: number, kappa: number): Block[][] {
  if (length > LONGEST_DESIGN) return [[]];
  const cycles = kappa === 1 ? [length, length - 1, length + 1] : [length];
  const designs = [
    tabled(
      range(length + 1).findLast((shorter) => [shorter, weight, kappa].join() in TABLE) ?? 0,
      weight,
      kappa,
    ),
    inversivePlane(length, weight, kappa),
    wittDesign(weight, kappa),
    sumClass(length, weight, kappa),
  ];
  const cyclic = cycles.map((cycle) => {
    const words = cyclicCode(cycle, weight, kappa);
    return words.length * cycle > MOST_WORDS ? [] : words.flatMap((word) => shiftsOf(word, cycle));
  });
  const found = [...designs, ...cyclic].map((words) => shortened(words, length));
  return [...found.filter((words) => words.length > 0), []];
}

/**
 * Words of `weight` places out of `length`, no two sharing more than κ: the largest such code among
 * the shipped table, algebraic designs and greedy search. The same parameters give the same code.
 */
export const constantWeightCode = memoize(
  (length: number, weight: number, kappa: number): Indexed<Block> => {
    if (kappa === weight - 1) return subsets(length, weight);
    if (2 * weight - length > kappa) return listed([range(weight)]);
    if (2 * weight > length) {
      const complements = constantWeightCode(length, length - weight, length - 2 * weight + kappa);
      return mapped(complements, (word) => range(length).filter((place) => !word.includes(place)));
    }
    if (kappa === 0) return listed(greedyCode(length, weight, kappa));
    if (length <= LONGEST_TABLED) return listed(tabled(length, weight, kappa));
    if (weight === 3 && length <= LONGEST_TRIPLE_PACKING) {
      return listed(shortened(triplePacking(length | 1), length));
    }
    const searched = seeds(length, weight, kappa).map((seed) =>
      listed(greedyCode(length, weight, kappa, seed)),
    );
    return [polynomialCode(length, weight, kappa), ...searched].reduce((best, code) =>
      code.size > best.size ? code : best,
    );
  },
);
