import { InputError } from '../errors.js';
import { LIMITS } from '../limits.js';
import { suggestName } from '../suggest.js';
import { allows, formsAt, formsInside, isMap, keyOf, keysOf, wordsOf, type Form } from './forms.js';

/** Aliases can make a short file stand for a vast tree. */
const MOST_VALUES = 2e7;
const NUMBER = /^[+-]?(\d+(_\d+)*(\.\d*(_\d+)*)?|\.\d+)(e[+-]?\d+)?$/i;
const TRUTHS: Record<string, boolean> = {
  true: true,
  yes: true,
  on: true,
  false: false,
  no: false,
  off: false,
};

/** Names are the same whatever their case, and whether words are joined, hyphenated or spaced. */
export function looseName(name: string): string {
  return name.toLowerCase().replace(/[-_\s]/g, '');
}

/** Refuses a value that nests too deeply, holds itself, or unfolds too far. */
export function checkShape(root: unknown): void {
  let values = 0;
  const visit = (value: unknown, depth: number, key?: string): void => {
    if (depth > LIMITS.nesting) {
      const problem = `values nest more than ${LIMITS.nesting} deep, or an alias holds itself. Write them out plainly.`;
      throw new InputError(problem, { key });
    }
    if (++values > MOST_VALUES) {
      throw new InputError('there are too many values once aliases are unfolded. Use fewer.', {
        key,
      });
    }
    if (Array.isArray(value)) for (const item of value) visit(item, depth + 1, key);
    else if (isMap(value)) for (const name in value) visit(value[name], depth + 1, key ?? name);
  };
  visit(root, 0);
}

/**
 * A scenario as people type it, put as the schema wants it: names in any case, and numbers such as
 * 1_000_000. Unknown keys are refused here, where the keys that would fit are at hand.
 */
export function tidy(
  value: unknown,
  forms: Form[] = formsAt([]),
  path: PropertyKey[] = [],
): unknown {
  if (typeof value === 'string') return tidyText(value, forms);
  if (typeof value === 'number' && takesAnyText(forms)) return String(value);
  if (Array.isArray(value)) {
    const inner = formsInside(forms, 0);
    return value.map((item, index) => tidy(item, inner, [...path, index]));
  }
  const known = keysOf(forms);
  if (!isMap(value) || known.length === 0) return value;
  const tidied: Record<string, unknown> = {};
  for (const [typed, inner] of Object.entries(value)) {
    if (inner === undefined) continue;
    const place = { key: keyOf([...path, typed]) };
    const key = known.find((name) => looseName(name) === looseName(typed));
    if (key === undefined) throw new InputError(`unknown key. ${adviceOn(typed, known)}`, place);
    if (key in tidied) throw new InputError(`${key} is given twice. Keep one.`, place);
    tidied[key] = tidy(inner, formsInside(forms, key), [...path, key]);
  }
  return tidied;
}

function adviceOn(typed: string, known: readonly string[]): string {
  if (/^\d+$/.test(typed))
    return 'A comma ends a value here: write 0.5 and 1000, not 0,5 and 1,000.';
  if (typed.includes(':')) return 'Put a space after the colon.';
  return suggestName(typed, known);
}

function takesAnyText(forms: readonly Form[]): boolean {
  return allows(forms, 'string') && wordsOf(forms).length === 0;
}

function tidyText(typed: string, forms: readonly Form[]): unknown {
  const text = typed.trim();
  if (takesAnyText(forms)) return text;
  const loose = looseName(text);
  const figures = text.replace('−', '-');
  if (allows(forms, 'number', 'integer') && NUMBER.test(figures))
    return Number(figures.replaceAll('_', ''));
  if (allows(forms, 'boolean') && Object.hasOwn(TRUTHS, loose)) return TRUTHS[loose];
  if (allows(forms, 'null') && ['none', 'off'].includes(loose)) return null;
  return wordsOf(forms).find((word) => looseName(word) === loose) ?? text;
}
