// A table may list dark chips too, with a column that says which are lit.
import { parseNumber, plainName, type HeadedTable, type TableRow } from './table.js';

const NAMES =
  /^(is)?(pulse|on|onoff|lit|bit|val(ue)?|chipvalue|state|active|mark|amp(litude)?|level|intensity|weight)$/;
const STATES: Record<string, number> = { true: 1, on: 1, yes: 1, false: 0, off: 0, no: 0 };

export function stateIn({ cells }: TableRow, column: number): number {
  const cell = (cells[column] ?? '').toLowerCase().replace(',', '.');
  return Object.hasOwn(STATES, cell) ? STATES[cell] : parseNumber(cell || '0');
}

/**
 * The column that tells lit chips from dark ones: by its name, or under any name where the rows
 * of `words` list all `cells` of the grid. One that counts a codeword's two pulses does not.
 */
export function onOffColumn(
  { header, columns }: HeadedTable<string>,
  words: readonly (readonly TableRow[])[],
  cells: number | undefined,
): number | undefined {
  const listsEveryCell = words.every(({ length }) => length === cells);
  const found = header.cells.findIndex((heading, column) => {
    if (Object.values(columns).includes(column)) return false;
    if (!listsEveryCell && !NAMES.test(plainName(heading))) return false;
    const states = words.map((rows) => rows.map((row) => stateIn(row, column)));
    const counts = states.every((word) => word.every((state, index) => state === index));
    const levels = new Set(states.flat());
    return !counts && levels.size === 2 && levels.has(0) && Math.max(...levels) > 0;
  });
  return found < 0 ? undefined : found;
}
