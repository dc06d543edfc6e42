import { tightestBound, type AppliedBound } from './bounds.js';
import type { Constraint, Construction } from './family.js';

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

/** A code's parameters and size. What does not apply is null; sizes are decimal strings. */
export interface CodeInfo extends Optimality {
  readonly family: string;
  readonly wavelengths: number | null;
  readonly slots: number | null;
  readonly weight: number | null;
  readonly kappa: number | null;
  readonly polarizations: number | null;
  readonly modes: number | null;
  readonly size: string;
  readonly constraints: readonly Constraint[];
}

/** a/b for numbers that may each be too large for a float. */
function quotient(a: bigint, b: bigint): number {
  const [above, below] = [a, b].map((value) => Math.max(0, value.toString(2).length - 64));
  return (Number(a >> BigInt(above)) / Number(b >> BigInt(below))) * 2 ** (above - below);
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

export function codeInfo(construction: Construction): CodeInfo {
  const pulse = construction.kind === 'pulse' ? construction : null;
  const bound =
    pulse === null || pulse.kappa === null
      ? null
      : tightestBound(
          { ...pulse.grid, weight: pulse.weight, kappa: pulse.kappa },
          pulse.constraints,
        );
  return {
    family: construction.family,
    wavelengths: pulse?.grid.wavelengths ?? null,
    slots: pulse?.grid.slots ?? null,
    weight: pulse?.weight ?? null,
    kappa: pulse?.kappa ?? null,
    polarizations: pulse?.grid.polarizations ?? null,
    modes: construction.kind === 'phase' ? construction.modes : null,
    size: String(construction.size),
    constraints: pulse?.constraints ?? [],
    ...optimality(construction.size, bound),
  };
}
