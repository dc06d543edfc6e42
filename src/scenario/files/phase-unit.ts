// The unit of a phase file: as stated, or else radians, unless the numbers say otherwise.
import {
  apparentUnit,
  BINARY_UNITS,
  PHASE_UNITS,
  toRadians,
  type PhaseUnit,
} from '../../codes/phase/units.js';
import type { PhaseSequence } from '../../codes/code.js';
import { InputError, type InputPlace } from '../../errors.js';
import { orList } from '../../suggest.js';

const LOOKS = {
  degrees: 'the phases look like degrees',
  signs: 'every phase is 1 or -1, which looks like signs',
  bits: 'every phase is 0 or 1, which looks like bits',
};

/** The unit of that name, in any case. */
export function unitNamed(name: unknown): PhaseUnit {
  const unit = PHASE_UNITS.find(
    (known) => typeof name === 'string' && known === name.trim().toLowerCase(),
  );
  if (unit) return unit;
  const remedy = `Give ${orList(PHASE_UNITS)}, or leave it out of a pulse code.`;
  throw new InputError(`this is no unit of phase. ${remedy}`, { key: 'unit' });
}

export function inRadians(
  sequences: readonly PhaseSequence[],
  unit: PhaseUnit,
  placeOf: (sequence: number, mode: number) => InputPlace,
): PhaseSequence[] {
  return sequences.map((sequence, index) =>
    sequence.map((value, mode) => {
      const phase = toRadians(value, unit);
      if (!Number.isNaN(phase)) return phase;
      const problem = `${unit} are ${orList(BINARY_UNITS[unit]!)}, not ${value}.`;
      throw new InputError(`${problem} Mend the value, or the unit.`, placeOf(index, mode));
    }),
  );
}

/** Read as radians, signs, bits and degrees make another code, with nothing to show for it. */
export function checkLooksLikeRadians(sequences: readonly PhaseSequence[]): void {
  const unit = apparentUnit(sequences);
  if (unit === 'radians') return;
  const ways = `Add "unit: ${unit}" to the file or the scenario, or pass --unit ${unit} to "ocdma phase".`;
  throw new InputError(
    `${LOOKS[unit]}, but without a unit they would be read as radians. ${ways} If they are radians, give that as the unit.`,
  );
}
