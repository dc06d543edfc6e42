// A code as the text of each format that `readCodeFile` reads.
import { codeToFileJson, codeToJson } from '../../codes/code-json.js';
import type { Code, PulseCode } from '../../codes/code.js';
import { InputError } from '../../errors.js';
import { LIMITS } from '../../limits.js';
import { range } from '../../math/sequences.js';

function gridKeys({ polarizations, wavelengths, slots }: PulseCode): string[] {
  const keys = { ...(polarizations === 2 && { polarizations }), wavelengths, slots };
  return Object.entries(keys).map((entry) => entry.join(': '));
}

/** Says in comments what the rows cannot, so that the file needs no flags to be read back. */
function gridComments(code: PulseCode): string[] {
  return [...gridKeys(code), 'numberedFrom: 0'].map((key) => `# ${key}`);
}

function wordsOf(code: PulseCode): number[][][] {
  const json = codeToJson(code);
  return 'codewords' in json ? json.codewords : [];
}

/** JSON with a word to a line. */
export function codeAsJson(code: Code): string {
  const fields = Object.entries(codeToFileJson(code)).map(
    ([key, value]: [string, number | string | unknown[]]) =>
      !Array.isArray(value)
        ? `  "${key}": ${JSON.stringify(value)}`
        : `  "${key}": [\n${value.map((word) => `    ${JSON.stringify(word)}`).join(',\n')}\n  ]`,
  );
  return `{\n${fields.join(',\n')}\n}`;
}

/** One pulse, one phase sequence, or one spectral word as 0 and 1, to a row. */
export function codeAsCsv(code: Code): string {
  if (code.kind === 'spectral') return codeAsMatrix(code);
  if (code.kind === 'phase') {
    const header = ['sequence', ...code.sequences[0].map((_, mode) => `mode${mode}`)];
    const rows = code.sequences.map((sequence, index) => `${index},${sequence.join()}`);
    const { unit } = codeToFileJson(code);
    return [
      `# modes: ${code.modes}`,
      ...(unit ? [`# unit: ${unit}`] : []),
      header.join(),
      ...rows,
    ].join('\n');
  }
  const header = `codeword,${code.polarizations === 2 ? 'polarization,' : ''}wavelength,slot`;
  const rows = wordsOf(code).flatMap((word, index) =>
    word.map((cell) => `${index},${String(cell)}`),
  );
  return [...gridComments(code), header, ...rows].join('\n');
}

/** The literature's notation, a codeword to a line. Phase sequences have none, and come as CSV. */
export function codeAsNotation(code: Code): string {
  if (code.kind === 'phase') return codeAsCsv(code);
  if (code.kind === 'spectral') {
    const sets = code.words.map((word) => `{${word.join()}}`);
    return [`# bins: ${code.bins}`, '# numberedFrom: 0', ...sets].join('\n');
  }
  const isLinear = code.wavelengths === 1 && code.polarizations === 1;
  const words = isLinear
    ? code.codewords.map((word) => word.map(({ slot }) => slot))
    : wordsOf(code).map((word) => word.map((cell) => `(${String(cell)})`));
  return [...gridComments(code), ...words.map((word) => `{${word.join()}}`)].join('\n');
}

/** `ones` lists the places of each word's 1s, counting along its rows. */
function binaryMatrices(
  ones: readonly (readonly number[])[],
  height: number,
  width: number,
): Matrix[] {
  // A digit and a comma each, and a file must be one that can be read back.
  const most = Math.floor(LIMITS.fileBytes / (height * (2 * width + 24)));
  if (ones.length > most) {
    const remedy = most > 0 ? `Add --limit ${most} or less, or write` : 'Write';
    throw new InputError(
      `as 0 and 1 this code is too large. ${remedy} its pulses to a .json file.`,
    );
  }
  return ones.map((places) => {
    const chips = new Uint8Array(height * width);
    for (const place of places) chips[place] = 1;
    return range(height).map((row) => chips.subarray(row * width, (row + 1) * width));
  });
}

type Matrix = readonly (Uint8Array | readonly number[])[];

/** A matrix for each word, and the keys that say what it is. A second polarization lies below the first. */
function matricesOf(code: Code): { keys: string[]; matrices: Matrix[] } {
  if (code.kind === 'phase') {
    return { keys: ['unit: radians'], matrices: code.sequences.map((phases) => [phases]) };
  }
  if (code.kind === 'spectral') {
    return { keys: [`bins: ${code.bins}`], matrices: binaryMatrices(code.words, 1, code.bins) };
  }
  const { polarizations, wavelengths, slots } = code;
  const ones = code.codewords.map((word) =>
    word.map((pulse) => (pulse.polarization * wavelengths + pulse.wavelength) * slots + pulse.slot),
  );
  return {
    keys: [...gridKeys(code), 'layout: chips'],
    matrices: binaryMatrices(ones, polarizations * wavelengths, slots),
  };
}

/** Numbers alone under # comments, for `np.loadtxt`: each word's rows, one word after another. */
export function codeAsMatrix(code: Code): string {
  const { keys, matrices } = matricesOf(code);
  return [...keys.map((key) => `# ${key}`), ...matrices.flat().map((row) => row.join())].join('\n');
}

/** A script that sets C: with a row for each word or, where a word has several rows, a page. */
export function codeAsMatlab(code: Code): string {
  const { keys, matrices } = matricesOf(code);
  const literal = (rows: Matrix): string =>
    `[\n${rows.map((row) => `  ${row.join(' ')}`).join(';\n')}\n];`;
  const assignments =
    matrices[0].length === 1
      ? [`C = ${literal(matrices.flat())}`]
      : ['clear C', ...matrices.map((rows, page) => `C(:,:,${page + 1}) = ${literal(rows)}`)];
  return [...keys.map((key) => `% ${key}`), ...assignments].join('\n');
}
