import { basename, dirname, extname } from 'node:path';
import { planFromText } from '../scenario/from-text.js';
import type { Scenario } from '../scenario/schema.js';
import { codeFilesIn, readText, type ReadOptions } from './read-files.js';

export interface LoadOptions extends ReadOptions {
  /** Settings that replace the file's, each as `key=value`, such as `stop.precision=0.01`. */
  readonly set?: readonly string[];
}

/** Reads and checks a scenario file, YAML or JSON. A mistake is named with its line and key. */
export function loadScenario(file: string, { set = [], onNotice }: LoadOptions = {}): Scenario {
  const [name, readCode] = [
    basename(file, extname(file)),
    codeFilesIn(dirname(file), { onNotice }),
  ];
  return planFromText(readText(file), { file, name, readCode, set, onNotice }).scenario;
}
