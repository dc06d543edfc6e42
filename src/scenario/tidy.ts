import { InputError } from '../errors.js';
import { LIMITS } from '../limits.js';
import {
  allows,
  formsAt,
  formsInside,
  isMap,
  keyOf,
  keysOf,
  looseName,
  wordsOf,
  type Form,
} from './forms.js';
import { adviceOnKey } from './key-advice.js';
import { typedNumber, typedRange, unitAt } from './typed-numbers.js';

/** Aliases can make a short file stand for a vast tree. */
const MOST_VALUES = 2e7;
const TRUTHS: Record<string, boolean> = {
  true: true,
  yes: true,
  on: true,
  false: false,
  no: false,
  off: false,
};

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
 * 10 Gb/s. Unknown keys are refused here, where the keys that would fit are at hand.
 */
export function tidy(
  value: unknown,
  forms: Form[] = formsAt([]),
  path: PropertyKey[] = [],
): unknown {
  if (typeof value === 'string') return tidyText(value, forms, path);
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
    if (key === undefined) throw new InputError(`unknown key. ${adviceOnKey(typed, known)}`, place);
    if (key in tidied) throw new InputError(`${key} is given twice. Keep one.`, place);
    tidied[key] = tidy(inner, formsInside(forms, key), [...path, key]);
  }
  return tidied;
}

function takesAnyText(forms: readonly Form[]): boolean {
  return allows(forms, 'string') && wordsOf(forms).length === 0;
}

function tidyText(typed: string, forms: readonly Form[], path: PropertyKey[]): unknown {
  const text = typed.trim();
  if (takesAnyText(forms)) return text;
  const loose = looseName(text);
  const unit = unitAt(path);
  const figures =
    (allows(forms, 'number', 'integer') ? typedNumber(text, unit) : undefined) ??
    (keysOf(forms).includes('from') ? typedRange(text, unit, keyOf(path)) : undefined);
  if (figures !== undefined) return figures;
  if (allows(forms, 'boolean') && Object.hasOwn(TRUTHS, loose)) return TRUTHS[loose];
  if (allows(forms, 'null') && ['none', 'off'].includes(loose)) return null;
  return wordsOf(forms).find((word) => looseName(word) === loose) ?? text;
}
