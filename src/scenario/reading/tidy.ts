import { InputError, withPlace } from '../../errors.js';
import { LIMITS } from '../../limits.js';
import {
  allows,
  formsAt,
  formsInside,
  isMap,
  keyOf,
  keysOf,
  looseName,
  NOTHING,
  pathOf,
  takesAnyKey,
  wordsOf,
  type Form,
} from './forms.js';
import { adviceOnKey } from './key-advice.js';
import { typedNumber, typedRange } from './typed-numbers.js';
import { unitAt, type Measure } from './units.js';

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

const PARAMETER: Form[] = [{ properties: { from: {}, to: {}, step: {}, factor: {} } }];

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
export function tidy(scenario: Record<string, unknown>): unknown {
  const wavelengthNm = wavelengthOf(scenario);
  const solved = valueNamed(valueNamed(scenario, 'solve'), 'for');
  // The range of a search is in the units of the key that it varies.
  const measureAt: MeasureAt = (path) => {
    const isEnd = /^solve\.(from|to)$/.test(keyOf(path));
    return { unit: unitAt(isEnd ? pathOf(String(solved)) : path), wavelengthNm };
  };
  return tidyValue(scenario, formsAt([]), [], measureAt);
}

type MeasureAt = (path: PropertyKey[]) => Measure;

function valueNamed(map: unknown, key: string): unknown {
  return Object.entries(isMap(map) ? map : {}).find(
    ([typed]) => looseName(typed) === looseName(key),
  )?.[1];
}

export function wavelengthOf(scenario: Record<string, unknown>): Measure['wavelengthNm'] {
  const [first, ...others] = [valueNamed(scenario, 'wavelengthNm')].flat();
  const isSolved = looseName(String(valueNamed(scenario.solve, 'for'))) === 'wavelengthnm';
  if (others.length > 0 || isMap(first) || isSolved) return null;
  return first === undefined ? undefined : (typedNumber(String(first), { unit: 'nm' }) ?? null);
}

function tidyValue(
  value: unknown,
  forms: Form[],
  path: PropertyKey[],
  measureAt: MeasureAt,
): unknown {
  if (typeof value === 'string')
    return withPlace(keyOf(path), () => tidyText(value, forms, path, measureAt(path)));
  if (typeof value === 'number' && takesAnyText(forms)) return String(value);
  if (Array.isArray(value)) {
    const inner = formsInside(forms, 0);
    return value.map((item, index) => tidyValue(item, inner, [...path, index], measureAt));
  }
  const known = keysOf(forms);
  if (!isMap(value) || known.length === 0 || forms === PARAMETER) return value;
  // A plug-in's parameters may have any name and any text, but 1:0.5:3 sweeps them too.
  const isOpen = takesAnyKey(forms) && 'name' in value;
  const tidied: Record<string, unknown> = {};
  for (const [typed, inner] of Object.entries(value)) {
    if (inner === undefined) continue;
    const place = { key: keyOf([...path, typed]) };
    const key = isOpen ? typed : known.find((name) => looseName(name) === looseName(typed));
    if (key === undefined) throw new InputError(`unknown key. ${adviceOnKey(typed, known)}`, place);
    if (key in tidied) throw new InputError(`${key} is given twice. Keep one.`, place);
    const own = formsInside(forms, key);
    tidied[key] = tidyValue(inner, own.length > 0 ? own : PARAMETER, [...path, key], measureAt);
  }
  return tidied;
}

function takesAnyText(forms: readonly Form[]): boolean {
  return allows(forms, 'string') && wordsOf(forms).length === 0;
}

function tidyText(
  typed: string,
  forms: readonly Form[],
  path: PropertyKey[],
  measure: Measure,
): unknown {
  const text = typed.trim();
  const loose = looseName(text);
  if (allows(forms, 'null') && NOTHING.includes(loose)) return null;
  // An é may be one character or two. A file's name must stay as the disk has it.
  if (takesAnyText(forms)) return path.at(-1) === 'file' ? text : text.normalize();
  const figures =
    (allows(forms, 'number', 'integer') ? typedNumber(text, measure) : undefined) ??
    (keysOf(forms).includes('from') ? typedRange(text, measure) : undefined);
  if (figures !== undefined) return figures;
  if (allows(forms, 'boolean') && Object.hasOwn(TRUTHS, loose)) return TRUTHS[loose];
  return wordsOf(forms).find((word) => looseName(word) === loose) ?? text;
}
