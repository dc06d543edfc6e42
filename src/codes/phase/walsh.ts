import type { PhaseFamily } from '../family.js';
import { PhaseConditions } from './conditions.js';
import { binaryPhases, phaseConstruction } from './words.js';

/** The rows of Sylvester's Hadamard matrix: mode k of row i is π times the parity of i AND k. */
export const walsh: PhaseFamily = {
  name: 'walsh',
  conditions: 'K a power of 2',
  construct(parameters) {
    const need = new PhaseConditions('walsh', parameters);
    const isPowerOfTwo = (k: number): boolean => k > 1 && (k & (k - 1)) === 0;
    const modes = need.modes(isPowerOfTwo, 'a number of modes that is a power of 2, from 2 up');
    need.noCoefficients();
    return phaseConstruction('walsh', modes, modes, (row) =>
      binaryPhases(modes, (k) => onesIn(row & k)),
    );
  },
};

function onesIn(bits: number): number {
  return bits === 0 ? 0 : 1 + onesIn(bits & (bits - 1));
}
