// A table with one pulse to a row, under a header.
import { InputError } from '../../errors.js';
import { orList } from '../../suggest.js';
import { giving, type Cell, type CodeDraft, type CodeFileHints } from './code-draft.js';
import type { Notice } from './listing.js';
import { onOffColumn, stateIn } from './on-off-column.js';
import { strayColumn } from './stray-column.js';
import { looksNumeric, underHeader, type HeadedTable, type Table, type TableRow } from './table.js';
import { excerpt } from './text.js';

const COLUMNS = {
  codeword: ['code', 'word', 'user', 'codeword id', 'codeword index'],
  polarization: ['polarisation', 'pol'],
  wavelength: ['lambda', 'λ', 'wavelength index'],
  slot: ['time', 'time slot', 'chip', 't', 'slot index'],
};
type Column = keyof typeof COLUMNS;

function refuseHeader({ header }: HeadedTable<Column>, column: Column, problem: string): never {
  throw new InputError(`no column is headed ${column}${problem}`, { line: header.line });
}

const namesOf = (column: Column): string => orList([column, ...COLUMNS[column]]);

function checkHeader(table: HeadedTable<Column>): void {
  const { columns, header } = table;
  for (const column of ['codeword', 'slot'] as const) {
    if (column in columns) continue;
    const among = header.cells.slice(0, 8).map(excerpt).join(', ');
    refuseHeader(table, column, `, among ${among}. Head one ${namesOf(column)}.`);
  }
  if ('polarization' in columns && !('wavelength' in columns)) {
    const stray = strayColumn(table, 'wavelength');
    const which = stray === undefined ? 'Add one.' : `If ${excerpt(stray)} is it, head it so.`;
    throw new InputError(`polarizations need a wavelength column too. ${which}`, {
      line: header.line,
    });
  }
}

function checkStrayColumns(table: HeadedTable<Column>, hints: CodeFileHints, onOff?: number): void {
  const read = { ...table, columns: { ...table.columns, onOff } };
  for (const column of ['wavelength', 'polarization'] as const) {
    const count = `${column}s` as const;
    if (column in table.columns || hints[count] === 1) continue;
    const stray = strayColumn(read, column);
    if (stray === undefined) continue;
    const otherwise = `If it says which chips are lit, head it "lit". If it is something else, ${giving(count, 1)}.`;
    const problem = `, but ${excerpt(stray)} could be it. Head it ${namesOf(column)}. ${otherwise}`;
    refuseHeader(table, column, problem);
  }
}

function rowsByCodeword(table: HeadedTable<Column>): TableRow[][] {
  const column = table.columns.codeword!;
  // Labels may be words. Among numbers, though, 1 and 1.0 are the same and a word is a slip.
  const labelOf = ({ cells }: TableRow): string => cells[column] ?? '';
  const areNumbers = 2 * table.rows.map(labelOf).filter(looksNumeric).length > table.rows.length;
  const rowsOf = new Map<string, TableRow[]>();
  for (const row of table.rows) {
    const word = areNumbers ? '' : labelOf(row).toLowerCase();
    const label = word || String(table.number(row, column));
    if (!rowsOf.has(label)) rowsOf.set(label, []);
    rowsOf.get(label)!.push(row);
  }
  return [...rowsOf.values()];
}

function pulseRows(table: HeadedTable<Column>, hints: CodeFileHints, notice: Notice): CodeDraft {
  checkHeader(table);
  const { columns, header } = table;
  const { wavelengths = 1, slots = NaN, layout = 'pulses' } = hints;
  if (layout !== 'pulses') {
    throw new InputError('the header shows that each row is a pulse. Leave this out.', {
      key: 'layout',
    });
  }
  const listed = rowsByCodeword(table);
  // Without its column, a wavelength of 0 or 1 in every slot looks like the state of each chip.
  const isSettled = 'wavelength' in columns || hints.wavelengths === 1;
  const cells = ('polarization' in columns ? 2 : 1) * wavelengths * slots;
  const onOff = onOffColumn(table, listed, isSettled ? cells : undefined);
  checkStrayColumns(table, hints, onOff);
  if (onOff !== undefined)
    notice(`Rows whose ${excerpt(header.cells[onOff])} is off are left out.`);

  const isLit = (row: TableRow): boolean => onOff === undefined || stateIn(row, onOff) > 0;
  const axes = [columns.polarization, columns.wavelength, columns.slot].filter(
    (column) => column !== undefined,
  );
  const cellOf = (row: TableRow): Cell => axes.map((column) => table.number(row, column));
  const groups = listed.map((rows) => rows.filter(isLit));
  return {
    kind: 'pulse',
    words: groups.map((rows) => rows.map(cellOf)),
    dark: table.rows.filter((row) => !isLit(row)).map(cellOf),
    placeOf: (word, pulse = 0) => ({ line: (groups[word][pulse] ?? listed[word][0]).line }),
    hints,
    writtenAs: 'a pulse to a row',
  };
}

/** null where no header shows that the rows are pulses. Any two of the three main columns do. */
export function draftFromPulseTable(
  table: Table,
  hints: CodeFileHints,
  notice: Notice,
): CodeDraft | null {
  const headed =
    underHeader(table, COLUMNS, ['codeword', 'slot']) ??
    underHeader(table, COLUMNS, ['codeword', 'wavelength']) ??
    underHeader(table, COLUMNS, ['wavelength', 'slot']);
  return headed && pulseRows(headed, hints, notice);
}
