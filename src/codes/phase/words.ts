import { range } from '../../math/sequences.js';
import type { PhaseSequence } from '../code.js';
import { indexedWords, type PhaseConstruction } from '../family.js';

/** A family of `size` sequences, each computed from its index. */
export function phaseConstruction(
  family: string,
  modes: number,
  size: number,
  sequenceAt: (index: number) => PhaseSequence,
): PhaseConstruction {
  const words = indexedWords(BigInt(size), (index) => sequenceAt(Number(index)));
  return { kind: 'phase', family, modes, ...words };
}

/** Phases of 0 and π, from the lowest bit of each mode's value. */
export function binaryPhases(modes: number, bitAt: (mode: number) => number): PhaseSequence {
  return range(modes).map((mode) => Math.PI * (bitAt(mode) & 1));
}
