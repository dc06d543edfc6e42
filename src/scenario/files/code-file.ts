import type { Code } from '../../codes/code.js';
import { InputError } from '../../errors.js';
import {
  checkSimulable,
  HINT_KEYS,
  phaseCode,
  pulseCode,
  withStated,
  type CodeDraft,
  type CodeFileHints,
} from './code-draft.js';
import { draftFromJson } from './code-in-json.js';
import { draftFromNotation, isNotation } from './code-in-notation.js';
import { draftFromTable } from './code-in-table.js';
import { parseJson } from './json.js';
import { checkLooksLikeRadians } from './phase-unit.js';
import { parseNumber, plainName } from './table.js';

export type { CodeFileHints };

export interface CodeFileOptions {
  /** Takes codewords of unequal or very high weight, which can be measured but not simulated. */
  readonly anyWeights?: boolean;
}

const JSON_OBJECT = /^\s*\{\s*[^\s\d([{−-]|"(codewords|sequences)"\s*:/i;
const STATED_KEY =
  /\b(wavelengths|slots|polari[sz]ations|modes|units?|numbered[ _-]?from)\s*[:=]\s*([^\s,;"]+)/gi;

/** Takes the lines such as `slots: 13` out of a text file, leaving blank ones in their place. */
function takeStatedKeys(lines: string[], given: CodeFileHints): CodeFileHints {
  let hints = given;
  lines.forEach((line, index) => {
    const stated = [...line.matchAll(STATED_KEY)];
    if (stated.length === 0 || /[^\s#,;"]/.test(line.replace(STATED_KEY, ''))) return;
    lines[index] = '';
    for (const [, name, value] of stated) {
      const spelling = plainName(name).replace('isation', 'ization').replace('units', 'unit');
      const key = HINT_KEYS.find((known) => plainName(known) === spelling)!;
      try {
        hints = withStated(hints, key, key === 'unit' ? value : parseNumber(value));
      } catch (error) {
        throw (error as InputError).at({ line: index + 1 });
      }
    }
  });
  return hints;
}

/** The format shows in the text, so a file may have any name. */
function draftOf(text: string, given: CodeFileHints): CodeDraft {
  if (text.trim() === '') throw new InputError('the file is empty. Add codewords to it.');
  if (JSON_OBJECT.test(text)) return draftFromJson(parseJson(text), given, text);
  if (/^\s*\[\s*\[\s*\[/.test(text)) {
    const wrapped = `{"codewords":${text}}`;
    return draftFromJson(parseJson(wrapped), given, wrapped);
  }
  const lines = text.split('\n');
  const hints = takeStatedKeys(lines, given);
  return isNotation(lines)
    ? draftFromNotation(lines, hints)
    : draftFromTable(lines.join('\n'), hints);
}

function finish(draft: CodeDraft, { anyWeights = false }: CodeFileOptions): Code {
  if (draft.kind === 'phase') return phaseCode(draft, draft.hints);
  const code = pulseCode(draft, draft.hints);
  if (!anyWeights) checkSimulable(draft);
  return code;
}

/** A person may have had another unit in mind than the default. */
function finishWritten(draft: CodeDraft, options: CodeFileOptions): Code {
  const code = finish(draft, options);
  if (code.kind === 'phase' && draft.hints.unit === undefined)
    checkLooksLikeRadians(code.sequences);
  return code;
}

/** Checks a code that a run has packed. Its phases are radians, whatever they look like. */
export function checkCodeJson(value: unknown): Code {
  return finish(draftFromJson(value, {}), {});
}

/** The code in a parsed JSON code file, as a scenario holds one. */
export function parseInlineCode(value: unknown): Code {
  return finishWritten(draftFromJson(value, {}), {});
}

/** The code in the text of a JSON, CSV or set-notation file. */
export function parseCode(
  text: string,
  hints: CodeFileHints = {},
  options: CodeFileOptions = {},
): Code {
  const checked = HINT_KEYS.reduce<CodeFileHints>(
    (known, key) => (hints[key] === undefined ? known : withStated(known, key, hints[key])),
    {},
  );
  return finishWritten(draftOf(text, checked), options);
}
