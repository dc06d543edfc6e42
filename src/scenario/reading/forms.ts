import { plainJsonSchema } from '../schema.js';

/** The part of JSON Schema that says what a value may look like. */
export interface Form {
  readonly type?: string;
  readonly enum?: readonly unknown[];
  readonly const?: unknown;
  readonly anyOf?: readonly Form[];
  readonly items?: Form;
  readonly properties?: Readonly<Record<string, Form>>;
  readonly additionalProperties?: Form | boolean;
}

/** These words stand for null. */
export const NOTHING = ['none', 'off'];

let scenarioForm: Form | undefined;

function alternatives(form: Form | undefined): Form[] {
  return form === undefined ? [] : (form.anyOf?.flatMap(alternatives) ?? [form]);
}

/** The forms allowed one step inside any of these. */
export function formsInside(forms: readonly Form[], step: PropertyKey): Form[] {
  return forms.flatMap(({ items, properties = {} }) =>
    alternatives(
      typeof step === 'number'
        ? items
        : Object.hasOwn(properties, step)
          ? properties[String(step)]
          : undefined,
    ),
  );
}

/** The forms that a scenario allows at this path. */
export function formsAt(path: readonly PropertyKey[]): Form[] {
  scenarioForm ??= plainJsonSchema() as Form;
  return path.reduce<Form[]>(formsInside, [scenarioForm]);
}

export function keysOf(forms: readonly Form[]): string[] {
  return [...new Set(forms.flatMap(({ properties }) => Object.keys(properties ?? {})))];
}

export function takesAnyKey(forms: readonly Form[]): boolean {
  return forms.some(({ properties, additionalProperties }) => properties && additionalProperties);
}

/** A value on the way to this key, as a map to put the key in. A plug-in's bare name stays its name. */
export function asMap(value: unknown, key: string): Record<string, unknown> {
  if (isMap(value)) return value;
  const isName = typeof value === 'string' && takesAnyKey(formsAt(pathOf(key).slice(0, 1)));
  return isName && !NOTHING.includes(value) ? { name: value } : {};
}

export function wordsOf(forms: readonly Form[]): string[] {
  const values = forms.flatMap((form) => form.enum ?? [form.const]);
  return [...new Set(values.filter((value) => typeof value === 'string'))];
}

export function allows(forms: readonly Form[], ...types: string[]): boolean {
  return forms.some(({ type }) => type !== undefined && types.includes(type));
}

/** A path as users write it, such as `codes[0].slots`. */
export function keyOf(path: readonly PropertyKey[]): string {
  const steps = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${String(step)}`));
  return steps.join('').replace(/^\./, '');
}

export function pathOf(key: string): (string | number)[] {
  const steps = key.split(/[.[\]]/).filter((step) => step !== '');
  return steps.map((step) => (/^\d+$/.test(step) ? Number(step) : step));
}

export function isMap(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Names are the same whatever their case, and whether words are joined, hyphenated or spaced. */
export function looseName(name: string): string {
  return name.toLowerCase().replace(/[-_\s]/g, '');
}
