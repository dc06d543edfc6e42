import { InputError } from '../errors.js';
import { bigPower } from '../math/integers.js';
import { pow } from '../math/portable.js';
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

/** How a code's size compares with the tightest bound that applies; all null where none does. */
export interface Optimality {
  /** A decimal string. */
  readonly bound: string | null;
  readonly boundName: AppliedBound['name'] | null;
  /** Whether the size meets the bound. */
  readonly optimal: boolean | null;
  /** The size over the bound. */
  readonly ratio: number | null;
}

/** a/b for numbers that may each be too large for a float. */
function quotient(a: bigint, b: bigint): number {
  const [above, below] = [a, b].map((value) => Math.max(0, value.toString(2).length - 64));
  return (Number(a >> BigInt(above)) / Number(b >> BigInt(below))) * pow(2, above - below);
}

export function optimality(size: bigint, bound: AppliedBound | null): Optimality {
  if (bound === null) return { bound: null, boundName: null, optimal: null, ratio: null };
  return {
    bound: String(bound.size),
    boundName: bound.name,
    optimal: size > 0n && size === bound.size,
    ratio: bound.size === 0n ? null : quotient(size, bound.size),
  };
}
