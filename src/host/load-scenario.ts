import { readFileSync } from 'node:fs';
import { basename, dirname, extname } from 'node:path';
import { InputError } from '../errors.js';
import { decodeText } from '../scenario/files/text.js';
import { planFromText } from '../scenario/from-text.js';
import type { Scenario } from '../scenario/schema.js';
import { codeFilesIn, readText, type ReadOptions } from './read-files.js';

export interface LoadOptions extends ReadOptions {
  /** Settings that replace the file's, each as `key=value`, such as `stop.precision=0.01`. */
  readonly set?: readonly string[];
}

/**
 * Reads and checks a scenario file, YAML or JSON, or the scenario in a result. `-` is standard input.
 * A mistake is named with its line and key.
 */
export function loadScenario(path: string, { set = [], onNotice }: LoadOptions = {}): Scenario {
  const [file, name] =
    path === '-' ? ['standard input', 'scenario'] : [path, basename(path, extname(path))];
  const text = path === '-' ? standardInput(file) : readText(path);
  const readCode = codeFilesIn(dirname(path), { onNotice });
  return planFromText(text, { file, name, readCode, set, onNotice }).scenario;
}

function standardInput(file: string): string {
  try {
    return decodeText(readFileSync(0));
  } catch (error) {
    throw error instanceof InputError ? error.at({ file }) : error;
  }
}
