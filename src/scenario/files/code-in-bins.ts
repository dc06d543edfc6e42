// A spectral-amplitude code: each word as a row of 0 and 1, or as a list of its bins.
import type { SpectralCode } from '../../codes/code.js';
import { InputError } from '../../errors.js';
import {
  giving,
  refuseHints,
  type CodeDraft,
  type CodeFileHints,
  type Draft,
} from './code-draft.js';
import {
  countsUp,
  isBinary,
  numbersIn,
  rowsAsWords,
  rowsOf,
  type Listing,
  type Row,
} from './listing.js';

/** A row's 0s and 1s, written apart or run together; null where it could be a list of bins. */
function patternIn(listing: Listing, row: Row, bins: number): number[] | null {
  if (row.bracket === '{') return null;
  const areDigits = row.cells.every((cell) => /^[01]+$/.test(cell));
  const values = areDigits ? [...row.cells.join('')].map(Number) : numbersIn(listing, row);
  if (values.includes(-1) && isBinary(values.map(Math.abs))) {
    const remedy = "Write 0 for each −1, and leave out a Hadamard matrix's row of all 1s.";
    throw new InputError(`light has no sign. ${remedy}`, { line: row.line });
  }
  const couldBeList =
    new Set(row.cells).size === row.cells.length &&
    row.cells.every((cell) => !/^0\d/.test(cell) && Number(cell) <= bins);
  return isBinary(values) && (values.length === bins || !couldBeList) ? values : null;
}

/** A row is one word, unless it lists several as strings of bits. */
function wordsIn(row: Row, bins: number): Row[] {
  const isList = row.cells.every((cell) => cell.length === bins && /^[01]{2,}$/.test(cell));
  return isList ? row.cells.map((cell) => ({ ...row, cells: [cell] })) : [row];
}

/** Without brackets or a header, a table's own numbering looks like part of the code. */
function checkUnnumbered({ words, placeOf }: Draft<number>): void {
  if (words.length < 2 || !countsUp(words.map(([first]) => first))) return;
  const remedy = 'If it does, head it "word". If not, put each word in braces, as {0,4,7}.';
  throw new InputError(`the first column may number the words. ${remedy}`, placeOf(0));
}

export function draftFromBins(listing: Listing, hints: CodeFileHints, bins: number): CodeDraft {
  const rows = rowsOf(listing).flatMap((row) => wordsIn(row, bins));
  if (listing.blocksAreWords) {
    const problem = 'these brackets are nested too deep for spectral words. Write each as {0,4,7}.';
    throw new InputError(problem, { line: rows[0].line });
  }
  if (patternIn(listing, rows[0], bins) === null) {
    const draft = rowsAsWords(listing);
    if (rows[0].bracket === undefined && !listing.wasLabelled) checkUnnumbered(draft);
    return { kind: 'spectral', ...draft, hints, writtenAs: 'lists of bins' };
  }
  const words = rows.map((row) => {
    const pattern = patternIn(listing, row, bins);
    if (pattern?.length === bins) return pattern.flatMap((lit, bin) => (lit ? [bin] : []));
    const problem = pattern
      ? `this row has ${pattern.length} entries`
      : 'this row is not all 0 and 1';
    const remedy = `Give each word a row, with a 0 or a 1 for each of the ${bins} bins.`;
    throw new InputError(`${problem}. ${remedy}`, { line: row.line });
  });
  return {
    kind: 'spectral',
    words,
    placeOf: (word) => ({ line: rows[word].line }),
    hints: { ...hints, numberedFrom: 0 },
    writtenAs: 'rows of 0 and 1',
  };
}

export function spectralCode(
  { words, placeOf }: Draft<number>,
  hints: CodeFileHints,
): SpectralCode {
  const others = ['wavelengths', 'slots', 'polarizations', 'modes', 'unit', 'layout'] as const;
  refuseHints(hints, others, 'a spectral-amplitude code');
  const { bins } = hints;
  if (bins === undefined) {
    throw new InputError(
      `the file does not say how many bins there are. To mend it, ${giving('bins', 'N')}.`,
    );
  }
  if (words.length === 0) throw new InputError('there are no words. Add at least one.');
  const holds = (bin: number): boolean => words.some((word) => word.includes(bin));
  const first = hints.numberedFrom ?? (holds(0) ? 0 : holds(bins) ? 1 : null);
  if (first === null) {
    throw new InputError(
      `the bins could be numbered from 0 or from 1. If from 0, ${giving('numberedFrom', 0)}.`,
    );
  }
  const last = first + bins - 1;
  words.forEach((word, index) => {
    if (word.length === 0)
      throw new InputError('this word lights no bin. Remove it.', placeOf(index));
    const lit = new Set<number>();
    word.forEach((bin, item) => {
      const refuse = (problem: string): never => {
        throw new InputError(problem, placeOf(index, item));
      };
      if (!(Number.isInteger(bin) && bin >= first && bin <= last)) {
        refuse(
          `there is no bin ${bin}: they are whole numbers from ${first} to ${last}. Check the number of bins, and whether they count from 0 or 1.`,
        );
      }
      if (lit.add(bin).size <= item) refuse(`a word has bin ${bin} twice. Remove one.`);
    });
  });
  return { kind: 'spectral', bins, words: words.map((word) => word.map((bin) => bin - first)) };
}
