// JSON as other programs write it: a data frame, or lists under names of their own.
import { InputError } from '../../errors.js';
import { HINT_KEYS } from './code-draft.js';
import { plainName } from './table.js';

type Fields = Readonly<Record<string, unknown>>;

export const OWN_LISTS = ['codewords', 'sequences', 'words'];

export const areFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function asTable(header: readonly unknown[], rows: readonly unknown[][]): string[] {
  const cell = (value: unknown): string =>
    (typeof value === 'string' ? value : (JSON.stringify(value) ?? '')).replace(/\s/g, ' ');
  // The header stays one, even where it only numbers the columns.
  const titles = header.map((title) => (typeof title === 'number' ? `column${title}` : title));
  return [titles, ...rows].map((row) => row.map(cell).join('\t'));
}

function listsIn(json: Fields): string[] | null {
  const { columns, data } = json;
  if (Array.isArray(columns) && Array.isArray(data) && data.every(Array.isArray)) {
    return asTable(columns, data as unknown[][]);
  }
  const lists = Object.entries(json).filter(([, value]) => Array.isArray(value));
  // Such as user1 and user2, or A and B. Lists with unlike names may not all be codewords.
  const stems = new Set(lists.map(([name]) => name.replace(/\d+$|^\p{L}$/u, '')));
  if (stems.size === 1) return lists.map(([, list]) => `C = ${JSON.stringify(list)}`);
  if (Object.keys(json).length < 2 || !Object.values(json).every(areFields)) return null;
  const remedy = "From pandas, write it with to_csv or to_json(orient='values').";
  throw new InputError(`these maps may be a table's rows or its columns. ${remedy}`);
}

/** The same numbers as a text file would hold them; null for a code in our own form, or for no code. */
export function otherJsonAsText(json: unknown): string | null {
  if (Array.isArray(json) && json.length > 0 && json.every(areFields)) {
    const header = Object.keys(json[0]);
    const titles = header.map((name) => (/^\d+$/.test(name) ? Number(name) : name));
    const rows = json.map((record) => header.map((name) => record[name]));
    return asTable(titles, rows).join('\n');
  }
  if (!areFields(json) || Object.keys(json).some((key) => OWN_LISTS.includes(plainName(key))))
    return null;
  const stated = Object.entries(json)
    .filter(([key]) => HINT_KEYS.some((hint) => plainName(hint) === plainName(key)))
    .filter(([, value]) => typeof value !== 'object')
    .map((entry) => entry.join(': '));
  const lists = listsIn(json);
  return lists && [...stated, ...lists].join('\n');
}
