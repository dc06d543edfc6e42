import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { messageOf } from '../../errors.js';

/** A failure to save, with what to do about it. */
export function saveError(path: string, error: unknown): Error {
  const full = ['ENOSPC', 'EDQUOT', 'EFBIG'].includes(codeOf(error) ?? '');
  const remedy = full ? 'Free some space' : 'Mend that';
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

/** Leaves either the old file or the whole new one, whenever the process dies. */
export function writeAtomically(path: string, contents: string | Uint8Array): void {
  const draft = join(dirname(path), `.${basename(path)}.ocdma-draft`);
  try {
    fs.mkdirSync(dirname(path), { recursive: true });
    fs.writeFileSync(draft, contents);
    fs.renameSync(draft, path);
  } catch (error) {
    if (fs.existsSync(draft)) fs.rmSync(draft);
    throw saveError(path, error);
  }
}
