// The ways in which people write phases, and how to tell one that is not radians.
import type { PhaseSequence } from '../code.js';

export const PHASE_UNITS = ['radians', 'degrees', 'signs', 'bits'] as const;
export type PhaseUnit = (typeof PHASE_UNITS)[number];

/** The values that stand for phases of 0 and π. */
export const BINARY_UNITS: Partial<Record<PhaseUnit, readonly [number, number]>> = {
  signs: [1, -1],
  bits: [0, 1],
};

/** NaN for a value that the unit does not have. */
export function toRadians(value: number, unit: PhaseUnit): number {
  const pair = BINARY_UNITS[unit];
  if (pair) return pair.includes(value) ? pair.indexOf(value) * Math.PI : NaN;
  return unit === 'degrees' ? (value / 180) * Math.PI : value;
}

/** The unit that these numbers look to be in. It is radians unless they plainly are not. */
export function apparentUnit(sequences: readonly PhaseSequence[]): PhaseUnit {
  const all = (holds: (value: number) => boolean): boolean =>
    sequences.every((sequence) => sequence.every(holds));
  // One phase throughout is the same code in any unit.
  if (all((value) => value === sequences[0][0])) return 'radians';
  const binary = PHASE_UNITS.find((unit) => all((value) => !!BINARY_UNITS[unit]?.includes(value)));
  if (binary) return binary;
  if (all((value) => value % 15 === 0)) return 'degrees';
  const spansDegrees =
    all((value) => Math.abs(value) <= 360) && !all((value) => Math.abs(value) < 90);
  // Radians that were never reduced reach as far, but formulas give them in steps of π/K.
  const step = Math.PI / sequences[0].length;
  const isOnStep = (value: number): boolean =>
    Math.abs(value / step - Math.round(value / step)) < 0.01;
  return spansDegrees && !all(isOnStep) ? 'degrees' : 'radians';
}
