import { closeSync, openSync, readSync } from 'node:fs';
import { InputError, messageOf } from '../../errors.js';
import { LIMITS } from '../../limits.js';

const SAVE_AS_UTF8 = 'Save it as plain text or CSV, in UTF-8.';
const READ_FAILURES: Record<string, string> = {
  ENOENT: 'there is no such file. Check the path.',
  ENOTDIR: 'there is no such file. Check the path.',
  EISDIR: 'this is a folder. Name a file inside it.',
  EACCES: 'you are not allowed to read this file. Check its permissions.',
};

/**
 * A user's text file, without its byte-order mark and with "\n" ending each line. Every reader
 * starts here, so encodings are dealt with once.
 */
export function readText(path: string): string {
  try {
    return decodeText(readBytes(path));
  } catch (error) {
    if (error instanceof InputError) throw error.at({ file: path });
    const known = READ_FAILURES[(error as NodeJS.ErrnoException).code ?? ''];
    const problem = known ?? `cannot be read (${messageOf(error)}). Check the path.`;
    throw new InputError(problem, { file: path });
  }
}

/** Reads piece by piece, because a pipe does not tell its size beforehand. */
function readBytes(path: string): Buffer {
  const file = openSync(path, 'r');
  try {
    const piece = Buffer.alloc(2 ** 16);
    const pieces: Buffer[] = [];
    for (let total = 0; total <= LIMITS.fileBytes;) {
      const count = readSync(file, piece);
      if (count === 0) return Buffer.concat(pieces);
      pieces.push(Buffer.from(piece.subarray(0, count)));
      total += count;
    }
    const limit = `${LIMITS.fileBytes / 2 ** 20} MB`;
    throw new InputError(`the file is over the limit of ${limit}. Keep only the part you need.`);
  } finally {
    closeSync(file);
  }
}

/** Unmarked UTF-16 shows itself by the zero byte in a first character that is ASCII. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return 'utf-8';
}

export function decodeText(bytes: Uint8Array): string {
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
