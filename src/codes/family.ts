import { shuffledIndices, type Random } from '../math/random.js';
import type { Codeword, Grid, PhaseSequence, SpectralWord } from './code.js';

/** What a user says of a family. A parameter that the others fix may be left out. */
export interface FamilyParameters {
  readonly wavelengths?: number;
  readonly slots?: number;
  readonly weight?: number;
  /** The largest auto- and cross-correlation. */
  readonly kappa?: number;
  readonly polarizations?: number;
  readonly modes?: number;
  readonly bins?: number;
  /** For phase constructions: one row of coefficients for each sequence. */
  readonly coefficients?: readonly (readonly number[])[];
}

/** A set of words that may be far too large to list. */
export interface Words<Word> {
  readonly size: bigint;
  /** Every word from index `from` on, lazily, in the family's documented order. */
  list(from?: bigint): Iterable<Word>;
  /** Every word, lazily, in random order. A word's cost does not depend on `size`. */
  draw(random: Random): Iterable<Word>;
}

/** One pulse, or at most one, per wavelength or per time slot. */
export type Constraint = 'OPPW' | 'AM-OPPW' | 'OPPTS' | 'AM-OPPTS';

/** The limits on a family's correlations, where it sets one for each. */
export interface Correlations {
  readonly maxAutocorrelation: number;
  readonly maxCrossCorrelation: number;
  /** Only for a code of synchronous users. Its words are shifts of one another, and are never shifted. */
  readonly maxInPhaseCorrelation?: number;
}

/** A pulse family with all its parameters settled. */
export interface PulseConstruction extends Words<Codeword> {
  readonly kind: 'pulse';
  readonly family: string;
  readonly grid: Grid;
  readonly weight: number;
  /** null where the family promises no limit below the weight on its correlations. */
  readonly kappa: number | null;
  readonly correlations?: Correlations;
  readonly constraints: readonly Constraint[];
}

/** A phase family with all its parameters settled. */
export interface PhaseConstruction extends Words<PhaseSequence> {
  readonly kind: 'phase';
  readonly family: string;
  readonly modes: number;
}

/** A spectral-amplitude family with all its parameters settled. */
export interface SpectralConstruction extends Words<SpectralWord> {
  readonly kind: 'spectral';
  readonly family: string;
  readonly bins: number;
  readonly weight: number;
  /** The most bins that two words share; null where the family promises no limit. */
  readonly kappa: number | null;
}

export type Construction = PulseConstruction | PhaseConstruction | SpectralConstruction;

export interface Family<Built extends Construction> {
  readonly name: string;
  /** The parameters that it admits, in a line. */
  readonly conditions: string;
  /** Throws an InputError, keyed by the parameter at fault, where no such code exists. */
  construct(parameters: FamilyParameters): Built;
  /** Where these parameters leave the size open: those of the least code with `size` words. */
  grownTo?(size: number, parameters: FamilyParameters): FamilyParameters | null;
}

/** The parameters that a grid leaves open. `kappa` is absent where the family promises none. */
export type Shape = Pick<FamilyParameters, 'weight' | 'kappa'>;

export interface PulseFamily extends Family<PulseConstruction> {
  /** Whether its size may rest on a search, which takes a moment where a formula takes none. */
  readonly searches?: boolean;
  /** Every weight and κ that the family admits on a grid, provided that it admits the grid. */
  shapes?(wavelengths: number, slots: number): Iterable<Shape>;
}

export type PhaseFamily = Family<PhaseConstruction>;

export interface SpectralFamily extends Family<SpectralConstruction> {
  /** Every weight that it has on this many bins. */
  weightsFor(bins: number): number[];
}

/** The words of a family that can compute its word from any index below `size`. */
export function indexedWords<Word>(size: bigint, wordAt: (index: bigint) => Word): Words<Word> {
  return {
    size,
    *list(from = 0n) {
      for (let index = from; index < size; index++) yield wordAt(index);
    },
    *draw(random) {
      for (const index of shuffledIndices(size, random)) yield wordAt(index);
    },
  };
}
