// A table with a word in each row or column, without the title, header and labels around its numbers.
import { InputError } from '../../errors.js';
import { giving, type CodeFileHints } from './code-draft.js';
import { holdsPhases } from './code-in-rows.js';
import { hasShortNames, wordsNamedIn } from './labels.js';
import { blocksOf, countsUp, rowsOf, transposed, type Listing, type Notice } from './listing.js';
import {
  isTotal,
  looksNumeric,
  parseNumber,
  plainName,
  type Table,
  type TableRow,
} from './table.js';
import { areWavelengths } from './wavelength-lists.js';

const ROW_LABELS = /^(sequence|user|index|name|id|no|label|code(word)?|word|unnamed0)$/;
const FORMS =
  'Put a codeword in each row, as 0 and 1 or as {0,1,4}, or head the columns codeword, wavelength, slot.';

/** As a data frame numbers its rows and columns: 0, 1, 2, and never 0.0, 1.0. */
function areIndices(cells: readonly string[]): boolean {
  return cells.every((cell) => /^\d+$/.test(cell)) && countsUp(cells.map(Number));
}

function areChips(cells: readonly string[]): boolean {
  return cells.every((cell) => /^([01]+|[01][.,]0*(e\+?0+)?|true|false)$/i.test(cell));
}

const isNumber = (cell: string): boolean => looksNumeric(cell) || areChips([cell]);

/** Whether a row of numbers heads the columns under it, with or without a corner above the labels. */
function numbersColumns({ cells }: TableRow, below: readonly TableRow[]): boolean {
  if (below.length === 0 || cells.length < 2) return false;
  if (areWavelengths(cells.slice(isNumber(cells[0]) ? 0 : 1))) {
    // No phase reaches 1000, and no slot has decimals. Other wavelengths show only above chips.
    const areNanometres = parseFloat(cells[1]) > 1000 && cells.some((cell) => /[.,]/.test(cell));
    const holdsChips = (row: TableRow): boolean => {
      const sizes = row.cells.map((cell) => cell.replace('-', ''));
      return areChips(sizes.slice(1)) && sizes.some((size) => parseNumber(size) !== 0);
    };
    if (areNanometres || below.every(holdsChips)) return true;
  }
  if (cells[0] === '' || ROW_LABELS.test(plainName(cells[0]))) {
    if (
      countsUp(cells.slice(1).map(parseNumber)) &&
      (cells[0] === '' || areIndices(cells.slice(1)))
    )
      return true;
  }
  if (!areIndices(cells)) return false;
  const labels = below.map((row) => row.cells[0]);
  if (below.every((row) => row.cells.length === cells.length + 1) && areIndices(labels))
    return true;
  return cells.length > 2 && below.every((row) => areChips(row.cells));
}

/** Whether the first column names the rows. Data frames leave the header over their index blank. */
function hasLabels(
  header: readonly string[],
  rows: readonly TableRow[],
  { slots, bins }: CodeFileHints,
): boolean {
  const labels = rows.map(({ cells }) => cells[0]);
  if (rows.every(({ cells }) => cells.length < 2)) return false;
  if (
    labels.every((label) => /^\p{L}[\p{L}\d_ ]*[:=]?$|^\d+[:)]$/u.test(label) && !isNumber(label))
  )
    return true;
  if (header.length > 1 && ROW_LABELS.test(plainName(header[0]))) return true;
  if (!areIndices(labels)) return false;
  if (header.length > 1 && (header[0] === '' || header.length === rows[0].cells.length - 1))
    return true;
  // Two rows numbered 0 and 1 look like chips, unless they are one too long.
  const isTooLong = rows.length > 1 && rows[0].cells.length - 1 === (slots ?? bins);
  return (
    (isTooLong || !areChips(labels)) &&
    rows.every(({ cells }) => cells.length > 4 && areChips(cells.slice(1)))
  );
}

/** The first row of numbers. A title may hold a number too, as "Table 2" does. */
function startOf(rows: readonly TableRow[]): number {
  const wordsIn = (row: readonly string[]): number => row.filter((cell) => !isNumber(cell)).length;
  return rows.findIndex(({ cells }, index) => {
    if (!cells.some(isNumber)) return false;
    const below = rows.slice(index + 1, index + 10).map((row) => row.cells);
    const next = below.find((row) => 2 * wordsIn(row) < row.length) ?? below[0] ?? [];
    const extraWords = wordsIn(cells) - wordsIn(next);
    // A row like the next but for one cell is data with a slip in it.
    const isUnlike = cells.length !== next.length || extraWords > 1;
    const isTitle = next.length > 0 && !isNumber(cells[0]) && extraWords > 0 && isUnlike;
    return !isTitle;
  });
}

/** Parts a table into the row above its numbers, if any, and the rows of numbers. */
function headerAndBody(
  table: Table,
  notice: Notice,
): { above: readonly string[]; rows: TableRow[] } {
  let start = startOf(table.rows);
  if (start < 0) throw new InputError(`the file holds no code. ${FORMS}`);
  for (const { line, cells } of table.rows.slice(0, start)) {
    const numbers = wordsNamedIn(cells) > 0 ? 0 : cells.filter(isNumber).length;
    if (numbers > (cells.length === table.rows[start].cells.length ? 0 : 1))
      notice(`Line ${line} is taken as a title.`);
  }
  if (numbersColumns(table.rows[start], table.rows.slice(start + 1))) start++;
  // One that says which way the words run may be a comment, or have a row of units under it.
  const telling = [table.comment ?? [], table.rows.slice(0, start).slice(-2)]
    .flat()
    .findLast(({ cells }) => wordsNamedIn(cells) > 0 || areWavelengths(cells));
  const above = (telling ?? table.rows[start - 1])?.cells ?? [];
  const rows = table.rows.slice(start).filter(({ cells }) => cells.join() !== above.join());
  if (rows.length === 0) throw new InputError(`the file holds no code. ${FORMS}`);
  return { above, rows };
}

/** Chips that are labelled with wavelengths are a spectral code's, unless a key says otherwise. */
function withBinsOf(
  labels: readonly string[],
  listing: Listing,
  hints: CodeFileHints,
): CodeFileHints {
  const { bins, slots, wavelengths, modes, unit, layout } = hints;
  const isOpen = (bins ?? slots ?? wavelengths ?? modes ?? unit ?? layout) === undefined;
  const isOneMatrix =
    listing.blocks.length === 1 || listing.blocks.every(({ rows }) => rows.length === 1);
  const isSpectral =
    isOneMatrix && areWavelengths(labels) && rowsOf(listing).every(({ cells }) => areChips(cells));
  return isOpen && isSpectral ? { ...hints, bins: labels.length } : hints;
}

/** Whole numbers or a short row could make phases of what is none. */
function checkPhaseRows(
  header: readonly string[],
  [{ line, cells }]: readonly TableRow[],
  hasLabel: boolean,
): void {
  if (header.length > cells.length) {
    const problem = `this row has ${cells.length} cells under a header of ${header.length}.`;
    throw new InputError(`${problem} Fill in the rest, or shorten the header.`, { line });
  }
  if (cells.length > 1 && areIndices(cells) && !hasLabel) {
    const problem = 'this row may number the columns. Remove it, or write its phases as 1.0, 2.0.';
    throw new InputError(problem, { line });
  }
}

export function listingOfTable(
  table: Table,
  hints: CodeFileHints,
  isGap: (line: number) => boolean,
  notice: Notice,
): { listing: Listing; hints: CodeFileHints } {
  const { above, rows } = headerAndBody(table, notice);
  // Words parted by spaces are a title, unless there is one for each column.
  const header = table.delimiter === ' ' && above.length > rows[0].cells.length ? [] : above;
  const end = header.length > 2 && isTotal(header.at(-1)!) ? header.length - 1 : undefined;
  if (end) notice(`The column headed ${header[end]} is left out.`);
  const named = wordsNamedIn(above.slice(0, end));
  const unnamed = (end ?? rows[0].cells.length) - named;
  const isInColumns = named > 0 && unnamed <= 1;
  const first = Number(isInColumns ? unnamed === 1 : hasLabels(header, rows, hints));

  const listing: Listing = {
    blocks: blocksOf(
      rows.map(({ line, cells }) => ({ line, cells: cells.slice(first, end) })),
      isGap,
    ),
    wasLabelled: first === 1,
    number({ line, cells }, column) {
      const cell = cells[column];
      if (/^(true|false)$/i.test(cell)) return Number(/t/i.test(cell));
      // The table names a faulty cell by its column in the file.
      const alone: string[] = [];
      alone[column + first] = cell;
      return table.number({ line, cells: alone }, column + first);
    },
  };
  if (isInColumns) {
    notice('Each column is taken as a word, since the header names them.');
    const words = transposed(listing, named);
    const labels = rows.map(({ cells }) => cells[0]);
    return { listing: words, hints: withBinsOf(labels, words, hints) };
  }
  const arePhases = holdsPhases(listing, hints);
  if (arePhases) checkPhaseRows(header, rows, first === 1 || end !== undefined);
  if (hasShortNames(header) && (hints.modes ?? hints.bins ?? hints.slots) === undefined) {
    const length = giving(arePhases ? 'modes' : 'slots', rows.length);
    notice(`Each row is taken as a word. If the header names the words, ${length}.`);
  }
  const labels = header.slice(0, end).slice(-rowsOf(listing)[0].cells.length);
  return { listing, hints: withBinsOf(labels, listing, hints) };
}
