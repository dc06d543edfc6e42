import { readFileSync } from 'node:fs';
import { InputError, messageOf } from '../../errors.js';

/** A user's text file. Every reader starts here, so encodings are dealt with once. */
export function readText(path: string): string {
  try {
    return new TextDecoder().decode(readFileSync(path));
  } catch (error) {
    throw new InputError(`cannot be read (${messageOf(error)}). Check the path.`, { file: path });
  }
}
