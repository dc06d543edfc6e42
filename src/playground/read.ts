import { InputError, messageOf } from '../errors.js';
import { parseCode } from '../scenario/files/code-file.js';
import { planFromText } from '../scenario/reading/from-text.js';
import type { CodeFileReader } from '../scenario/parse.js';
import type { Plan } from '../scenario/plan.js';
import type { Source } from './address.js';
import type { Leftovers } from './form/leftovers.js';

/** An error as it crosses between threads. */
export interface Mistake {
  readonly message: string;
  readonly key?: string;
  readonly line?: number;
  readonly leftovers?: Leftovers;
}

export function mistakeOf(error: unknown): Mistake {
  if (!(error instanceof InputError)) return { message: messageOf(error) };
  const { key, line } = error.place;
  return { message: new InputError(error.problem, { key }).message, key, line };
}

type Listener = (notice: string) => void;

/** Reads only the files that were dropped on the page. */
export function codeFilesOf({ files }: Source, onNotice?: Listener): CodeFileReader {
  return (file, hints) => {
    const name = [file, file.replace(/.*[/\\]/, '')].find((known) => Object.hasOwn(files, known));
    if (name === undefined) {
      throw new InputError(`this page cannot open ${file} by itself. Drop the file on the page.`);
    }
    try {
      return parseCode(files[name], hints, {
        onNotice: (notice) => onNotice?.(`${name}: ${notice}`),
      });
    } catch (error) {
      throw error instanceof InputError ? error.at({ file }) : error;
    }
  };
}

export function planOf(source: Source, onNotice?: Listener): Plan {
  const readCode = codeFilesOf(source, onNotice);
  return planFromText(source.scenario, {
    file: 'scenario.yaml',
    name: 'scenario',
    readCode,
    onNotice,
  });
}
