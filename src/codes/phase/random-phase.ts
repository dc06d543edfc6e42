import { Random } from '../../math/random.js';
import { range } from '../../math/sequences.js';
import type { PhaseFamily } from '../family.js';
import { PhaseConditions } from './conditions.js';
import { phaseConstruction } from './words.js';

/** Independent uniform phases. Sequence i of 2³² comes from a random stream named after i and K. */
export const randomPhase: PhaseFamily = {
  name: 'random-phase',
  conditions: 'K ≥ 2',
  construct(parameters) {
    const need = new PhaseConditions('random-phase', parameters);
    const modes = need.modes((k) => k >= 2, 'at least 2 modes');
    need.noCoefficients();
    return phaseConstruction('random-phase', modes, 2 ** 32, (index) => {
      const random = new Random('random-phase', modes, index);
      return range(modes).map(() => 2 * Math.PI * random.uniform());
    });
  },
};
