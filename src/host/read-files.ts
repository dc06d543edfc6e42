import { closeSync, openSync, readSync } from 'node:fs';
import { parse as parsePath, resolve } from 'node:path';
import type { Code } from '../codes/code.js';
import { InputError, messageOf } from '../errors.js';
import { LIMITS } from '../limits.js';
import type { CodeFileHints } from '../scenario/files/code-draft.js';
import { parseCode, type CodeFileOptions } from '../scenario/files/code-file.js';
import { parsePoints, type ReferencePoint } from '../scenario/files/points-file.js';
import { decodeText } from '../scenario/files/text.js';
import type { CodeFileReader } from '../scenario/parse.js';

export type ReadOptions = Pick<CodeFileOptions, 'onNotice'>;

function noticesOn(path: string, { onNotice }: ReadOptions): (message: string) => void {
  return (message) => onNotice?.(`${parsePath(path).base}: ${message}`);
}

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

/** Reads a code from a text file, whose contents show its form. */
export function readCodeFile(
  path: string,
  hints: CodeFileHints = {},
  options: CodeFileOptions = {},
): Code {
  try {
    return parseCode(readText(path), hints, {
      ...options,
      onNotice: noticesOn(path, options),
    });
  } catch (error) {
    throw error instanceof InputError ? error.at({ file: path }) : error;
  }
}

/** Reads the code files that a scenario in this folder names. */
export function codeFilesIn(folder: string, { onNotice }: ReadOptions = {}): CodeFileReader {
  return (file, hints) =>
    readCodeFile(resolve(folder, file.replaceAll('\\', '/')), hints, { onNotice });
}

/** Reads measured or published error rates from a CSV file. */
export function readPointsFile(
  path: string,
  options: ReadOptions & { readonly columns?: readonly string[] } = {},
): ReferencePoint[] {
  const text = readText(path);
  try {
    return parsePoints(text, parsePath(path).name, noticesOn(path, options), options.columns);
  } catch (error) {
    throw error instanceof InputError ? error.at({ file: path }) : error;
  }
}
