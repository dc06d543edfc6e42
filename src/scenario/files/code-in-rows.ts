// A listing as a code: spectral words where it has bins, phases where a key or a fraction says so, and otherwise pulses.
import { InputError } from '../../errors.js';
import { splitBitStrings } from './bit-strings.js';
import { giving, withStated } from './code-draft.js';
import type { Cell, CodeDraft, CodeFileHints, Layout } from './code-draft.js';
import { draftFromBins } from './code-in-bins.js';
import { draftFromChips } from './code-in-chips.js';
import { layoutOf } from './layout.js';
import {
  areAlike,
  numbersIn,
  rowsAsWords,
  rowsOf,
  transposed,
  type Listing,
  type Notice,
} from './listing.js';
import { hasFraction } from './table.js';

type Reader = (listing: Listing, hints: CodeFileHints, notice: Notice) => CodeDraft;

const fromSlots: Reader = (listing, hints) => {
  const { words, placeOf } = rowsAsWords(listing);
  const cells = words.map((slots) => slots.map((slot) => [slot]));
  return { kind: 'pulse', words: cells, placeOf, hints, writtenAs: 'lists of slots' };
};

const fromPulses: Reader = (listing, hints) => ({
  kind: 'pulse',
  words: listing.blocks.map(({ rows }) => rows.map((row) => numbersIn(listing, row))),
  placeOf: (word, pulse = 0) => ({ line: listing.blocks[word].rows[pulse]?.line }),
  hints,
  writtenAs: 'lists of pulses',
});

/**
 * A row gives one coordinate for each value of the other. Where the values count from 1, a 0 stands
 * for no pulse, as in the prime-hop code 1 0 0 2 0 0 3 0 0.
 */
function fromPattern(along: 'slots' | 'wavelengths', writtenAs: string): Reader {
  const across = along === 'slots' ? 'wavelengths' : 'slots';
  return (listing, given, notice) => {
    const { words, placeOf } = rowsAsWords(listing);
    const { length } = words[0];
    const odd = words.findIndex((word) => word.length !== (given[along] ?? length));
    if (odd >= 0) {
      const problem = `this row has ${words[odd].length} numbers, not ${given[along] ?? length}.`;
      throw new InputError(`${problem} Give one for each of the ${along}.`, placeOf(odd));
    }
    const holds = (value?: number): boolean => words.some((word) => word.includes(value!));
    const isSparse = words.every((word) => word.indexOf(0) < word.lastIndexOf(0));
    const shown = holds(given[across]) ? 1 : holds(0) && !isSparse ? 0 : undefined;
    const from = given.numberedFrom ?? shown;
    if (from === undefined && given[across] !== undefined) {
      const zero = `If 0 is the first of them, ${giving('numberedFrom', 0)}.`;
      const one = `If 1 is${isSparse ? ', and 0 means no pulse' : ''}, give 1.`;
      throw new InputError(`the ${across} could be numbered from 0 or from 1. ${zero} ${one}`);
    }
    if (from === 1 && holds(0)) notice(`0 is taken as no pulse, since the ${across} count from 1.`);
    const cellsOf = (value: number, index: number): Cell[] => {
      const place = index + (from ?? 0);
      if (value === 0 && from === 1) return [];
      return [along === 'slots' ? [value, place] : [place, value]];
    };
    const hints = { ...withStated(given, along, length), numberedFrom: from };
    const cells = words.map((word) => word.flatMap(cellsOf));
    return { kind: 'pulse', words: cells, placeOf, hints, writtenAs };
  };
}

const READERS: Record<Layout, Reader> = {
  slots: fromSlots,
  pulses: fromPulses,
  chips: draftFromChips,
  hopping: fromPattern('slots', 'a wavelength for each slot'),
  delays: fromPattern('wavelengths', 'a slot for each wavelength'),
};

export function holdsPhases(listing: Listing, hints: CodeFileHints): boolean {
  if (rowsOf(listing)[0]?.bracket === '{') return false;
  if (hints.modes !== undefined || hints.unit !== undefined) return true;
  if ((hints.slots ?? hints.bins ?? hints.layout) !== undefined) return false;
  return rowsOf(listing).some(({ cells }) => cells.some(hasFraction));
}

/** The listing with a word in each row, where the count of modes or bins shows them in columns. */
function withWordsAcross(
  listing: Listing,
  { modes, bins }: CodeFileHints,
  notice: Notice,
): Listing {
  const rows = rowsOf(listing);
  const [length, width] = [modes ?? bins, rows[0].cells.length];
  const isChip = (cell: string): boolean => /^-?[01](\.0*)?$/.test(cell);
  if (rows.length !== length || length < 3 || width === length || !areAlike(rows)) return listing;
  const areStrings = rows[0].cells.some((cell) => /^[01]{4,}$/.test(cell));
  if (modes === undefined ? !rows.every(({ cells }) => cells.every(isChip)) : areStrings)
    return listing;
  notice(`Each column is taken as a word, since there are ${length} ${modes ? 'modes' : 'bins'}.`);
  return transposed(listing, width);
}

export function draftFromListing(
  asWritten: Listing,
  hints: CodeFileHints,
  notice: Notice,
): CodeDraft {
  const empty = rowsOf(asWritten).find(({ cells }) => cells.length === 0);
  if (empty) throw new InputError('this codeword has no pulses. Remove it.', { line: empty.line });
  const written = withWordsAcross(asWritten, hints, notice);
  if (hints.bins !== undefined) return draftFromBins(written, hints, hints.bins);
  const listing = splitBitStrings(written, hints);
  if (!listing.blocksAreWords && holdsPhases(listing, hints)) {
    return { kind: 'phase', ...rowsAsWords(listing), hints };
  }
  return READERS[hints.layout ?? layoutOf(listing, hints, notice)](listing, hints, notice);
}
