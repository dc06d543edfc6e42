import type { Code } from './code.js';
import { CODE_KINDS, codeKindOf } from './kinds.js';

/** A code as its JSON file holds it. Pulses are [wavelength, slot], led by a polarization in 3-D. */
export type CodeJson =
  | { polarizations?: number; wavelengths: number; slots: number; codewords: number[][][] }
  | { modes: number; sequences: number[][] }
  | { bins: number; words: number[][] };

export function codeToJson(code: Code): CodeJson {
  return codeKindOf(code).toJson(code);
}

/** As `codeToJson`, but radians that a reader would take for another unit say what they are. */
export function codeToFileJson(code: Code): CodeJson & { unit?: 'radians' } {
  return { ...codeKindOf(code).fileKeys?.(code), ...codeToJson(code) };
}

/** The code in JSON that is known to be sound. Files from users go through `readCodeFile`. */
export function codeFromJson(json: CodeJson): Code {
  return Object.values(CODE_KINDS).flatMap((kind) => kind.fromJson(json) ?? [])[0];
}
