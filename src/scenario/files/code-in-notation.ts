// The literature's notation: {0,1,4} or {(0,0),(1,3),(2,1)}, a codeword to a line.
import { InputError } from '../../errors.js';
import type { Cell, CodeDraft, CodeFileHints } from './code-draft.js';
import { parseNumber } from './table.js';
import { excerpt } from './text.js';

/** An optional label, such as `C1 =` or `3.`, and then a bracket that opens on a number. */
const CODEWORD = /^(?:[^=:{}[\]]{1,20}[=:]|\d{1,9}[.)])?\s*([{[(][\s{[(]{0,9}[-−\d].*)$/;
const PARTNERS: Record<string, string> = { '{': '}', '[': ']', '(': ')' };
const SEVERAL = 'there is more here than one codeword.';
const FORMS = 'Write one codeword to a line, as {0,1,4} or {(0,0),(1,3),(2,1)}.';

/** A line without its comment, or the marks that LaTeX and spreadsheets leave on it. */
function bare(line: string): string {
  return line
    .replace(/#.*/, '')
    .replace(/[\\$"]/g, '')
    .trim();
}

/** Whether the text is in this notation. A title may start with a bracket too, but goes on in words. */
export function isNotation(lines: readonly string[]): boolean {
  return lines.some(isCodewordLine);
}

function isCodewordLine(line: string): boolean {
  const body = CODEWORD.exec(bare(line))?.[1];
  return body !== undefined && (body.startsWith('{') || !/\p{L}{3}/u.test(body));
}

function cellsOf(text: string, line: number): Cell[] {
  const refuse = (problem: string): never => {
    throw new InputError(`${problem} ${FORMS}`, { line });
  };
  type Group = { closer: string; items: (number | Group)[] };
  const open: Group[] = [{ closer: '', items: [] }];
  const body = CODEWORD.exec(text)?.[1] ?? refuse(`${excerpt(text)} is not a codeword.`);
  for (const [token] of body.replace(/\.$/, '').matchAll(/[{}[\]()]|[^\s,;{}[\]()]+/g)) {
    const { closer, items } = open[open.length - 1];
    if (Object.hasOwn(PARTNERS, token)) {
      const group = { closer: PARTNERS[token], items: [] };
      items.push(group);
      if (open.push(group) > 3) refuse('the brackets here are nested too deep.');
    } else if (token === closer) {
      open.pop();
    } else {
      const value = parseNumber(token);
      items.push(Number.isNaN(value) ? refuse(`${excerpt(token)} is out of place.`) : value);
    }
  }
  if (open.length > 1) refuse('a bracket here is not closed.');

  const [first, ...others] = open[0].items as [Group, ...Group['items']];
  // Round brackets side by side are pulses whose outer braces were left off.
  const isBare = others.length > 0;
  if (isBare && open[0].items.some((item) => typeof item === 'number' || item.closer !== ')')) {
    refuse(SEVERAL);
  }
  if (first.items.some((item) => typeof item !== 'number' && item.closer === '}')) {
    refuse(SEVERAL);
  }
  return (isBare ? open[0] : first).items.map((item) =>
    typeof item === 'number'
      ? [item]
      : item.items.map((value) => (typeof value === 'number' ? value : refuse(SEVERAL))),
  );
}

/** Lines of words above the first codeword are a title. */
export function draftFromNotation(lines: readonly string[], hints: CodeFileHints): CodeDraft {
  const isTitle = (text: string): boolean => /\p{L}{3}/u.test(text) && !/[{}]/.test(text);
  const start = lines.findIndex(isCodewordLine);
  const rows = lines
    .map((line, index) => ({ text: bare(line), line: index + 1 }))
    .filter(({ text }, index) => /[^\s,;]/.test(text) && (index >= start || !isTitle(text)));
  return {
    kind: 'pulse',
    words: rows.map(({ text, line }) => cellsOf(text, line)),
    placeOf: (word) => ({ line: rows[word].line }),
    hints,
  };
}
