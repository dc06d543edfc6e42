// Codes in tables: one pulse to a row under a header, or one phase sequence to a row.
import { InputError } from '../../errors.js';
import { orList } from '../../suggest.js';
import type { CodeDraft, CodeFileHints } from './code-draft.js';
import { strayColumn } from './stray-column.js';
import {
  hasFraction,
  looksNumeric,
  parseTable,
  plainName,
  underHeader,
  type HeadedTable,
  type Table,
  type TableRow,
} from './table.js';
import { excerpt } from './text.js';

const COLUMNS = {
  codeword: ['code', 'word', 'user', 'codeword id', 'codeword index'],
  polarization: ['polarisation', 'pol'],
  wavelength: ['lambda', 'λ', 'wavelength index'],
  slot: ['time', 'time slot', 'chip', 't', 'slot index'],
};
type Column = keyof typeof COLUMNS;

const ROW_LABELS = ['sequence', 'user', 'index', 'name', 'id'];
const FORMS =
  'For pulses, head the columns codeword, wavelength, slot, or write each codeword as {0,1,4}. ' +
  'For phases, put one sequence in each row and give the unit (radians, degrees, signs or bits) or the modes.';

function checkColumns(table: HeadedTable<Column>, hints: CodeFileHints): void {
  const { columns, header } = table;
  const namesOf = (column: Column): string => orList([column, ...COLUMNS[column]]);
  const refuse = (column: Column, problem: string): never => {
    throw new InputError(`no column is headed ${column}${problem}`, { line: header.line });
  };
  for (const column of ['codeword', 'slot'] as const) {
    if (column in columns) continue;
    const among = header.cells.slice(0, 8).map(excerpt).join(', ');
    refuse(column, `, among ${among}. Head one ${namesOf(column)}.`);
  }
  for (const column of ['wavelength', 'polarization'] as const) {
    const count = `${column}s` as const;
    const stray = column in columns || hints[count] === 1 ? undefined : strayColumn(table, column);
    if (stray === undefined) continue;
    const otherwise = `If it is something else, add "${count}: 1" to the file or the scenario, or pass --${count} 1.`;
    refuse(column, `, but ${excerpt(stray)} could be it. Head it ${namesOf(column)}. ${otherwise}`);
  }
}

function pulseRows(table: HeadedTable<Column>, hints: CodeFileHints): CodeDraft {
  checkColumns(table, hints);
  const { columns, header } = table;
  const axes = [columns.polarization, columns.wavelength, columns.slot].filter(
    (column) => column !== undefined,
  );
  if (columns.polarization !== undefined && columns.wavelength === undefined) {
    throw new InputError('polarizations need a wavelength column too. Add one.', {
      line: header.line,
    });
  }
  // Labels may be words. Among numbers, though, 1 and 1.0 are the same and a word is a slip.
  const labelOf = ({ cells }: TableRow): string => cells[columns.codeword!] ?? '';
  const areNumbers = 2 * table.rows.map(labelOf).filter(looksNumeric).length > table.rows.length;
  const rowsOf = new Map<string, TableRow[]>();
  for (const row of table.rows) {
    const word = areNumbers ? '' : labelOf(row).toLowerCase();
    const label = word || String(table.number(row, columns.codeword!));
    if (!rowsOf.has(label)) rowsOf.set(label, []);
    rowsOf.get(label)!.push(row);
  }
  const groups = [...rowsOf.values()];
  return {
    kind: 'pulse',
    words: groups.map((rows) => rows.map((row) => axes.map((column) => table.number(row, column)))),
    placeOf: (word, pulse = 0) => ({ line: groups[word][pulse].line }),
    hints,
  };
}

/** Whether the first column names the rows. Data frames leave the header over their index blank. */
function hasLabels(header: readonly string[], rows: readonly TableRow[]): boolean {
  if (header.length < 2) return false;
  if (header[0] !== '') return ROW_LABELS.includes(plainName(header[0]));
  return [0, 1].some((from) => rows.every(({ cells }, row) => cells[0] === String(row + from)));
}

function phaseRows(table: Table, hints: CodeFileHints): CodeDraft {
  const start = table.rows.findIndex(({ cells }) => cells.some(looksNumeric));
  if (start < 0) throw new InputError(`the file holds no code. ${FORMS}`);
  const header = table.rows[start - 1]?.cells ?? [];
  const rows = table.rows.slice(start);
  if (header.length > rows[0].cells.length) {
    const problem = `this row has ${rows[0].cells.length} cells under a header of ${header.length}.`;
    throw new InputError(`${problem} Fill in the rest, or shorten the header.`, {
      line: rows[0].line,
    });
  }
  const skipped = hasLabels(header, rows) ? 1 : 0;
  const isWhole = ({ cells }: TableRow): boolean => !cells.some(hasFraction);
  const isSaid = hints.modes !== undefined || hints.unit !== undefined;
  if (!isSaid && (hints.slots !== undefined || rows.every(isWhole))) {
    throw new InputError(`it is not clear what these numbers are. ${FORMS}`, {
      line: rows[0].line,
    });
  }
  const { cells } = rows[0];
  const counts = (from: number): boolean => cells.every((cell, at) => cell === String(at + from));
  if (cells.length > 1 && (counts(0) || counts(1))) {
    const problem = 'this row may number the columns. Remove it, or write its phases as 1.0, 2.0.';
    throw new InputError(problem, { line: rows[0].line });
  }
  return {
    kind: 'phase',
    words: rows.map((row) =>
      row.cells.slice(skipped).map((_, at) => table.number(row, at + skipped)),
    ),
    placeOf: (word) => ({ line: rows[word].line }),
    hints,
  };
}

export function draftFromTable(text: string, hints: CodeFileHints): CodeDraft {
  const table = parseTable(text);
  // Any two of the three show that the rows are pulses.
  const headed =
    underHeader(table, COLUMNS, ['codeword', 'slot']) ??
    underHeader(table, COLUMNS, ['codeword', 'wavelength']) ??
    underHeader(table, COLUMNS, ['wavelength', 'slot']);
  return headed === null ? phaseRows(table, hints) : pulseRows(headed, hints);
}
