// Chips written without spaces, 1100100, or in groups, 10000 01000 00100.
import { InputError } from '../../errors.js';
import { giving, type CodeFileHints } from './code-draft.js';
import { rowsOf, type Block, type Listing, type Row } from './listing.js';

/** 100 and 101 are also slots, and phases in degrees. */
function holdsBitStrings(rows: readonly Row[], { slots, unit, layout }: CodeFileHints): boolean {
  if (!rows.every(({ cells }) => cells.every((cell) => /^[01]+$/.test(cell)))) return false;
  if (!rows.some(({ cells }) => cells[0]?.length > 1)) return false;
  if (layout !== undefined || unit !== undefined) return layout === 'chips' || unit === 'bits';
  const couldBeSlot = (cell: string): boolean =>
    cell.length < 3 || (cell.startsWith('1') && Number(cell) <= (slots ?? 0));
  return rows.some(({ cells }) => cells[0]?.length > 1 && !cells.every(couldBeSlot));
}

/** The listing with a cell for each digit, if it holds bit strings. */
export function splitBitStrings(listing: Listing, hints: CodeFileHints): Listing {
  const rows = rowsOf(listing);
  if (!holdsBitStrings(rows, hints)) return listing;
  const digits = (line: number, text: string): Row => ({ line, cells: [...text] });
  const length = rows[0].cells.join('').length;
  if (rows.every(({ cells }) => cells.length === 1) || length === (hints.slots ?? hints.modes)) {
    const blocks = listing.blocks.map((block) => ({
      ...block,
      rows: block.rows.map(({ line, cells }) => digits(line, cells.join(''))),
    }));
    return { ...listing, blocks };
  }
  const isList = rows.length === 1 && rows[0].bracket !== undefined;
  if (!isList && hints.wavelengths === undefined) {
    const one = `If a line is one sequence of ${length} chips, ${giving('slots', length)}.`;
    const many = `If each group is a wavelength, ${giving('wavelengths', rows[0].cells.length)}.`;
    throw new InputError(`these groups of bits can be read in two ways. ${one} ${many}`, {
      line: rows[0].line,
    });
  }
  const blocks = rows.map(({ line, cells }): Block => {
    const groups = hints.wavelengths === 1 && !isList ? [cells.join('')] : cells;
    return { rows: groups.map((group) => digits(line, group)) };
  });
  return { ...listing, blocks };
}
