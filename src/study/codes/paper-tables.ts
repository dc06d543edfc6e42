// Tables I and II of the paper: each row's printed size, beside a code that is built and measured.
import { bounds } from '../../codes/bounds.js';
import { buildCode } from '../../codes/build.js';
import { construct } from '../../codes/catalogue.js';
import type { PulseCode } from '../../codes/code.js';
import type { Constraint } from '../../codes/family.js';
import { verifyCode, type Verification } from '../../codes/verify/verify.js';
import { bigPower, fullOrbitCount } from '../../math/integers.js';
import { pow } from '../../math/portable.js';

/** One statement of the paper, beside what is found here. */
export interface PaperClaim {
  readonly subject: string;
  readonly stated: string;
  readonly found: string;
  readonly agrees: boolean;
  /** What is right, where the paper is known to be wrong. */
  readonly erratum?: string;
}

interface Example {
  readonly L: number;
  readonly T: number;
  readonly w: number;
  readonly k: number;
}

interface PrintedRow {
  readonly family: string;
  readonly formula: string;
  size(example: Example): number;
  readonly constraint?: Constraint;
  /** Whether the paper calls it optimal, and not only asymptotically so. */
  readonly isOptimal?: true;
  /** Λ, T, ω and κ, and the erratum that the example shows, if any. */
  readonly examples: readonly (readonly [number, number, number, number, string?])[];
}

/** Φ, the size of an optimal (n, 3, 1) code, for n = 1 mod 6. */
const triples = (length: number): number => (length - 1) / 6;

/** (1/T) Σ μ(d)·(q^⌈(κ+1)/d⌉ − 1), over the divisors d of q − 1. */
function printedClasses(q: number, { T, k }: Example): number {
  const orbits = fullOrbitCount(q - 1, (d) => bigPower(q, Math.ceil((k + 1) / d)) - 1n);
  return (Number(orbits) * (q - 1)) / T;
}

/** c(κ/2)/T + 1, where c(t) = q^(2t+1) − q and T = q + 1. */
const rationalSize = ({ T, k }: Example): number => (pow(T - 1, k + 1) - (T - 1)) / T + 1;

/** J, Johnson's bound on a constant-weight code of length Λ. */
const johnson = ({ L, w, k }: Example): number =>
  Number(bounds({ wavelengths: L, slots: 1, weight: w, kappa: k }).johnson);

const CLASSES = '(1/T) Σ μ(d)(q^⌈(κ+1)/d⌉ − 1) for d | q − 1';
const OVER_T = 'The sum belongs over the divisors of T.';

// prettier-ignore
const EARLIER: readonly PrintedRow[] = [
  { family: 'lee-seo', formula: '6Λst + Λs + Λt', isOptimal: true, examples: [[7, 13, 3, 1]],
    size: ({ L, T }) => L * (6 * triples(L) * triples(T) + triples(L) + triples(T)) },
  { family: 'shurong', formula: 'Λ(ΛT − 1)/(ω(ω − 1))', isOptimal: true, examples: [[7, 13, 3, 1]],
    size: ({ L, T, w }) => (L * (L * T - 1)) / (w * (w - 1)) },
  { family: 'extended-carrier-hopping', formula: 'Λ²/p + Λ', constraint: 'AM-OPPTS',
    examples: [[9, 3, 3, 1, 'That size needs several pulses in one slot: AM-OPPTS allows only 27.']],
    size: ({ L, T }) => (L * L) / T + L },
  { family: 'multiwavelength', formula: 'Λ(Λ² − 1)/(ω(ω − 1))', isOptimal: true, examples: [[7, 7, 3, 1]],
    size: ({ L, w }) => (L * (L * L - 1)) / (w * (w - 1)) },
  { family: 'carrier-hopping', formula: 'T', constraint: 'OPPW', isOptimal: true, examples: [[5, 35, 5, 1]],
    size: ({ T }) => T },
  { family: 'yang-kwong-am', formula: 'ΛT/(Λ − 1)', constraint: 'AM-OPPW', examples: [[5, 20, 4, 1]],
    size: ({ L, T }) => (L * T) / (L - 1) },
  { family: 'prime-permutation', formula: 'Λ²Φ', constraint: 'AM-OPPTS', examples: [[5, 13, 3, 1]],
    size: ({ L, T }) => L * L * triples(T) },
  { family: 'shivaleela', formula: 'T', constraint: 'OPPW', isOptimal: true, examples: [[7, 7, 7, 1]],
    size: ({ T }) => T },
];

// prettier-ignore
const PROPOSED: readonly PrintedRow[] = [
  { family: 'P1', formula: 'T^κ', constraint: 'OPPW', isOptimal: true, examples: [[5, 7, 5, 2]],
    size: ({ T, k }) => pow(T, k) },
  { family: 'P2', formula: CLASSES, constraint: 'OPPTS', examples: [[7, 6, 6, 2], [7, 3, 3, 2, OVER_T]],
    size: (example) => printedClasses(example.L, example) },
  { family: 'P3', formula: '((T + 1)^(κ+1) − 1)/T', constraint: 'AM-OPPW', examples: [[8, 7, 6, 2]],
    size: ({ T, k }) => (pow(T + 1, k + 1) - 1) / T },
  { family: 'P4', formula: CLASSES, constraint: 'AM-OPPTS', examples: [[7, 7, 5, 2], [10, 5, 3, 2, OVER_T]],
    size: (example) => printedClasses(example.L + 1, example) },
  { family: 'P5', formula: CLASSES, constraint: 'OPPTS', examples: [[9, 8, 8, 2], [11, 5, 5, 2, OVER_T]],
    size: (example) => printedClasses(example.L, example) },
  { family: 'R1', formula: '(q^(κ+1) − q)/T + 1', constraint: 'OPPW', examples: [[5, 6, 5, 2]],
    size: rationalSize },
  { family: 'R2', formula: 'a sum over monic polynomials', constraint: 'OPPTS',
    examples: [[5, 3, 3, 2, 'The sum overcounts. The size is (1/T) Σ μ(d) q^(2⌊κ/2d⌋+1) for d | T.']],
    // The printed sum's value on this grid, as docs/errata.md gives it.
    size: () => 34 },
  { family: 'CP1', formula: 'T^κ·J', constraint: 'AM-OPPW',
    examples: [[7, 5, 3, 1], [11, 5, 3, 1, 'No constant-weight code need reach J. Here J is 18, and the largest has 17 words.']],
    size: (example) => pow(example.T, example.k) * johnson(example) },
  { family: 'CR1', formula: "R1's size times J", constraint: 'AM-OPPW', examples: [[7, 4, 3, 2]],
    size: (example) => rationalSize(example) * johnson(example) },
];

function foundText(found: Verification): string {
  const { size, maxAutocorrelation, maxCrossCorrelation, constraints, bound, boundName } = found;
  const strictest = constraints.filter(
    (name) => !constraints.some((other) => name === `AM-${other}`),
  );
  const kappa = Math.max(maxAutocorrelation, maxCrossCorrelation);
  return [`${size} codewords`, `κ = ${kappa}`, ...strictest, `${boundName} bound ${bound}`].join(
    ', ',
  );
}

function claimsOf(row: PrintedRow): PaperClaim[] {
  return row.examples.map(([L, T, w, k, erratum]) => {
    const construction = construct(row.family, { wavelengths: L, slots: T, weight: w, kappa: k });
    const found = verifyCode(buildCode(construction) as PulseCode, k);
    const size = Math.round(row.size({ L, T, w, k }));
    const { formula, constraint, isOptimal } = row;
    const stated = [`${size} codewords`, constraint, isOptimal && 'optimal'];
    return {
      subject: `${row.family}, ${L} × ${T}, ω = ${w}, κ = ${k}`,
      stated: `${stated.filter(Boolean).join(', ')}. Size: ${formula}`,
      found: foundText(found),
      agrees:
        found.size === size &&
        found.violations.length === 0 &&
        (!constraint || found.constraints.includes(constraint)) &&
        (!isOptimal || found.optimal === true),
      erratum,
    };
  });
}

export const earlierCodes = (): PaperClaim[] => EARLIER.flatMap(claimsOf);
export const proposedCodes = (): PaperClaim[] => PROPOSED.flatMap(claimsOf);
