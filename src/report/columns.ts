// Fits a table to a width, for a terminal or a printed column.
import stringWidth from 'string-width';
import { filledLines } from './charts/text.js';

export interface Table {
  readonly header: readonly string[];
  readonly rows: readonly (readonly string[])[];
  /** The titles of the columns that may be left out for want of room, the least needed first. */
  readonly spare?: readonly string[];
  /** What must be said wherever a column is shown, by its title. */
  readonly footnotes?: Readonly<Record<string, string>>;
}

export type Column<Row> = readonly [title: string, cell: (row: Row) => string];

export const GAP = 2;
export const NONE = '–';

/** A column with nothing in it is left out. */
export function tableOf<Row>(rows: readonly Row[], columns: readonly Column<Row>[]): Table {
  const filled = columns.filter(([, cell]) => rows.some((row) => cell(row) !== NONE));
  return {
    header: filled.map(([title]) => title),
    rows: rows.map((row) => filled.map(([, cell]) => cell(row))),
  };
}

export function columnWidths({ header, rows }: Table, measure = stringWidth): number[] {
  return header.map((title, column) =>
    rows.reduce((width, row) => Math.max(width, measure(row[column])), measure(title)),
  );
}

export function totalWidth(widths: readonly number[]): number {
  return widths.reduce((sum, width) => sum + GAP + width, -GAP);
}

export function withColumns(table: Table, columns: readonly number[]): Table {
  const pick = (row: readonly string[]): string[] => columns.map((column) => row[column]);
  return { ...table, header: pick(table.header), rows: table.rows.map(pick) };
}

export function footnotesOf({ header, footnotes = {} }: Table): string[] {
  return [...new Set(header.map((title) => footnotes[title]).filter(Boolean))];
}

/** The table less as many of its spare columns as must go, and their titles. */
export function narrowed(table: Table, width: number): { table: Table; dropped: string[] } {
  const { header, spare = [] } = table;
  const widths = columnWidths(table);
  const kept = new Set(header.keys());
  for (const title of spare) {
    if (totalWidth([...kept].map((column) => widths[column])) <= width) break;
    kept.delete(header.indexOf(title));
  }
  const dropped = header.filter((_, column) => !kept.has(column));
  return { table: withColumns(table, [...kept]), dropped };
}

/** The widest columns give way first, down to their longest words. */
export function squeezedWidths(table: Table, width: number): number[] {
  const widths = columnWidths(table);
  const longestWord = (text: string): number =>
    Math.min(
      Math.floor(width / 2) - 1,
      Math.max(...text.split(' ').map((word) => stringWidth(word))),
    );
  const least = totalWidth(widths) > width ? columnWidths(table, longestWord) : widths;
  for (let excess = totalWidth(widths) - width; excess > 0; excess--) {
    const yielding = widths.map((now, column) => (now > least[column] ? now : 0));
    if (Math.max(...yielding) === 0) break;
    widths[yielding.indexOf(Math.max(...yielding))]--;
  }
  return widths;
}

/** Lines of at most this many terminal columns. Only a word that is longer than a line is broken. */
export function wrapped(text: string, width: number): string[] {
  if (width === Infinity || stringWidth(text) <= width) return [text];
  const fits = (line: string): boolean => stringWidth(line) <= width;
  const pieces = [...text.matchAll(/( *)([^ ]+)/g)].flatMap(([whole, space, word]) =>
    fits(word) ? whole : [...word].map((letter, index) => (index === 0 ? space : '') + letter),
  );
  return filledLines(pieces, fits);
}
