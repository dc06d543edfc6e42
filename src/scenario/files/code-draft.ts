// A code as any file format gives it, and the checks that make it a `Code`.
import type { Codeword, Grid, PhaseCode, PulseCode } from '../../codes/code.js';
import { checkCount } from '../../codes/parameters.js';
import type { PhaseUnit } from '../../codes/phase/units.js';
import { InputError, type InputPlace } from '../../errors.js';
import { LIMITS } from '../../limits.js';
import { orList } from '../../suggest.js';
import { inRadians, unitNamed } from './phase-unit.js';

/** The ways in which rows of whole numbers can hold pulses. */
export const LAYOUTS = ['slots', 'pulses', 'chips', 'hopping', 'delays'] as const;
export type Layout = (typeof LAYOUTS)[number];

/** What a code file may leave unsaid, given by flags or scenario keys. */
export interface CodeFileHints {
  readonly wavelengths?: number;
  readonly slots?: number;
  readonly polarizations?: number;
  readonly modes?: number;
  /** With this, the file holds a spectral-amplitude code. */
  readonly bins?: number;
  /** Whether the file counts wavelengths and slots from 0 or from 1. */
  readonly numberedFrom?: 0 | 1;
  /** What a phase file's numbers are; radians by default. */
  readonly unit?: PhaseUnit;
  /** What a pulse file's numbers are, where their shape does not show it. */
  readonly layout?: Layout;
}

export const HINT_KEYS = [
  'wavelengths',
  'slots',
  'polarizations',
  'modes',
  'bins',
  'numberedFrom',
  'unit',
  'layout',
] as const;
type HintKey = (typeof HINT_KEYS)[number];

/** How to give a key, for the end of a sentence. */
export function giving(key: HintKey, value: string | number): string {
  const flag = key.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`);
  return `add "${key}: ${value}" to the file or the scenario, or pass --${flag} ${value}`;
}

/** A pulse as written: [slot], [wavelength, slot] or [polarization, wavelength, slot]. */
export type Cell = readonly number[];

export interface Draft<Item> {
  readonly words: readonly (readonly Item[])[];
  /** Where a word, or one of its items, stands in the input. */
  placeOf(word: number, item?: number): InputPlace;
}

interface PulseDraft extends Draft<Cell> {
  /** Cells that the file lists as unlit. They help to show its numbering. */
  readonly dark?: readonly Cell[];
}

function checkHint(key: HintKey, value: unknown): number | string {
  if (key === 'unit') return unitNamed(value);
  if (key === 'layout') {
    const layout = LAYOUTS.find((name) => name === String(value).toLowerCase());
    if (layout) return layout;
    throw new InputError(`give ${orList(LAYOUTS)}.`, { key });
  }
  if (key !== 'numberedFrom') return checkCount(key, value);
  if (value === 0 || value === 1) return value;
  throw new InputError('give 0 or 1.', { key });
}

/** The hints with one more value from the file itself, which must agree with any that they hold. */
export function withStated(
  hints: CodeFileHints,
  key: HintKey,
  stated: unknown,
  line?: number,
): CodeFileHints {
  try {
    const value = checkHint(key, stated);
    if ((hints[key] ?? value) === value) return { ...hints, [key]: value };
    const problem = `the file says ${value}, but ${hints[key]} was also given. Keep one.`;
    throw new InputError(problem, { key });
  } catch (error) {
    throw line && error instanceof InputError ? error.at({ line }) : error;
  }
}

export function refuseHints(hints: CodeFileHints, keys: readonly HintKey[], holds: string): void {
  const key = keys.find((name) => hints[name] !== undefined);
  if (key) throw new InputError(`this does not apply to ${holds}. Leave it out.`, { key });
}

export function phaseCode({ words, placeOf }: Draft<number>, hints: CodeFileHints): PhaseCode {
  refuseHints(
    hints,
    ['wavelengths', 'slots', 'polarizations', 'numberedFrom', 'layout', 'bins'],
    'phase sequences',
  );
  if (words.length === 0) throw new InputError('there are no sequences. Add at least one.');
  const modes = hints.modes ?? checkCount('modes', words[0].length);
  const odd = words.findIndex(({ length }) => length !== modes);
  if (odd >= 0) {
    const problem = `sequence ${odd} has ${words[odd].length} phases, not ${modes}.`;
    throw new InputError(`${problem} Give every row one phase for each mode.`, placeOf(odd));
  }
  return { kind: 'phase', modes, sequences: inRadians(words, hints.unit ?? 'radians', placeOf) };
}

const AXES = ['polarization', 'wavelength', 'slot'] as const;

function gridOf(cells: readonly Cell[], hints: CodeFileHints): Grid {
  const required = (key: 'wavelengths' | 'slots' | 'polarizations'): number => {
    const value = hints[key];
    if (value !== undefined) return value;
    const ways = `Add "${key}: N" to the file or the scenario, or pass --${key}.`;
    throw new InputError(`the file does not say how many ${key} its grid has. ${ways}`);
  };
  const rank = cells[0].length;
  if (hints.polarizations === 2 && rank < 3) {
    const remedy = 'Write each as (polarization, wavelength, slot), or leave this out.';
    throw new InputError(`the pulses name no polarization. ${remedy}`, { key: 'polarizations' });
  }
  // A polarization that never changes may be a placeholder in a 2-D code.
  const usesBoth = cells.some(([polarization]) => polarization !== cells[0][0]);
  const polarizations =
    rank < 3 ? 1 : (hints.polarizations ?? (usesBoth ? 2 : required('polarizations')));
  if (rank === 1 && (hints.wavelengths ?? 1) > 1) {
    const remedy = 'Write each as (wavelength, slot), or leave this out for a 1-D code.';
    throw new InputError(`the pulses name no wavelength. ${remedy}`, { key: 'wavelengths' });
  }
  return {
    polarizations: polarizations as 1 | 2,
    wavelengths: rank === 1 ? 1 : required('wavelengths'),
    slots: required('slots'),
  };
}

/**
 * The number from which each coordinate counts. One that holds a 0 counts from 0, one that reaches
 * the grid's size counts from 1, and one that does neither follows the others if they agree.
 */
function originsOf(cells: readonly Cell[], counts: readonly number[]): number[] {
  const shown = counts.map((count, axis) => {
    const holds = (value: number): boolean => cells.some((cell) => cell[axis] === value);
    return holds(0) ? 0 : holds(count) ? 1 : null;
  });
  const [origin, other] = new Set(shown.filter((value) => value !== null));
  if (shown.includes(null) && (origin === undefined || other !== undefined)) {
    const remedy =
      'Add "numberedFrom: 0" or 1 to the file or the scenario, or pass --numbered-from.';
    throw new InputError(`the pulses could be numbered from 0 or from 1. ${remedy}`);
  }
  return shown.map((value) => value ?? origin);
}

export function pulseCode(
  { words, placeOf, dark = [] }: PulseDraft,
  hints: CodeFileHints,
): PulseCode {
  refuseHints(hints, ['modes', 'unit', 'bins'], 'pulse codewords');
  if (words.length === 0) throw new InputError('there are no codewords. Add at least one.');
  const rank = words[0][0]?.length;
  words.forEach((word, index) => {
    if (word.length === 0)
      throw new InputError('this codeword has no pulses. Remove it.', placeOf(index));
    const odd = word.findIndex(({ length }) => length !== rank || length < 1 || length > 3);
    if (odd < 0) return;
    const forms = 'a slot, (wavelength, slot) or (polarization, wavelength, slot)';
    const problem = `a pulse has ${word[odd].length} numbers. Write all pulses alike, as ${forms}.`;
    throw new InputError(problem, placeOf(index, odd));
  });

  const cells = words.flat();
  const grid = gridOf(cells, hints);
  const counts = [grid.polarizations, grid.wavelengths, grid.slots].slice(-rank);
  const { numberedFrom } = hints;
  const origins =
    numberedFrom === undefined
      ? originsOf(cells.concat(dark), counts)
      : counts.map(() => numberedFrom);

  const codewords = words.map((word, index): Codeword => {
    const lit = new Set<number>();
    return word.map((cell, item) => {
      const [slot, wavelength = 0, polarization = 0] = cell
        .map((value, axis) => {
          const [first, last] = [origins[axis], origins[axis] + counts[axis] - 1];
          if (Number.isInteger(value) && value >= first && value <= last) return value - first;
          const name = AXES[3 - rank + axis];
          const problem = `there is no ${name} ${value}: they are whole numbers from ${first} to ${last}.`;
          const remedy = `Check the pulse, the number of ${name}s, and whether they count from 0 or 1.`;
          throw new InputError(`${problem} ${remedy}`, placeOf(index, item));
        })
        .reverse();
      if (lit.add(2 * (wavelength * grid.slots + slot) + polarization).size <= item) {
        const problem = `a codeword has the pulse (${cell.join(', ')}) twice. Remove one.`;
        throw new InputError(problem, placeOf(index, item));
      }
      return { polarization, wavelength, slot };
    });
  });
  return { kind: 'pulse', ...grid, codewords };
}

export function checkSimulable({ words, placeOf }: Draft<unknown>): void {
  const heavy = words.findIndex(({ length }) => length > LIMITS.weight);
  if (heavy < 0) return;
  const problem = `a weight of ${words[heavy].length} is too high to simulate. Use ${LIMITS.weight} or less.`;
  throw new InputError(problem, placeOf(heavy));
}

/** What a format's reader makes of a file. */
export type CodeDraft = {
  readonly hints: CodeFileHints;
  /** What the numbers were taken for, such as "rows of 0 and 1". */
  readonly writtenAs?: string;
} & (
  | ({ readonly kind: 'pulse' } & PulseDraft)
  | ({ readonly kind: 'phase' | 'spectral' } & Draft<number>)
);
