// A code as the text of each format that `readCodeFile` reads.
import { codeToFileJson, codeToJson } from '../../codes/code-json.js';
import type { Code, PulseCode } from '../../codes/code.js';

/** Says in comments what the rows cannot, so that the file needs no flags to be read back. */
function gridComments({ polarizations, wavelengths, slots }: PulseCode): string[] {
  const keys = {
    ...(polarizations === 2 && { polarizations }),
    wavelengths,
    slots,
    numberedFrom: 0,
  };
  return Object.entries(keys).map(([key, value]) => `# ${key}: ${value}`);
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
  if (code.kind === 'spectral') {
    const rows = code.words.map((word) => {
      const row = new Uint8Array(code.bins);
      for (const bin of word) row[bin] = 1;
      return row.join();
    });
    return [`# bins: ${code.bins}`, ...rows].join('\n');
  }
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
