import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { messageOf } from '../../errors.js';

/** A failure to save, with what to do about it. */
export function saveError(path: string, error: unknown): Error {
  const full = ['ENOSPC', 'EDQUOT', 'EFBIG'].includes(codeOf(error) ?? '');
  const remedy = full
    ? 'Free some space'
    : isInUse(error)
      ? 'Close any program that has it open'
      : 'Mend that';
  return new Error(
    `cannot write ${path} (${messageOf(error)}). ${remedy}, then go on with --resume.`,
    {
      cause: error,
    },
  );
}

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** What Windows says of a file that a virus scanner, an indexer or a spreadsheet has open. */
const IN_USE = ['EPERM', 'EACCES', 'EBUSY'];
const PAUSES_MS = [10, 20, 50, 100, 200, 400, 800];

/** Renames the draft over the file, and waits a little for a program that holds either to let go. */
export function replaceFile(draft: string, path: string): void {
  for (let attempt = 0; ; attempt++) {
    try {
      return fs.renameSync(draft, path);
    } catch (error) {
      if (!isInUse(error) || attempt === PAUSES_MS.length) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSES_MS[attempt]);
    }
  }
}

function isInUse(error: unknown): boolean {
  return (
    (error as NodeJS.ErrnoException).syscall === 'rename' && IN_USE.includes(codeOf(error) ?? '')
  );
}

/** Leaves either the old file or the whole new one, whenever the process dies. */
export function writeAtomically(path: string, contents: string | Uint8Array): void {
  const draft = join(dirname(path), `.${basename(path)}.ocdma-draft`);
  try {
    fs.mkdirSync(dirname(path), { recursive: true });
    fs.writeFileSync(draft, contents);
    replaceFile(draft, path);
  } catch (error) {
    if (fs.existsSync(draft)) fs.rmSync(draft);
    throw saveError(path, error);
  }
}
