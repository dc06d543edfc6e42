// The numbers of a code file, grouped as they were written, before anything says what they mean.
import { InputError } from '../../errors.js';
import { oncePer } from '../../math/memoize.js';
import { range } from '../../math/sequences.js';
import type { Draft } from './code-draft.js';
import type { Table, TableRow } from './table.js';

export interface Row extends TableRow {
  /** The bracket that opens it, if any. */
  readonly bracket?: string;
}

/** Rows inside one bracket or, without one, rows with no blank line or heading between them. */
export interface Block {
  readonly rows: readonly Row[];
  readonly bracket?: string;
}

export interface Listing extends Pick<Table, 'number'> {
  readonly blocks: readonly Block[];
  /** Whether the brackets show that each block is one codeword. A lone block may be a whole code. */
  readonly blocksAreWords?: boolean;
  /** Whether the words' own names have been taken off, so that no number is one. */
  readonly wasLabelled?: boolean;
}

/** Takes what a reader passed over, or chose between, for the user to see. */
export type Notice = (message: string) => void;

export const rowsOf = oncePer(({ blocks }: Listing): readonly Row[] =>
  blocks.flatMap(({ rows }) => rows),
);

export function numbersIn({ number }: Listing, row: Row): number[] {
  return row.cells.map((_, column) => number(row, column));
}

/** Each row's numbers as one word. */
export function rowsAsWords(listing: Listing): Draft<number> {
  const rows = rowsOf(listing);
  return {
    words: rows.map((row) => numbersIn(listing, row)),
    placeOf: (word) => ({ line: rows[word].line }),
  };
}

/** The listing whose words are this one's `count` columns. */
export function transposed(listing: Listing, count: number): Listing {
  const rows = rowsOf(listing);
  const wide = rows.find(({ cells }) => cells.length > count);
  if (wide) {
    const problem = `this row has ${wide.cells.length} numbers, for ${count} words in columns.`;
    throw new InputError(`${problem} Give one for each.`, { line: wide.line });
  }
  const blocks = range(count).map((column) => ({
    rows: [{ line: rows[0].line, cells: rows.map((row) => String(listing.number(row, column))) }],
  }));
  return { blocks, number: ({ cells }, column) => Number(cells[column]), wasLabelled: true };
}

/** Rows on lines that follow one another make a block. */
export function blocksOf(rows: readonly Row[], isGap: (line: number) => boolean): Block[] {
  const blocks: Row[][] = [];
  rows.forEach((row, index) => {
    let line = (rows[index - 1]?.line ?? 0) + 1;
    while (line < row.line && !isGap(line)) line++;
    if (index === 0 || line < row.line) blocks.push([]);
    blocks[blocks.length - 1].push(row);
  });
  return blocks.map((block) => ({ rows: block }));
}

/** Whether the values are 0, 1, 2, … or 1, 2, 3, …. */
export function countsUp(values: readonly number[]): boolean {
  return [0, 1].some((from) => values.every((value, index) => value === from + index));
}

export function isBinary(values: readonly number[]): boolean {
  return values.every((value) => value === 0 || value === 1);
}

/** Whether every row is as long as the first. */
export function areAlike(rows: readonly Row[]): boolean {
  return rows.every(({ cells }) => cells.length === rows[0].cells.length);
}
