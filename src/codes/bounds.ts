import { InputError } from '../errors.js';
import { bigPower } from '../math/integers.js';
import type { Constraint } from './family.js';
import { checkParameters, PARAMETERS_OF } from './parameters.js';

export interface BoundParameters {
  readonly wavelengths: number;
  readonly slots: number;
  readonly weight: number;
  readonly kappa: number;
  readonly polarizations?: number;
}

/** Upper bounds on a code's size. With two polarizations, 2T takes the place of T. */
export interface SizeBounds {
  /** For any code. */
  readonly johnson: bigint;
  /** For words of Λ symbols, ω of them one of T non-zero ones: AM-OPPW words and their shifts. */
  readonly nonbinaryJohnson: bigint;
  /** For codes with at most one pulse per wavelength. */
  readonly amOppw: bigint;
  /** For codes with exactly one pulse per wavelength; null unless ω = Λ. */
  readonly oppw: bigint | null;
}

export interface AppliedBound {
  readonly name: 'Johnson' | 'AM-OPPW' | 'OPPW';
  readonly size: bigint;
}

/** ⌊n₀/ω ⌊n₁/(ω − 1) … ⌊n_κ/(ω − κ)⌋⌋⌋. */
function nestedFloors(weight: number, kappa: number, numerator: (depth: number) => number): bigint {
  let bound = 1n;
  for (let depth = kappa; depth >= 0; depth--) {
    bound = (bound * BigInt(numerator(depth))) / BigInt(weight - depth);
  }
  return bound;
}

function sizeBounds(parameters: BoundParameters): SizeBounds {
  const { wavelengths, weight, kappa, polarizations = 1 } = parameters;
  const shifts = parameters.slots * polarizations;
  const johnson = nestedFloors(weight, kappa, (depth) =>
    depth === 0 ? wavelengths : wavelengths * shifts - depth,
  );
  const onePerWavelength = (outermost: number): bigint =>
    weight > wavelengths
      ? 0n
      : nestedFloors(weight, kappa, (depth) =>
          depth === 0 ? outermost : shifts * (wavelengths - depth),
        );
  return {
    johnson,
    nonbinaryJohnson: onePerWavelength(wavelengths * shifts),
    amOppw: onePerWavelength(wavelengths),
    oppw: weight === wavelengths ? bigPower(shifts, kappa) : null,
  };
}

/** `sizeBounds`, for parameters that come from a user. */
export function bounds(parameters: BoundParameters): SizeBounds {
  checkParameters('a bound', parameters, PARAMETERS_OF.pulse);
  const { wavelengths, slots, weight, kappa, polarizations = 1 } = parameters;
  const cells = polarizations * wavelengths * slots;
  if (weight > cells) {
    const problem = `${weight} pulses do not fit in the grid's ${cells} cells. Lower the weight.`;
    throw new InputError(problem, { key: 'weight' });
  }
  if (kappa >= weight) {
    const problem = `the bounds need kappa below the weight, ${weight}. Lower kappa or raise the weight.`;
    throw new InputError(problem, { key: 'kappa' });
  }
  return sizeBounds(parameters);
}

/** The tightest bound on codes that meet the constraints; of equal ones, the most general. */
export function tightestBound(
  parameters: BoundParameters,
  constraints: readonly Constraint[],
): AppliedBound {
  const { johnson, amOppw } = sizeBounds(parameters);
  if (!constraints.includes('AM-OPPW') || johnson <= amOppw)
    return { name: 'Johnson', size: johnson };
  // With ω = Λ the AM-OPPW bound is the OPPW bound.
  return { name: constraints.includes('OPPW') ? 'OPPW' : 'AM-OPPW', size: amOppw };
}
