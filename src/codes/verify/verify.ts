import { InputError } from '../../errors.js';
import { optimality, tightestBound, type Optimality } from '../bounds.js';
import type { Grid, PulseCode } from '../code.js';
import { constraintsMet } from '../constraints.js';
import type { Constraint } from '../family.js';
import { checkCount } from '../parameters.js';
import { closestPair } from './closest-pair.js';
import { OverlapMeter, type Overlap } from './overlap.js';

/** The second codeword, moved, lands on the first. They are one for an autocorrelation. */
export interface Collision extends Overlap {
  /** Indices from 0. */
  readonly codewords: readonly [number, number];
}

/** A limit on each correlation. `kappa` stands for either that is left out. */
export interface CorrelationLimits {
  readonly kappa?: number;
  readonly auto?: number;
  readonly cross?: number;
}

export interface Verification extends Grid, Optimality {
  readonly size: number;
  /** null where the codewords differ in weight. */
  readonly weight: number | null;
  readonly maxAutocorrelation: number;
  readonly maxCrossCorrelation: number;
  readonly constraints: readonly Constraint[];
  /** Where each maximum is reached; null where it is 0. */
  readonly worstAutocorrelation: Collision | null;
  readonly worstCrossCorrelation: Collision | null;
  /** The limit that the code was checked against, if any. */
  readonly kappa: number | null;
  /** Only where one was given apart from κ. null is no limit. */
  readonly limits?: { readonly auto: number | null; readonly cross: number | null };
  /** Why this is no optical orthogonal code with that κ or, without one, with any κ below ω. */
  readonly violations: readonly string[];
}

export function describeCollision({ codewords, correlation, shift, swapped }: Collision): string {
  const [fixed, moved] = codewords;
  const who =
    fixed === moved
      ? `codeword ${fixed} meets itself`
      : `codeword ${moved} meets codeword ${fixed}`;
  const pulses = `${correlation} pulse${correlation === 1 ? '' : 's'}`;
  return `${who} in ${pulses} at shift ${shift}${swapped ? ', with its polarizations swapped' : ''}`;
}

function limitsApart({ kappa, auto, cross }: CorrelationLimits): Verification['limits'] {
  if (kappa !== undefined) checkCount('kappa', kappa);
  if (auto === undefined && cross === undefined) return undefined;
  for (const [key, limit] of Object.entries({ auto, cross })) {
    if (limit === undefined || (Number.isInteger(limit) && limit >= 0)) continue;
    throw new InputError(`${limit} will not do. Give a whole number, 0 or more.`, { key });
  }
  if (kappa !== undefined && auto !== undefined && cross !== undefined) {
    const problem = 'auto and cross leave nothing for kappa to limit. Leave it out.';
    throw new InputError(problem, { key: 'kappa' });
  }
  return { auto: auto ?? kappa ?? null, cross: cross ?? kappa ?? null };
}

/**
 * Measures a code by the definition, over every cyclic shift and, in 3-D, both ways round. The
 * bound is the one for `kappa`, or else for the measured correlation, or 1 if that is 0.
 */
export function verifyCode(code: PulseCode, limit: number | CorrelationLimits = {}): Verification {
  const given = typeof limit === 'object' ? limit : { kappa: limit };
  const limits = limitsApart(given);
  const kappa = limits ? undefined : given.kappa;
  const grid = {
    polarizations: code.polarizations,
    wavelengths: code.wavelengths,
    slots: code.slots,
  };
  const codewords = code.codewords.map((word) =>
    word.toSorted((a, b) => a.wavelength - b.wavelength),
  );
  const meter = new OverlapMeter(grid);
  const worstOf = (pairs: readonly [number, number][]): Collision | null =>
    pairs.reduce<Collision | null>((worst, pair) => {
      const overlap = meter.worst(codewords[pair[0]], codewords[pair[1]]);
      return overlap.correlation > (worst?.correlation ?? 0)
        ? { codewords: pair, ...overlap }
        : worst;
    }, null);
  const auto = worstOf(codewords.map((_, word) => [word, word]));
  const cross = worstOf(codewords.length < 2 ? [] : [closestPair(codewords, grid, meter)]);

  const firstWeight = codewords[0]?.length ?? 0;
  const odd = codewords.findIndex(({ length }) => length !== firstWeight);
  const weight = odd < 0 ? firstWeight : null;
  const beyond = (worst: Collision | null, which: 'auto' | 'cross'): string[] => {
    const most = limits ? (limits[which] ?? Infinity) : (kappa ?? firstWeight - 1);
    return worst !== null && worst.correlation > most ? [describeCollision(worst)] : [];
  };
  const violations = [...beyond(auto, 'auto'), ...beyond(cross, 'cross')];
  if (odd >= 0) {
    violations.push(
      `codeword ${odd} has weight ${codewords[odd].length}, but codeword 0 has ${firstWeight}`,
    );
  }

  const constraints = constraintsMet(codewords, grid, weight);
  const largest = kappa ?? Math.max(auto?.correlation ?? 0, cross?.correlation ?? 0, 1);
  const bound =
    violations.length === 0 && largest < firstWeight
      ? tightestBound({ ...grid, weight: firstWeight, kappa: largest }, constraints)
      : null;
  return {
    ...grid,
    size: codewords.length,
    weight,
    maxAutocorrelation: auto?.correlation ?? 0,
    maxCrossCorrelation: cross?.correlation ?? 0,
    constraints,
    worstAutocorrelation: auto,
    worstCrossCorrelation: cross,
    kappa: kappa ?? null,
    ...(limits && { limits }),
    violations,
    ...optimality(BigInt(codewords.length), bound),
  };
}
