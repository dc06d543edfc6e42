import type { Code } from './code.js';
import { apparentUnit } from './phase/units.js';

/** A code as its JSON file holds it. Pulses are [wavelength, slot], led by a polarization in 3-D. */
export type CodeJson =
  | { polarizations?: number; wavelengths: number; slots: number; codewords: number[][][] }
  | { modes: number; sequences: number[][] };

export function codeToJson(code: Code): CodeJson {
  if (code.kind === 'phase') {
    return { modes: code.modes, sequences: code.sequences.map((sequence) => [...sequence]) };
  }
  const { polarizations, wavelengths, slots } = code;
  const codewords = code.codewords.map((codeword) =>
    codeword.map(({ polarization, wavelength, slot }) =>
      polarizations === 2 ? [polarization, wavelength, slot] : [wavelength, slot],
    ),
  );
  return { ...(polarizations === 2 && { polarizations }), wavelengths, slots, codewords };
}

/** As `codeToJson`, but radians that a reader would take for another unit say what they are. */
export function codeToFileJson(code: Code): CodeJson & { unit?: 'radians' } {
  const isDoubtful = code.kind === 'phase' && apparentUnit(code.sequences) !== 'radians';
  return { ...(isDoubtful && { unit: 'radians' }), ...codeToJson(code) };
}

/** The code in JSON that is known to be sound. Files from users go through `readCodeFile`. */
export function codeFromJson(json: CodeJson): Code {
  if ('modes' in json) return { kind: 'phase', modes: json.modes, sequences: json.sequences };
  return {
    kind: 'pulse',
    polarizations: json.polarizations === 2 ? 2 : 1,
    wavelengths: json.wavelengths,
    slots: json.slots,
    codewords: json.codewords.map((codeword) =>
      codeword.map((cell) => ({
        polarization: cell.length === 3 ? cell[0] : 0,
        wavelength: cell[cell.length - 2],
        slot: cell[cell.length - 1],
      })),
    ),
  };
}
