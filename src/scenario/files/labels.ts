// The names of words, before their rows or above their columns, and a table's one column of words.
import type { CodeFileHints } from './code-draft.js';
import type { Notice } from './listing.js';
import { excerpt } from './text.js';

/** Such as "user1", "Code A" or "Base block 2". */
const WORD_NAME = String.raw`\b(?:base |phase )?(?:code ?word|code|word|user|subscriber|signature|seq(?:uence)?|block|set)(?:[ _#.-]*\d+|[ _-]+[A-Z]\d*)\b`;
/** C1 may be a chip or a column too, so it names a word only beside other evidence. */
const SHORT_NAME = String.raw`\b(?:[CUS]_?\d+|[A-Z])\b`;
const BEFORE_BRACKET = new RegExp(String.raw`${WORD_NAME} +(?=[{[(][\s{[(]*\d)`, 'gi');
const BEFORE_NUMBERS = new RegExp(
  String.raw`^\s*(?:${WORD_NAME}|\p{L}{1,9}[ _]?\d+)\s*[=:]\s*(?=[-\d][-+\d\s.,;e]{2,}$)`,
  'iu',
);
const FIRST_CELL = new RegExp(String.raw`^\s*${WORD_NAME}(?= +[-\d])`, 'i');
const ALONG_A_WORD = /^\W*(mode|bin|chip|slot|time|wavelength|lambda|λ|freq)/i;

/** The lines without the names that stand before their words. */
export function withoutLabels(lines: readonly string[]): string[] {
  // "user 1 2 3" is a header, unless other lines go on with "user 2". Each is then one cell, a label.
  const firstCells = new Set(lines.flatMap((line) => FIRST_CELL.exec(line) ?? []));
  return lines.map((line) =>
    line
      .replace(BEFORE_BRACKET, '')
      .replace(BEFORE_NUMBERS, '')
      .replace(FIRST_CELL, (name) => (firstCells.size > 1 ? name.replaceAll(' ', '') : name)),
  );
}

/** How many words a header names, one for each column but perhaps the first; else 0. */
export function wordsNamedIn(header: readonly string[]): number {
  const text = header.join(' ');
  const name = ALONG_A_WORD.test(text) ? `${WORD_NAME}|${SHORT_NAME}` : WORD_NAME;
  const names = [...text.matchAll(new RegExp(name, 'gi'))];
  const rest = text.slice(names[0]?.index).replace(new RegExp(name, 'gi'), '');
  return names.length > 1 && rest.trim() === '' ? names.length : 0;
}

export function hasShortNames(header: readonly string[]): boolean {
  return header.length > 1 && header.every((cell) => /^[CU]_?\d+$/.test(cell));
}

/** What may part columns, the surest first. A comma or semicolon in brackets or quotes does not. */
const COLUMN_BREAKS = [/\t/, /\|/, /[;,](?![^"{[(]*[)\]}]|[^"]*"(?:[;,]|\s*$))/, / {2,}/];
const BITS = /^[01][01 ]{3,}$/;
const LIST = /^[{[(]?\d+([ ,]+\d+)+[)\]}]?$/;
const MOST_COLUMNS = 6;
const MOST_TITLE_LINES = 20;

/**
 * A paper's table may give each word in one cell, beside its index and the sequence that made it.
 * The lines then keep that column alone.
 */
export function codeColumnOf(
  lines: readonly string[],
  { slots, wavelengths }: CodeFileHints,
  notice: Notice,
): readonly string[] {
  const isRow = (line: string): boolean => /^[^#]*[\p{L}\d]/u.test(line);
  for (const [at, heading] of lines.slice(0, MOST_TITLE_LINES).entries()) {
    const gap = COLUMN_BREAKS.find((candidate) => candidate.test(heading.trim()));
    if (!gap || !isRow(heading) || !/code|word|signature/i.test(heading)) continue;
    const cellsOf = (line: string): string[] =>
      line
        .trim()
        .split(gap)
        .map((cell) => cell.replaceAll('"', '').trim())
        .filter(Boolean);
    const header = cellsOf(heading);
    if (header.length > MOST_COLUMNS || /[={[]/.test(heading.replace(/_\{\w+\}/g, ''))) continue;
    const rows = lines
      .slice(at + 1)
      .filter(isRow)
      .map(cellsOf);
    if (rows.length === 0 || rows.some(({ length }) => length !== header.length)) continue;
    const holding = (form: RegExp): number =>
      header.findLastIndex(
        (name, column) =>
          /code|word|signature/i.test(name) &&
          rows.every((cells) => form.test(cells[column])) &&
          new Set(rows.map((cells) => cells[column])).size === rows.length,
      );
    const bits = holding(BITS);
    const column = bits >= 0 ? bits : holding(LIST);
    if (column < 0) continue;
    if (header.length > 2)
      notice(`The words are taken from the column ${excerpt(header[column])}.`);
    // Groups of bits in one cell are one sequence, unless the grid says otherwise.
    const joins = bits >= 0 && (slots ?? wavelengths) === undefined;
    return lines.map((line, index) => {
      if (index < at) return line;
      const cell = index > at && isRow(line) ? cellsOf(line)[column] : '';
      return joins ? cell.replaceAll(' ', '') : cell;
    });
  }
  return lines;
}
