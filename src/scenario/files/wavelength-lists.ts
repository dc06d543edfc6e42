// Spectral words as papers print them: λ1 λ2 λ4, or 1550.0 nm, 1550.8 nm, 1552.4 nm.
import { InputError } from '../../errors.js';
import { giving, withStated, type CodeFileHints } from './code-draft.js';
import type { Listing, Notice, Row } from './listing.js';
import { parseNumber } from './table.js';

const NAMED = /λ(\d+)/g;
const MEASURED = /(?<![\d.λ])(\d{3,4}(?:\.\d+|,\d\d?)?)(?!\d) ?(?:nm|THz)?/gi;
/** Without a unit, a number is a wavelength only with decimals, and beyond any phase in degrees. */
const SHOWS_LIGHT = /λ\d|\d ?(nm|THz)\b|(?<![\d.])1\d{3}\.\d/i;
const MOST_TITLE_LINES = 20;
/** Wavelengths are printed rounded, so a gap may miss the grid by this part of its spacing. */
const GRID_TOLERANCE = 0.1;

/** With λ₁, λ_1 and \lambda_{1} all as λ1. */
function plainLambdas(text: string): string {
  return text.normalize('NFKC').replace(/(?:λ|\\?lambda)_?(?:\{(\d+)\}|(\d+))/gi, 'λ$1$2');
}

function valuesIn(text: string, form: RegExp): number[] {
  return [...text.matchAll(form)].map(([, value]) => Number(value.replace(',', '.')));
}

function isInOrder(values: readonly number[]): boolean {
  const steps = values.slice(1).map((value, index) => value - values[index]);
  return steps.every((step) => step > 0) || steps.every((step) => step < 0);
}

/** The number in a cell, if it is light's: in nm or THz, in μm, or in metres. Otherwise NaN. */
function measureIn(cell: string): number {
  const digits = cell.replace(/ ?(nm|THz|[μu]m)$/i, '').replace(/^1[., ](?=\d{3}[.,])/, '1');
  const value = parseNumber(digits.replace(',', '.'));
  const isInfrared = (microns: number): boolean => microns >= 1.2 && microns < 1.7;
  return (value >= 100 && value < 1e4) || isInfrared(value) || isInfrared(value * 1e6)
    ? value
    : NaN;
}

/** Whether these cells are wavelengths or optical frequencies, one to a cell and in order. */
export function areWavelengths(cells: readonly string[]): boolean {
  const numberIn = (cell: string): number => Number(/^λ(\d+)$/.exec(cell)?.[1]);
  const plain = cells.map(plainLambdas);
  return cells.length > 2 && [numberIn, measureIn].some((read) => isInOrder(plain.map(read)));
}

/** The words on a line, after its label; null where anything else is among them. */
function wordsOn(line: string, form: RegExp): number[][] | null {
  const body = line.slice(line.search(form));
  const label = line.slice(0, -body.length);
  if (/[^\s,;|"{}[\]().+]/.test(body.replace(form, '')) || /\d\D+\d/.test(label)) return null;
  const words = body.split(line.includes('[') ? /[\];]/ : /[)}]/);
  return words.map((word) => valuesIn(word, form)).filter(({ length }) => length > 0);
}

/** Each wavelength's bin: its place on an even grid or, if they lie on none, its rank. */
function binsOf(wavelengths: readonly number[]): Map<number, number> {
  const sorted = [...new Set(wavelengths)].sort((a, b) => a - b);
  const gaps = sorted.slice(1).map((value, index) => value - sorted[index]);
  const steps = gaps.map((gap) => gap / Math.min(...gaps));
  const isEven = steps.every(
    (step) => Math.abs(step - Math.round(step)) <= GRID_TOLERANCE * Math.sqrt(step),
  );
  let bin = 0;
  return new Map(
    sorted.map((value, index) => [
      value,
      index && (bin += isEven ? Math.round(steps[index - 1]) : 1),
    ]),
  );
}

function rowsIn(
  lines: readonly string[],
  form: RegExp,
  notice: Notice,
): { line: number; values: number[] }[] {
  const hasValues = (text: string): boolean => text.search(form) >= 0;
  const start = lines
    .slice(0, MOST_TITLE_LINES)
    .findIndex(
      (text) =>
        SHOWS_LIGHT.test(text) && hasValues(text) && (wordsOn(text, form)?.[0].length ?? 0) > 1,
    );
  const body = lines
    .map((text, index) => ({ text, line: index + 1 }))
    .filter(({ text }) => /[\p{L}\d]/u.test(text));
  const listed = body.filter(({ line }) => line > start);
  // Above rows of other numbers, it is a header.
  if (start < 0 || (listed.length > 1 && !hasValues(listed[1].text))) return [];
  for (const { text, line } of body)
    if (line <= start && hasValues(text)) notice(`Line ${line} is taken as a title.`);
  return listed.flatMap(({ text, line }) => {
    const words = hasValues(text) && wordsOn(text, form);
    if (words) return words.map((values) => ({ line, values }));
    const remedy = 'Write every word alike, as λ1 λ2 λ4 or as 1550.0 nm, 1550.8 nm.';
    throw new InputError(`this line is no list of wavelengths. ${remedy}`, { line });
  });
}

/** null where the file does not list wavelengths. With `wavelengths` given, the lists are hopping patterns. */
export function listingOfWavelengths(
  written: readonly string[],
  given: CodeFileHints,
  notice: Notice,
): { listing: Listing; hints: CodeFileHints } | null {
  const showsLight = written
    .slice(0, MOST_TITLE_LINES)
    .some((line) => SHOWS_LIGHT.test(plainLambdas(line)));
  if (!showsLight || (given.modes ?? given.unit) !== undefined) return null;
  const lines = written.map((line) => plainLambdas(line.replace(/^\s*#.*/, '')));
  const measured = rowsIn(lines, MEASURED, notice);
  const isMeasured = measured.length > 0;
  const words = isMeasured ? measured : rowsIn(lines, NAMED, notice);
  if (words.length === 0) return null;

  const all = words.flatMap(({ values }) => values);
  const bins = isMeasured ? binsOf(all) : new Map(all.map((value) => [value, value]));
  const first = isMeasured || bins.has(0) ? 0 : (given.numberedFrom ?? 1);
  const rows = words.map(({ line, values }): Row => ({
    line,
    bracket: '{',
    cells: values.map((value) => String(bins.get(value))),
  }));
  const listing: Listing = {
    blocks: [{ rows }],
    number: ({ cells }, column) => Number(cells[column]),
  };
  const hints = { ...given, numberedFrom: first };
  if ((given.bins ?? given.wavelengths) !== undefined) return { listing, hints };

  const count = Math.max(...bins.values()) - first + 1;
  const hops = words.find(({ values }) => !isInOrder(values));
  if (hops) {
    const readings = `If each is a slot's, ${giving('wavelengths', count)}, with the slots. If they are spectral bins, ${giving('bins', count)}.`;
    throw new InputError(`these wavelengths are not in order. ${readings}`, { line: hops.line });
  }
  notice(
    `The source is taken to have just the ${count} bins that the words span. If it has more, ${giving('bins', 'N')}.`,
  );
  return { listing, hints: withStated(hints, 'bins', count) };
}
