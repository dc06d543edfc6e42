import type { Code } from '../../codes/code.js';
import { codeFromJson, type CodeJson } from '../../codes/code-json.js';
import { readText } from './text.js';

/** What a code file may leave unsaid, given by flags or scenario keys. */
export interface CodeFileHints {
  readonly wavelengths?: number;
  readonly slots?: number;
  readonly polarizations?: number;
  readonly modes?: number;
  /** Whether the file counts wavelengths and slots from 0 or from 1. */
  readonly numberedFrom?: 0 | 1;
}

/** Checks a parsed JSON code file. */
export function checkCodeJson(value: unknown): Code {
  return codeFromJson(value as CodeJson);
}

export function readCodeFile(path: string, hints: CodeFileHints = {}): Code {
  return checkCodeJson({ ...hints, ...(JSON.parse(readText(path)) as object) });
}
