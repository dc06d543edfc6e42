import { InputError } from '../../errors.js';

const SAVE_AS_UTF8 = 'Save it as plain text or CSV, in UTF-8.';

/** Unmarked UTF-16 shows itself by the zero byte in a first character that is ASCII. */
export function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return 'utf-8';
}

/** Files that hold numbers but no text, by their first bytes, and the way to export each. */
const BINARY_FORMATS = [
  {
    opening: /^.NUMPY/s,
    name: 'a NumPy .npy file',
    remedy: `In Python: json.dump(np.load('code.npy').tolist(), open('code.json', 'w'))`,
  },
  {
    opening: /^PK\p{Cc}{2}.{26}[^/]{1,60}\.npy/su,
    name: 'a NumPy .npz file',
    remedy: `In Python: json.dump(np.load('code.npz')['arr_0'].tolist(), open('code.json', 'w'))`,
  },
  {
    opening: /^MATLAB \d\.\d MAT-file/,
    name: 'a MATLAB .mat file',
    remedy: `In MATLAB: load('code.mat'); writematrix(C, 'code.csv'). For a 3-D array, give wavelengths and slots too.`,
  },
  {
    opening: /^PK\p{Cc}{2}|^ÐÏ.à/su,
    name: 'a workbook, such as .xlsx, or another archive',
    remedy: 'In Excel: File > Save As > CSV UTF-8.',
  },
];

export function decodeText(bytes: Uint8Array): string {
  const start = String.fromCharCode(...bytes.subarray(0, 100));
  const binary = BINARY_FORMATS.find(({ opening }) => opening.test(start));
  if (binary) throw new InputError(`this is ${binary.name}. Export it as text. ${binary.remedy}`);
  const text = new TextDecoder(encodingOf(bytes))
    .decode(bytes)
    .replace(/^\uFEFF+/, '')
    .replace(/\r+\n?/g, (ends) => (ends.endsWith('\n') ? '\n' : '\n'.repeat(ends.length)));
  if (text.includes('\0')) {
    throw new InputError(`this is not UTF-8 or UTF-16 text. ${SAVE_AS_UTF8}`);
  }
  // A legacy code page does not say which one it is, so its accents cannot be read safely.
  const undecoded = text.indexOf('\uFFFD');
  if (undecoded >= 0) {
    throw new InputError(`a character here is not valid UTF-8 or UTF-16. ${SAVE_AS_UTF8}`, {
      line: lineAt(text, undecoded),
    });
  }
  return text;
}

/** The line, from 1, that holds the character at `offset`. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let end = text.indexOf('\n'); end >= 0 && end < offset; end = text.indexOf('\n', end + 1)) {
    line++;
  }
  return line;
}

/** A piece of the user's text, short enough for a message. */
export function excerpt(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}

/** Markdown's fence, the rule under a table's header, and the bar that opens its rows. */
const MARKDOWN = /^\s*```\w*\s*$|^\s*\|[-:|\s]*$|^\s*\|(?=.*\|\s*$)/;

export function withoutMarkdown(line: string): string {
  return line.replace(MARKDOWN, '');
}
