// Which layout whole numbers are in. Where their shape and the grid leave two, the user is asked.
import { InputError } from '../../errors.js';
import { giving, type CodeFileHints, type Layout } from './code-draft.js';
import { areAlike, countsUp, isBinary, numbersIn, rowsOf } from './listing.js';
import type { Listing, Notice } from './listing.js';

/** What each layout takes the numbers for, to follow "If". */
const MEANINGS: Record<Layout, string> = {
  slots: "each row lists a codeword's slots",
  pulses: 'each bracket is one pulse',
  chips: 'they are chips, 0 and 1',
  hopping: 'a row gives the wavelength in each slot',
  delays: 'a row gives the slot on each wavelength',
};

const ifItIs = (layout: Layout): string => `If ${MEANINGS[layout]}, ${giving('layout', layout)}.`;

interface Shape {
  readonly listing: Listing;
  readonly rows: readonly (readonly number[])[];
  /** null where the rows differ. */
  readonly width: number | null;
  refuse(problem: string, ...readings: string[]): never;
}

const hasRepeats = (items: readonly unknown[]): boolean => new Set(items).size < items.length;

/** Whether the innermost brackets are pulses, such as (wavelength, slot). */
function holdsPulses(shape: Shape, hints: CodeFileHints, notice: Notice): boolean {
  const { listing, rows, width } = shape;
  const { wavelengths, slots, polarizations } = hints;
  const [{ bracket, rows: firstRows }] = listing.blocks;
  if (bracket === undefined || rows[0].length > 3 || firstRows[0].bracket === '{') return false;
  const areTuples = firstRows[0].bracket === '(';

  if (rows.every(isBinary) && width !== null && width > 1 && !areTuples) {
    const fits = (across: number, down: number): boolean =>
      (slots ?? across) === across && (wavelengths ?? down) === down;
    const repeats = listing.blocks.some((block) =>
      hasRepeats(block.rows.map(({ cells }) => cells.join())),
    );
    if (fits(width, firstRows.length) || fits(firstRows.length, width)) {
      if (repeats || !wavelengths || !slots || (width === 3 && !polarizations)) return false;
      notice(`Each bracket is taken as one pulse. ${ifItIs('chips')}`);
    }
  }
  if (listing.blocksAreWords || width === 1) return true;

  // One list of short lists is a codeword of pulses, or a whole code of slots.
  const within = (column: number, most: number): boolean =>
    rows.every((row) => row[column] <= most);
  if (wavelengths === undefined) {
    if (width === 2 || (width === 3 && areTuples && bracket === '{')) {
      const one = `If each bracket is a pulse of one codeword, ${giving('wavelengths', 'N')}.`;
      shape.refuse('this can be read in two ways.', one, ifItIs('slots'));
    }
    return width === 3 && polarizations === 2;
  }
  if (width === 2) {
    if (wavelengths > 1) return true;
    if (!within(0, 1)) return false;
    if (!areTuples) notice(`Each bracket is taken as one pulse. ${ifItIs('slots')}`);
    return true;
  }
  if (areTuples && bracket === '{') return true;
  if (width !== 3) return false;
  return polarizations === 2 || (slots !== 3 && within(0, 2) && within(1, wavelengths));
}

/** Without brackets or a header, a table's own numbering looks like part of the code. */
function checkNumbering(shape: Shape, layout: Layout): void {
  const { listing, rows, width } = shape;
  if (listing.wasLabelled || rowsOf(listing)[0].bracket !== undefined || rows.length < 2) return;
  const labels = rows.map(([label]) => label);
  const runs = labels.filter((label, index) => label !== labels[index - 1]);
  if (runs.length > 1 && countsUp(runs)) {
    const remedy =
      runs.length < rows.length && (width ?? 5) < 5
        ? 'If each row is a pulse, head the columns codeword, wavelength, slot.'
        : 'If it does, remove it, or add a header such as codeword,p1,p2,p3.';
    shape.refuse('the first column may number the codewords.', remedy, ifItIs(layout));
  }
  if (layout === 'slots' && rows[0].length > 1 && countsUp(rows[0])) {
    shape.refuse('this row may number the columns.', 'If it does, remove it.', ifItIs(layout));
  }
}

/** The layout of rows that each hold a codeword, but not as chips. */
function layoutOfWords(shape: Shape, hints: CodeFileHints, notice: Notice): Layout {
  const { listing, rows, width } = shape;
  const { wavelengths, slots } = hints;
  const [{ bracket }] = rowsOf(listing);
  if (bracket === undefined && slots === undefined) {
    const unit = rows.flat().every((value) => Math.abs(value) === 1) ? 'signs' : 'degrees';
    const pulses = `If they are the places of pulses, ${giving('slots', 'N')}.`;
    const phases = `If they are phases, give their unit, as in "unit: ${unit}" or "unit: radians".`;
    const spectral = `For a spectral code, ${unit === 'signs' ? "write 0 for each −1, leave out a Hadamard matrix's row of all 1s, and " : ''}give bins.`;
    shape.refuse('it is not clear what these numbers are.', pulses, phases, spectral);
  }
  if (wavelengths !== undefined && wavelengths > 1) {
    if (
      width === (slots ?? width) &&
      width !== null &&
      (width === slots || width !== wavelengths)
    ) {
      checkNumbering(shape, 'hopping');
      if (width === wavelengths)
        notice(`A row is taken as the wavelength in each slot. ${ifItIs('delays')}`);
      return 'hopping';
    }
    shape.refuse(
      'the pulses name no wavelength.',
      bracket === undefined
        ? 'If each row is a pulse, head the columns codeword, wavelength, slot.'
        : 'Write each as (wavelength, slot).',
      'For a 1-D code, leave the wavelengths out.',
      ...(width === wavelengths ? [ifItIs('delays')] : []),
    );
  }
  const isOneSet = rows.length === 1 && bracket === '{';
  if (wavelengths === undefined && width === slots && !isOneSet) {
    const hopping = `If ${MEANINGS.hopping}, ${giving('wavelengths', 'N')}.`;
    const chips = 'If they are chips, write only 0 and 1.';
    shape.refuse('as lists of slots, these would light every slot.', hopping, chips);
  }
  checkNumbering(shape, 'slots');
  return 'slots';
}

export function layoutOf(listing: Listing, hints: CodeFileHints, notice: Notice): Layout {
  const written = rowsOf(listing);
  const rows = written.map((row) => numbersIn(listing, row));
  const shape: Shape = {
    listing,
    rows,
    width: areAlike(written) ? rows[0].length : null,
    refuse(...sentences) {
      throw new InputError(sentences.join(' '), { line: written[0].line });
    },
  };
  if (holdsPulses(shape, hints, notice)) return 'pulses';
  // {0,1} is a pair of slots too.
  const couldBeSlots =
    !rows.some(hasRepeats) &&
    (written[0].bracket === '{' ||
      (hints.slots !== undefined &&
        !listing.blocksAreWords &&
        (hints.wavelengths ?? 1) === 1 &&
        written[0].bracket !== undefined));
  if (!rows.every(isBinary) || couldBeSlots) return layoutOfWords(shape, hints, notice);
  if (hints.wavelengths === 2 && listing.blocks.length === 1 && !listing.blocksAreWords)
    notice(`Each pair of rows is taken as a codeword. ${ifItIs('hopping')}`);
  return 'chips';
}
