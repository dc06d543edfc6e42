import { isPrime } from '../../math/integers.js';
import { range } from '../../math/sequences.js';
import type { PhaseFamily } from '../family.js';
import { PhaseConditions } from './conditions.js';
import { phaseConstruction } from './words.js';

/**
 * Mode k has the phase 2π(k³ + ak² + bk + c)/K. Sequences with different a differ by a quadratic,
 * which is bent. Sequence i has a = i and b = c = 0, unless rows of [a, b, c] are given.
 */
export const cubic: PhaseFamily = {
  name: 'cubic',
  conditions: 'K an odd prime',
  construct(parameters) {
    const need = new PhaseConditions('cubic', parameters);
    const modes = need.modes((k) => k > 2 && isPrime(k), 'an odd prime number of modes');
    const rows = need.rows(modes);
    rows?.forEach((row, index) => {
      if (row.length !== 3) need.refuseRow(index, 'rows of [a, b, c]', `is [${row.join(', ')}]`);
      const first = rows.findIndex(([a]) => a === row[0]);
      if (first < index) {
        need.refuseRow(index, 'a different a in each row', `repeats that of row ${first + 1}`);
      }
    });
    return phaseConstruction('cubic', modes, rows?.length ?? modes, (index) => {
      const [a, b, c] = rows?.[index] ?? [index, 0, 0];
      return range(modes).map((k) => (2 * Math.PI * ((((k + a) * k + b) * k + c) % modes)) / modes);
    });
  },
};
