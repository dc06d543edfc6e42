import { smallestPrimeFactor } from '../../math/integers.js';
import { range, sum } from '../../math/sequences.js';
import type { PhaseSequence } from '../code.js';
import type { PhaseFamily } from '../family.js';
import { PhaseConditions } from './conditions.js';
import { phaseConstruction } from './words.js';

const MODES_RULE =
  'an odd number of modes with a square factor (an even number gives at most one sequence, ' +
  'which serves no network)';

/**
 * Mode k has the phase 2π·f(k)/K, where f(k + 1) = f(k) + a_k and a_(k+s) = a_k + c·s, s² dividing
 * K. A row is [c, f(0), a_0, …, a_(s−1)]. Without rows, s is as large as it can be, and sequence i
 * has c = i + 1 and the rest 0. There are p − 1 sequences, p being K's smallest prime factor.
 */
export const chungKumar: PhaseFamily = {
  name: 'chung-kumar',
  conditions: 'K odd, with a square factor',
  construct(parameters) {
    const need = new PhaseConditions('chung-kumar', parameters);
    const modes = need.modes((k) => k % 2 === 1 && periodsOf(k).length > 0, MODES_RULE);
    const zeros = new Array<number>(Math.max(...periodsOf(modes)) + 1).fill(0);
    const rows =
      need.rows(modes) ?? range(smallestPrimeFactor(modes) - 1).map((i) => [i + 1, ...zeros]);
    checkRows(rows, modes, need);
    return phaseConstruction('chung-kumar', modes, rows.length, (index) =>
      sequenceOf(rows[index], modes),
    );
  },
};

/** Each s above 1 whose square divides the number of modes. */
function periodsOf(modes: number): number[] {
  return range(Math.floor(Math.sqrt(modes)) + 1).filter((s) => s > 1 && modes % (s * s) === 0);
}

function sequenceOf([c, first, ...steps]: readonly number[], modes: number): PhaseSequence {
  let value = first;
  return range(modes).map((k) => {
    const phase = (2 * Math.PI * value) / modes;
    const place = k % steps.length;
    value = (value + steps[place] + c * (k - place)) % modes;
    return phase;
  });
}

/** The conditions under which every sequence, and every difference of two, is bent. */
function checkRows(
  rows: readonly (readonly number[])[],
  modes: number,
  need: PhaseConditions,
): void {
  const periods = periodsOf(modes);
  const divisors = range(modes + 1).filter((d) => d > 1 && modes % d === 0);
  const sharesFactor = (value: number): boolean => divisors.some((d) => value % d === 0);
  rows.forEach((row, index) => {
    const [c, , ...steps] = row;
    const s = steps.length;
    if (!periods.includes(s) || row.length !== rows[0].length) {
      const rule = `rows of [c, f(0), then s steps], all with one s (${periods.join(' or ')})`;
      need.refuseRow(index, rule, `is [${row.join(', ')}]`);
    }
    if (sum(steps) % s !== 0) {
      need.refuseRow(index, `steps that add up to a multiple of ${s}`, `gives ${sum(steps)}`);
    }
    if (sharesFactor(c)) need.refuseRow(index, `a c coprime to ${modes}`, `has c = ${c}`);
    const clash = rows.findIndex(([other]) => sharesFactor(c - other));
    if (clash < index) {
      const rule = `values of c whose differences are coprime to ${modes}`;
      need.refuseRow(index, rule, `has ${c} and row ${clash + 1} has ${rows[clash][0]}`);
    }
  });
}
