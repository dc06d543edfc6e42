import { InputError, type InputPlace } from '../../errors.js';
import {
  HINT_KEYS,
  withStated,
  type Cell,
  type CodeDraft,
  type CodeFileHints,
} from './code-draft.js';
import { listingOfGroups } from './code-in-brackets.js';
import { draftFromListing } from './code-in-rows.js';
import type { Group } from './brackets.js';
import type { Notice } from './listing.js';
import { lineOfPath } from './json.js';
import { plainName } from './table.js';
import { areFields, OWN_LISTS } from './other-json.js';

const SHAPE = '{ "wavelengths": 3, "slots": 5, "codewords": [[[0, 0], [1, 1], [2, 2]]] }';

/** Whether the codewords are chips or hopping patterns, and so cannot be lists of pulses. */
function needsLayout(words: unknown, { layout, wavelengths = 1, slots }: CodeFileHints): boolean {
  const word: unknown = Array.isArray(words) ? words[0] : undefined;
  if (typeof word === 'string') return /^[01]{2,}$/.test(word);
  if (!Array.isArray(word) || word.length === 0) return false;
  if (layout !== undefined) return true;
  const row: unknown[] = Array.isArray(word[0]) ? word[0] : word;
  const isBinary = word.flat().every((chip) => [0, 1, false, true].includes(chip as number));
  if (row === word)
    return (isBinary && row.length > 2) || (wavelengths > 1 && row.length === slots);
  return isBinary && (row.length > 3 || (row.length === 3 && slots === undefined));
}

/** JSON has no lines of its own, so each list is numbered by the codeword that it is part of. */
function groupOf(list: readonly unknown[], word?: number): Group {
  const items = list.map((item, index) => {
    if (Array.isArray(item)) return groupOf(item, word ?? index);
    return typeof item === 'string'
      ? item
      : (JSON.stringify(typeof item === 'boolean' ? +item : item) ?? 'null');
  });
  return { bracket: '[', line: word ?? 0, items };
}

/**
 * A code in parsed JSON. Other keys, such as a name or a source, are notes and are passed over.
 * `text` is the JSON's source, if it has one, from which errors get their lines.
 */
export function draftFromJson(
  json: unknown,
  given: CodeFileHints,
  text?: string,
  notice: Notice = () => {},
): CodeDraft {
  const entries = areFields(json) ? Object.entries(json) : [];
  const fields = new Map<string, unknown>(entries.map(([key, value]) => [plainName(key), value]));
  const name = OWN_LISTS.find((key) => fields.has(key));
  if (name === undefined || (fields.has('codewords') && fields.has('sequences'))) {
    throw new InputError(
      `a code needs either "codewords", "sequences" or, with "bins", "words", as in ${SHAPE}.`,
    );
  }
  // Beside the keys of another kind of code, "bins" is only a note.
  if (name === 'sequences' || fields.has('slots')) fields.delete('bins');
  const hints = [...HINT_KEYS, 'units' as const].reduce((known, key) => {
    const value = fields.get(plainName(key)) ?? null;
    return value === null ? known : withStated(known, key === 'units' ? 'unit' : key, value);
  }, given);

  const placeOf = (...indices: (number | undefined)[]): InputPlace => {
    const path = indices.filter((index) => index !== undefined);
    const line = text && (lineOfPath(text, [name, ...path]) ?? lineOfPath(text, [name, path[0]]));
    return { key: name + path.map((index) => `[${index}]`).join(''), ...(line && { line }) };
  };
  const list = (value: unknown, ...path: number[]): unknown[] => {
    if (Array.isArray(value)) return value;
    throw new InputError('this must be a list, in square brackets.', placeOf(...path));
  };
  const number = (value: unknown, ...path: number[]): number => {
    if (typeof value === 'number' && Number.isFinite(value)) return value;
    throw new InputError('this must hold only numbers, without quotes.', placeOf(...path));
  };
  const wordsOf = <Item>(read: (item: unknown, word: number, index: number) => Item): Item[][] =>
    list(fields.get(name)).map((word, at) =>
      list(word, at).map((item, index) => read(item, at, index)),
    );

  if (name === 'sequences') return { kind: 'phase', words: wordsOf(number), placeOf, hints };
  const numbered = { ...hints, numberedFrom: hints.numberedFrom ?? 0 };
  const isSpectral = name === 'words' || hints.bins !== undefined;
  if (isSpectral && !(hints.bins && needsLayout(fields.get(name), hints))) {
    return { kind: 'spectral', words: wordsOf(number), placeOf, hints: numbered };
  }
  if (needsLayout(fields.get(name), hints)) {
    try {
      const { listing } = listingOfGroups([groupOf(list(fields.get(name)))], numbered);
      return { ...draftFromListing(listing, numbered, notice), placeOf: (word) => placeOf(word) };
    } catch (error) {
      if (!(error instanceof InputError) || error.place.line === undefined) throw error;
      throw new InputError(error.problem, placeOf(error.place.line));
    }
  }
  const words = wordsOf((item, word, index): Cell => {
    const cell: unknown[] = Array.isArray(item) ? item : [item];
    for (const value of cell) number(value, word, index);
    return cell as number[];
  });
  return { kind: 'pulse', words, placeOf, hints: numbered };
}
