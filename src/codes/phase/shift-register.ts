import type { PhaseFamily } from '../family.js';
import { PhaseConditions } from './conditions.js';
import { binaryPhases, phaseConstruction } from './words.js';

/** Sequence i is the m-sequence u, advanced by i modes. */
export const mSequence: PhaseFamily = {
  name: 'm-sequence',
  conditions: 'K = 2ⁿ − 1, n ≥ 2',
  construct(parameters) {
    const need = new PhaseConditions('m-sequence', parameters);
    const modes = need.modes((k) => stagesOf(k) >= 2, '2ⁿ − 1 modes, with n ≥ 2');
    need.noCoefficients();
    const u = maximalSequence(modes);
    return phaseConstruction('m-sequence', modes, modes, (shift) =>
      binaryPhases(modes, (k) => u[(k + shift) % modes]),
    );
  },
};

/**
 * The preferred pair u and v, then u plus v advanced by 0, 1, … modes. v takes every third bit of
 * u when n is odd, and every fifth when n is even.
 */
export const gold: PhaseFamily = {
  name: 'gold',
  conditions: 'K = 2ⁿ − 1, n ≥ 3 and not a multiple of 4',
  construct(parameters) {
    const need = new PhaseConditions('gold', parameters);
    const modes = need.modes(
      (k) => stagesOf(k) >= 3 && stagesOf(k) % 4 !== 0,
      '2ⁿ − 1 modes, with n ≥ 3 and not a multiple of 4',
    );
    need.noCoefficients();
    const u = maximalSequence(modes);
    const stride = stagesOf(modes) % 2 === 1 ? 3 : 5;
    const v = u.map((_, k) => u[(stride * k) % modes]);
    return phaseConstruction('gold', modes, modes + 2, (index) =>
      binaryPhases(modes, (k) =>
        index < 2 ? [u, v][index][k] : u[k] + v[(k + index - 2) % modes],
      ),
    );
  },
};

/** n where the length is 2ⁿ − 1, and otherwise 0. */
function stagesOf(length: number): number {
  return (length & (length + 1)) === 0 ? 32 - Math.clz32(length) : 0;
}

/** The constant terms of 1, x, x², … modulo the primitive polynomial that is least in binary. */
function maximalSequence(length: number): number[] {
  for (let polynomial = length + 2; ; polynomial += 2) {
    const bits: number[] = [];
    let power = 1;
    do {
      bits.push(power & 1);
      power = 2 * power > length ? (2 * power) ^ polynomial : 2 * power;
    } while (power !== 1);
    if (bits.length === length) return bits;
  }
}
