import type { Code } from '../../codes/code.js';
import { codeKindOf, sizeOf } from '../../codes/kinds.js';
import { fullWordProblem } from '../../codes/spectral/verify.js';
import { InputError } from '../../errors.js';
import { groupsIn, hasBrackets } from './brackets.js';
import {
  checkSimulable,
  HINT_KEYS,
  phaseCode,
  pulseCode,
  withStated,
  type CodeDraft,
  type CodeFileHints,
} from './code-draft.js';
import { spectralCode } from './code-in-bins.js';
import { listingOfGroups } from './code-in-brackets.js';
import { draftFromJson } from './code-in-json.js';
import { draftFromListing } from './code-in-rows.js';
import { draftFromPulseTable } from './code-in-table.js';
import { parseJson } from './json.js';
import type { Notice } from './listing.js';
import { codeColumnOf, withoutLabels } from './labels.js';
import { plainLines } from './markup.js';
import { otherJsonAsText } from './other-json.js';
import { checkLooksLikeRadians } from './phase-unit.js';
import { listingOfTable } from './rows-in-table.js';
import { parseTable } from './table.js';
import { takeStatedKeys, takeTitle } from './titles.js';
import { listingOfWavelengths } from './wavelength-lists.js';

export type { CodeFileHints };

export interface CodeFileOptions {
  /** Takes codewords of very high weight, which can be measured but not simulated. */
  readonly anyWeights?: boolean;
  /** Is told what kind of code was read, what was left out, and what else the file could mean. */
  readonly onNotice?: (message: string) => void;
}

const JSON_OBJECT = /^\s*\{\s*[^\s\d([{−'-]|^\s*\[\s*\{\s*"|"(codewords|sequences|words)"\s*:/i;

/** The format shows in the text, so a file may have any name. */
function draftOf(text: string, given: CodeFileHints, notice: Notice): CodeDraft {
  if (text.trim() === '') throw new InputError('the file is empty. Add codewords to it.');
  if (!JSON_OBJECT.test(text)) return draftFromText(text, given, notice);
  const json = parseJson(text);
  const plain = otherJsonAsText(json);
  if (plain === null) return draftFromJson(json, given, text, notice);
  // The lines of the rewritten text are not the file's.
  try {
    return { ...draftFromText(plain, given, notice), placeOf: (word) => ({ key: `word ${word}` }) };
  } catch (error) {
    throw error instanceof InputError ? error.at({ line: undefined }) : error;
  }
}

/** A text file is read from the outside in: its markup, keys, header, labels and title, then its numbers. */
function draftFromText(text: string, given: CodeFileHints, notice: Notice): CodeDraft {
  const { lines: plain, hints: marked } = plainLines(text, given);
  const keys = takeStatedKeys(plain, marked);
  const lines = withoutLabels(codeColumnOf(plain, keys, notice));
  const lists = listingOfWavelengths(lines, keys, notice);
  if (lists) return draftFromListing(lists.listing, lists.hints, notice);
  const stated = takeTitle(lines, keys, notice);
  // A blank line parts two matrices, and so does a comment such as "# user 2".
  const isGap = (line: number): boolean => /^([^#\d]*$|\s*#.*\d)/.test(lines[line - 1]);

  if (hasBrackets(lines)) {
    const { listing, hints } = listingOfGroups(groupsIn(lines), stated, isGap);
    // Bare JSON counts from 0, as the rest of JSON does.
    const numberedFrom = hints.numberedFrom ?? (/^\s*\[\s*\[\s*\[/.test(text) ? 0 : undefined);
    return draftFromListing(listing, { ...hints, numberedFrom }, notice);
  }
  const table = parseTable(lines.join('\n'), notice);
  const pulses = draftFromPulseTable(table, stated, notice);
  if (pulses) return pulses;
  const { listing, hints } = listingOfTable(table, stated, isGap, notice);
  return draftFromListing(listing, hints, notice);
}

function finish(draft: CodeDraft, { anyWeights = false }: CodeFileOptions): Code {
  if (draft.kind === 'phase') return phaseCode(draft, draft.hints);
  const code =
    draft.kind === 'pulse' ? pulseCode(draft, draft.hints) : spectralCode(draft, draft.hints);
  if (anyWeights) return code;
  checkSimulable(draft);
  const problem = code.kind === 'spectral' && fullWordProblem(code);
  if (problem) throw new InputError(`${problem}.`);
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

/** Such as "Read 2 pulse codewords on 1 wavelength and 13 slots, written as rows of 0 and 1." */
function summaryOf(code: Code, { writtenAs }: CodeDraft): string {
  const count = (number: number, plural: string): string =>
    `${number} ${number === 1 ? plural.slice(0, -1) : plural}`;
  const grid = Object.entries(code)
    .filter(([key, value]) => typeof value === 'number' && (key !== 'polarizations' || value > 1))
    .map(([key, value]) => count(value as number, key));
  const words = count(sizeOf(code), `${code.kind} ${codeKindOf(code).wordsName}`);
  const weights = [...new Set(codeKindOf(code).weightsOf?.(code))].sort((a, b) => b - a);
  const mixed = weights.length > 1 ? ` Their weights differ: ${weights.join(', ')}.` : '';
  return `Read ${words} on ${grid.join(' × ')}${writtenAs ? `, written as ${writtenAs}` : ''}.${mixed}`;
}

/** The code in the text of a file, in any of the forms that docs/code-files.md lists. */
export function parseCode(
  text: string,
  hints: CodeFileHints = {},
  options: CodeFileOptions = {},
): Code {
  const checked = HINT_KEYS.reduce<CodeFileHints>(
    (known, key) => (hints[key] === undefined ? known : withStated(known, key, hints[key])),
    {},
  );
  const notices: string[] = [];
  const draft = draftOf(text, checked, (message) => notices.push(message));
  const code = finishWritten(draft, options);
  for (const message of [summaryOf(code, draft), ...notices]) options.onNotice?.(message);
  return code;
}
