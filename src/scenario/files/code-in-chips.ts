// Codewords as 0 and 1: a row of T chips, or a matrix with a row for each wavelength.
import { InputError } from '../../errors.js';
import { range, sum } from '../../math/sequences.js';
import { giving, withStated, type Cell, type CodeDraft, type CodeFileHints } from './code-draft.js';
import { numbersIn, rowsOf, type Listing, type Notice } from './listing.js';

interface Line {
  readonly chips: readonly number[];
  readonly line: number;
}
type Matrix = readonly Line[];

const STACKED = 'reshape(permute(C, [1 3 2]), [], size(C, 2))';

function refuse(problem: string, { line }: Line): never {
  throw new InputError(problem, { line });
}

function matricesOf(listing: Listing): Matrix[] {
  const width = rowsOf(listing)[0].cells.length;
  return listing.blocks.map(({ rows }) =>
    rows.map((row) => {
      const found = { chips: numbersIn(listing, row), line: row.line };
      const odd = found.chips.find((chip) => chip !== 0 && chip !== 1);
      if (odd !== undefined) refuse(`a chip is 0 or 1, not ${odd}. Mend the value.`, found);
      if (found.chips.length === width) return found;
      const problem = `this row has ${found.chips.length} chips, and the first has ${width}.`;
      return refuse(`${problem} Write every 0, the leading and the last ones too.`, found);
    }),
  );
}

function transposed(matrix: Matrix): Matrix {
  const [{ chips, line }] = matrix;
  return chips.map((_, column) => ({ chips: matrix.map((row) => row.chips[column]), line }));
}

/** The matrices with time along their rows, whichever way they were written. */
function withTimeAcross(matrices: Matrix[], hints: CodeFileHints, notice: Notice): Matrix[] {
  const [first] = matrices[0];
  const { wavelengths = 1, slots = first.chips.length } = hints;
  if (slots === first.chips.length) return matrices;
  if (matrices.every(({ length }) => length === slots)) {
    notice(`Time runs down the columns, since there are ${slots} slots.`);
    return matrices.map(transposed);
  }
  const pages = first.chips.length / slots;
  if (
    Number.isInteger(pages) &&
    pages !== wavelengths &&
    matrices.flat().length === hints.wavelengths
  ) {
    notice(`The ${pages} matrices stand side by side, as MATLAB's writematrix puts a 3-D array.`);
    return range(pages).map((page) =>
      matrices
        .flat()
        .map(({ chips, line }) => ({ chips: chips.slice(page * slots, (page + 1) * slots), line })),
    );
  }
  const remedy =
    pages === wavelengths
      ? `MATLAB and NumPy flatten a matrix in different orders, so write a row for each wavelength. For a 3-D array, write ${STACKED}.`
      : Number.isInteger(pages)
        ? `If MATLAB's writematrix has put a 3-D array's pages side by side, ${giving('wavelengths', matrices.flat().length)}. If not, leave the slots out.`
        : 'Leave the slots out, since a row gives them. If each row is a pulse, head the columns codeword, wavelength, slot.';
  return refuse(
    `a row has ${first.chips.length} chips, but there are ${slots} slots. ${remedy}`,
    first,
  );
}

export function draftFromChips(listing: Listing, given: CodeFileHints, notice: Notice): CodeDraft {
  const matrices = withTimeAcross(matricesOf(listing), given, notice);
  const lines = matrices.flat();
  const { polarizations = 1 } = given;
  const wavelengths =
    given.wavelengths ?? (matrices.length > 1 || listing.blocksAreWords ? matrices[0].length : 1);
  const height = polarizations * wavelengths;
  const odd = matrices.find(
    ({ length }) =>
      length % wavelengths !== 0 ||
      (given.wavelengths === undefined && wavelengths > 1 && length !== wavelengths),
  );
  if (odd || lines.length % height !== 0) {
    const problem = `${(odd ?? lines).length} rows from here on do not make matrices of ${odd ? wavelengths : height}.`;
    const remedy = `Give each codeword a row for every wavelength${polarizations === 2 ? ' of both polarizations' : ''}. If each row is a codeword, ${giving('wavelengths', 1)}.`;
    refuse(`${problem} ${remedy}`, (odd ?? lines)[0]);
  }
  if (given.wavelengths === undefined && lines.length > 1) {
    const ifStacked = `Each row is taken as a codeword. If rows are wavelengths, ${giving('wavelengths', 'N')}. `;
    notice(
      wavelengths === 1
        ? `${matrices.length < lines.length ? ifStacked : ''}For a spectral-amplitude code, give bins.`
        : `Each row is taken as a wavelength. If rows are codewords, ${giving('wavelengths', 1)}.`,
    );
  }
  if (lines.length === height && height > 1 && given.slots === undefined) {
    notice(
      `If several codewords stand side by side, as writematrix puts them, ${giving('slots', 'T')}.`,
    );
  }
  const [first, second] = lines.map(({ chips }) => chips);
  const isNumbered = lines.length === 2 && first[0] === 0 && second[0] === 1;
  if (isNumbered && given.slots === undefined && sum(second) === sum(first) + 1) {
    notice(`If the first column numbers the rows, ${giving('slots', first.length - 1)}.`);
  }

  const words = Array.from({ length: lines.length / height }, (): Cell[] => []);
  lines.forEach(({ chips }, row) => {
    const place = [Math.floor(row / wavelengths) % polarizations, row % wavelengths];
    chips.forEach((chip, slot) => chip && words[Math.floor(row / height)].push([...place, slot]));
  });
  const stated = withStated(
    withStated(given, 'slots', lines[0].chips.length),
    'wavelengths',
    wavelengths,
  );
  return {
    kind: 'pulse',
    words,
    placeOf: (word) => ({ line: lines[word * height].line }),
    hints: { ...stated, polarizations, numberedFrom: 0 },
    writtenAs: height === 1 ? 'rows of 0 and 1' : 'matrices of 0 and 1',
  };
}
