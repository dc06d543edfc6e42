// Tables as spreadsheets and people save them. Errors carry the line; the caller adds the file.
import { parse, type Options } from 'csv-parse/sync';
import { InputError } from '../../errors.js';
import { excerpt, withoutMarkdown } from './text.js';

export interface TableRow {
  readonly line: number;
  /** Trimmed, without the empty cells that end the row. */
  readonly cells: readonly string[];
}

export interface Table {
  /** Every row but the blank ones, the `#` comments and the totals. */
  readonly rows: readonly TableRow[];
  /** A comment just above the first row of numbers, where NumPy's `savetxt` puts its header. */
  readonly comment?: TableRow;
  readonly delimiter: string;
  /** The number in a cell, with a decimal comma where the table uses them. */
  number(row: TableRow, column: number): number;
}

export interface HeadedTable<Name extends string> extends Table {
  readonly header: TableRow;
  /** Where each known column is, if the table has it. */
  readonly columns: Partial<Record<Name, number>>;
}

const DELIMITERS = ['\t', ';', ',', '|'];
/** A comment, or Excel's note of the delimiter; not a row that opens with an error such as #N/A. */
const COMMENT = /^\s*(#(?!N\/A|[A-Z/0]+[!?])|sep=.\s*$)/;
const QUOTED_CELL = /(?<=^|[,;\t|] ?)"[^"]*(?:""[^"]*){0,1000}"(?= *(?:[,;\t|]|$))/gm;
const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const GROUPED = /^[+-]?\d{1,3}([_\u00A0\u202F]\d{3})+(?!\d)|\.(\d{3}[_\u00A0\u202F])+\d/g;
const TOTAL = /^((grand|sub|column|row)?(totals?|sum)|mean|average|avg|summe|gesamt|somme)$/;
/** 1,234 and 1.234 may each be a fraction or a thousand and more. */
const MAYBE_THOUSANDS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

/** A number as people write it, 1e6 and 1_000_000 too, or NaN. */
export function parseNumber(text: string): number {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  const plain = text
    .trim()
    .replaceAll('−', '-')
    .replace(GROUPED, (digits) => digits.replace(/[_\u00A0\u202F]/g, ''));
  return NUMBER.test(plain) && Number.isFinite(Number(plain)) ? Number(plain) : NaN;
}

export function looksNumeric(cell: string): boolean {
  return !Number.isNaN(parseNumber(cell.replace(',', '.')));
}

/** A row's cell in a known column; empty where the table or the row has none. */
export function cellIn<Name extends string>(
  { columns }: Pick<HeadedTable<Name>, 'columns'>,
  { cells }: TableRow,
  column: Name,
): string {
  return cells[columns[column] ?? -1] ?? '';
}

export function hasFraction(cell: string): boolean {
  return Math.abs(parseNumber(cell.replace(',', '.'))) % 1 > 0;
}

/** Whether this labels a row or a column that a spreadsheet worked out from the others. */
export function isTotal(label: string): boolean {
  return TOTAL.test(plainName(label));
}

/** A name without the case, spaces, punctuation and bracketed unit in which spellings differ. */
export function plainName(name: string): string {
  return name
    .slice(0, 200)
    .toLowerCase()
    .replace(/\s[([].*[)\]]$/, '')
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** The first delimiter that most lines have, or else a space. */
function delimiterOf(lines: readonly string[]): string {
  const sample = lines.filter((line) => line !== '').slice(0, 200);
  const share = (delimiter: string): number =>
    sample.filter((line) => line.includes(delimiter)).length / sample.length;
  return DELIMITERS.find((delimiter) => share(delimiter) >= 0.5) ?? ' ';
}

function splitRows(lines: readonly string[], delimiter: string): TableRow[] {
  const options: Options = { delimiter, relax_quotes: true, trim: delimiter !== ' ' };
  const splitQuoted = (text: string, line: number): string[] => {
    try {
      return parse(text, options)[0];
    } catch {
      throw new InputError('a quotation mark here has no partner. Close or remove it.', { line });
    }
  };
  return lines.flatMap((raw, index) => {
    const line = index + 1;
    const text = delimiter === ' ' ? raw.trim().replace(/\s+/g, ' ') : raw;
    const split = text.includes('"') ? splitQuoted(text, line) : text.split(delimiter);
    const cells = split.map((cell) => cell.trim());
    while (cells.at(-1) === '') cells.pop();
    return cells.length === 0 ? [] : [{ line, cells }];
  });
}

/** The decimal mark that the table's unambiguous numbers use, or else that its delimiter implies. */
function decimalMarkOf(rows: readonly TableRow[], delimiter: string): string {
  const isShown = (mark: string): boolean =>
    rows.some(({ cells }) =>
      cells.some(
        (cell) => cell.includes(mark) && looksNumeric(cell) && !MAYBE_THOUSANDS.test(cell),
      ),
    );
  return [',', '.'].find(isShown) ?? (delimiter === ';' ? ',' : '.');
}

/** A label that runs down several rows in a row names a series, such as "total" beside "MAI". */
function withoutTotals(rows: TableRow[], notice?: (message: string) => void): TableRow[] {
  const labelOf = (row?: TableRow): string => row?.cells.find((cell) => cell !== '') ?? '';
  return rows.filter((row, index) => {
    const label = labelOf(row);
    if (!/^\p{L}/u.test(label) || !isTotal(label) || !row.cells.some(looksNumeric)) return true;
    if ([rows[index - 1], rows[index + 1]].some((other) => labelOf(other) === label)) return true;
    notice?.(`Line ${row.line}, ${excerpt(label)}, is left out. If it is data, rename it.`);
    return false;
  });
}

function commentAbove(rows: readonly TableRow[], lines: readonly string[]): TableRow | undefined {
  const first = rows.find(({ cells }) => cells.every(looksNumeric)) ?? rows.at(0);
  const line = lines.slice(0, (first?.line ?? 1) - 1).findLastIndex((text) => text.trim()) + 1;
  const text =
    lines[line - 1]
      ?.replace(/^\s*#/, '')
      .replace(/(?<![,;\s])[,;\s]+$/, '')
      .trim() ?? '';
  const cells = text.split(/[,;\t|]/.test(text) ? /\s*[,;\t|]\s*/ : /\s+/);
  return cells.length === first?.cells.length ? { line, cells } : undefined;
}

/** The lines. A row that a quoted cell carries over several stands on the first, and leaves the rest blank. */
function rowLines(text: string): string[] {
  return text
    .replace(QUOTED_CELL, (cell) => cell.replaceAll('\n', '\0'))
    .split('\n')
    .flatMap((row) => row.split('\0').map((_, part, parts) => (part ? '' : parts.join(' '))));
}

/** Splits text from `readText` into rows, whatever its delimiter. An accent has one form in them. */
export function parseTable(text: string, notice?: (message: string) => void): Table {
  const written = rowLines(text.normalize());
  const lines = written.map((line) => (COMMENT.test(line) ? '' : withoutMarkdown(line)));
  const delimiter = delimiterOf(lines.map((line) => line.trim()));
  const rows = withoutTotals(splitRows(lines, delimiter), notice);
  const decimalMark = decimalMarkOf(rows, delimiter);
  return {
    rows,
    comment: commentAbove(rows, written),
    delimiter,
    number({ line, cells }, column) {
      const cell = cells[column] ?? '';
      const refuse = (problem: string): never => {
        throw new InputError(`column ${column + 1} ${problem}`, { line });
      };
      if (cell === '') refuse('is empty. Fill it in, or remove the row.');
      if (!looksNumeric(cell))
        refuse(`holds ${excerpt(cell)}. Write a number, such as 12 or 1e-6.`);
      if (MAYBE_THOUSANDS.test(cell) && !cell.includes(decimalMark)) {
        const [whole, rest] = cell.split(/[.,]/);
        const readings = `${whole}${rest} or ${whole}${decimalMark}${rest}`;
        refuse(`holds ${cell}, which can be read in two ways. Write ${readings}.`);
      }
      return parseNumber(cell.replace(',', '.'));
    },
  };
}

/** The rows below a header. Tables that were joined end to end repeat it, as it was `written`. */
export function rowsUnder(table: Table, header: TableRow, written = header): TableRow[] {
  const heading = written.cells.join();
  const rows = table.rows.filter(
    ({ line, cells }) => line > header.line && cells.join() !== heading,
  );
  const wide = rows.find(({ cells }) => cells.length > header.cells.length);
  if (!wide) return rows;
  const counts = `${wide.cells.length} cells under a header of ${header.cells.length}`;
  const remedy = 'Name every column, and part cells by semicolons if decimals take commas.';
  throw new InputError(`this row has ${counts}. ${remedy}`, { line: wide.line });
}

/**
 * The rows under the header, which is the first row to name every `required` column; what lies
 * above it is a title. `spellings` lists each column's other names. null where there is no header.
 */
export function underHeader<Name extends string>(
  table: Table,
  spellings: Readonly<Record<Name, readonly string[]>>,
  required: readonly NoInfer<Name>[],
): HeadedTable<Name> | null {
  const known = new Map<string, Name>();
  for (const name of Object.keys(spellings) as Name[]) {
    for (const spelling of [name, ...spellings[name]]) known.set(plainName(spelling), name);
  }
  for (const header of table.rows.concat(table.comment ?? [])) {
    const names = header.cells.map((cell) => known.get(plainName(cell)));
    if (!required.every((name) => names.includes(name))) continue;
    const columns: Partial<Record<Name, number>> = {};
    names.forEach((name, column) => {
      if (name === undefined) return;
      if (name in columns) {
        throw new InputError(`two columns give the ${name}. Keep one.`, { line: header.line });
      }
      columns[name] = column;
    });
    return { ...table, rows: rowsUnder(table, header), header, columns };
  }
  return null;
}
