// Numbers in brackets, as papers, MATLAB, Python and NumPy write them: {0,1,4}, [0 1 4; 0 2 7].
import { InputError } from '../../errors.js';
import { LIMITS } from '../../limits.js';
import { excerpt } from './text.js';

/** A bracket's contents. A number stays as it was typed, since 0100 may be four chips. */
export interface Group {
  readonly bracket: string;
  readonly line: number;
  readonly items: readonly (string | Group)[];
}

/** Stands for a call such as `np.array(`, whose brackets add no level. */
const CALL = '⟨';
const CLOSERS = new Map(Object.entries({ '{': '}', '[': ']', '(': ')', [CALL]: ')' }));
const CALLS = /\b(?:\w+\.)?(?:(?:as)?array|matrix|tensor|(?:frozen)?set|list|logical|double)\(/g;
const NAME = String.raw`\p{L}[\p{L}\d_.]{0,30}(?:[_^]?[{([][^=[\]{}()]{0,12}[})\]]){0,2}`;
/** An optional label, such as `C(1,:) =`, `3.` or a row's name, then a bracket that opens on a number. */
const OPENING = new RegExp(
  String.raw`^(?:(${NAME})\s*(?::?=|:|<-)|([^=:{}[\]]{1,20}(?=[=:])|\p{L}[^=:{}[\]()]{1,30}(?= \{))[=: ]|\d{1,9}[.)]|\w{1,20}\s*[,;\t]|\p{L}?_?\d{1,9}\s)?\s*([{[(⟨][\s{[(⟨]{0,99}(?:$|[-−+.\d#%]|\w+\s*:\s*[{[(⟨]).*)$`,
  'u',
);
const TOKEN = new RegExp(
  String.raw`(${NAME}\s*=|\w+\s*:(?=\s*[{[(⟨]))|[{}[\]()⟨;]|[^\s,;{}[\]()⟨]+`,
  'gu',
);
const AXIS = /^(wavelength|lambda|λ|wl|slot|time|polari[sz]ation)s?\W*$/i;
const FORMS = 'Write one codeword to a line, as {0,1,4} or {(0,0),(1,3),(2,1)}.';

/** A line without its comment, its quotes, or the types that a program gives its numbers. */
function bare(line: string): string {
  return line
    .replace(/(#|%|\/\/).*/, '')
    .replace(/'([\w ]+)'/g, '$1')
    .replace(/[\\"]/g, '')
    .replace(/\b(?:np|numpy)\.(?:u?int|float)\d*\(([^()[]*)\)/g, '$1')
    .replace(/,\s*dtype\s*=\s*[\w.]+/, '')
    .replace(/\b(?:np\.)?true_?\b/gi, '1')
    .replace(/\b(?:np\.)?false_?\b/gi, '0')
    .replace(/\bcat\(\s*3\s*,|\b(?:np|numpy)\.stack\(\s*(?=\w)/g, '(')
    .replace(CALLS, CALL)
    .replace(/(?<=^|[=,(\s-])c\((?=\d[^=]*$)/g, '(')
    .replace(/(?<=\d)_\{(\d+)\}/g, '_$1')
    .replace(/(?<=\d)[₀-₉]+/g, (digits) => `_${digits.normalize('NFKC')}`)
    .trim();
}

/** A title may start with a bracket too, but goes on in words. */
function opensCode(text: string): boolean {
  const body = OPENING.exec(text)?.[3];
  return body !== undefined && (/^[{⟨]/.test(body) || !/\p{L}{3}/u.test(body));
}

export function hasBrackets(lines: readonly string[]): boolean {
  return lines.some((line) => /[{[(]/.test(line) && opensCode(bare(line)));
}

interface OpenGroup {
  readonly bracket: string;
  readonly line: number;
  /** Parted by semicolons and, as in MATLAB, by the ends of lines. */
  readonly rows: { line: number; items: (string | Group)[] }[];
  rowHasEnded: boolean;
  hasSemicolon: boolean;
}

function closed({ bracket, line, rows, hasSemicolon }: OpenGroup): Group {
  // A copy, since a list that has grown holds spare room, and a file may have a million of them.
  if (rows.length === 1) return { bracket, line, items: rows[0].items.slice() };
  if (rows.every(({ items }) => items.length === 1)) {
    return { bracket, line, items: rows.flatMap(({ items }) => items) };
  }
  const odd = rows.find(({ items }) => items.length !== rows[0].items.length);
  if (odd && !hasSemicolon) {
    const remedy = 'End each row with a semicolon, or end a line that goes on with a comma.';
    throw new InputError(`this line may be a row, or the rest of one. ${remedy}`, {
      line: odd.line,
    });
  }
  return { bracket, line, items: rows.map((row) => ({ bracket, ...row })) };
}

/** The outermost brackets of the text. Lines of words above the first are a title. */
export function groupsIn(lines: readonly string[]): Group[] {
  const groups: Group[] = [];
  const open: OpenGroup[] = [];
  let line = 0;
  const refuse = (problem: string, remedy = FORMS): never => {
    throw new InputError(`${problem} ${remedy}`, { line });
  };
  const checkLabel = (label = ''): void => {
    if (AXIS.test(label)) refuse(`${excerpt(label)} lists one coordinate, not a codeword.`);
  };
  const add = (item: string | Group): void => {
    const into = open.at(-1);
    if (into === undefined) {
      groups.push(typeof item === 'string' ? refuse(`${excerpt(item)} is out of place.`) : item);
      return;
    }
    if (into.rowHasEnded) into.rows.push({ line, items: [] });
    into.rowHasEnded = false;
    into.rows[into.rows.length - 1].items.push(item);
  };
  const take = (token: string): void => {
    const inner = open.at(-1);
    if (CLOSERS.has(token)) {
      open.push({ bracket: token, line, rows: [], rowHasEnded: true, hasSemicolon: false });
      if (open.length > LIMITS.nesting)
        refuse(`brackets are nested over ${LIMITS.nesting} deep.`, 'Check that each is closed.');
    } else if (inner && token === CLOSERS.get(inner.bracket)) {
      const group = closed(open.pop()!);
      if (inner.bracket !== CALL) add(group);
      else if (group.items.length === 1) add(group.items[0]);
      else refuse('this call has more in it than a list.');
    } else if (token === ';') {
      if (inner) inner.rowHasEnded = inner.hasSemicolon = true;
    } else if (/^(\.\.\.|…|[lc]?dots)$/.test(token)) {
      refuse(
        `${token} stands for numbers that are left out.`,
        'Write them all, as np.savetxt does.',
      );
    } else {
      add(token);
    }
  };

  for (const written of lines) {
    line++;
    let text = bare(written);
    if (!/[^\s,;]/.test(text)) continue;
    if (open.length === 0) {
      const isTitle = /\p{L}{3}|^\w+\s*=\s*\d+/u.test(text) && !/[{}]/.test(text);
      if (groups.length === 0 && isTitle && !opensCode(text)) continue;
      const [, name, words, body] =
        OPENING.exec(text) ?? refuse(`${excerpt(text)} is not a codeword.`);
      checkLabel(name ?? words);
      text = body;
    }
    if (/[\d{[(]\s*,\s*,\s*\d|[{[(]\s*,\s*\d/.test(text))
      refuse('a number is missing before a comma.');
    const goesOn = /(,|[^.]\.\.\.)$/.test(text);
    text = text.replace(/(?<=.)\.\.\.$|(?<=[\]})]\s*)\.$/, '');
    TOKEN.lastIndex = 0;
    for (let found; (found = TOKEN.exec(text));) {
      const [token, label] = found;
      // A label inside brackets is a dictionary's key; an assignment there shows a missing bracket.
      if (label && (open.length === 0 || label.endsWith(':'))) checkLabel(label);
      else take(token);
    }
    // NumPy wraps the long rows of a matrix, and each of those has brackets of its own.
    if (open.length === 1 && open[0].bracket === '[' && !goesOn) open[0].rowHasEnded = true;
  }
  line = open[0]?.line ?? line;
  if (open.length > 0) refuse('a bracket here is not closed.');
  return groups;
}
