import { z } from 'zod';
import { InputError } from '../../errors.js';
import { LIMITS } from '../../limits.js';
import { log, pow } from '../../math/portable.js';
import { range } from '../../math/sequences.js';
import { valueOf, type Quantity } from './quantities.js';

/** `from`, then each value a `step` further or a `factor` larger, as far as `to`. */
export interface Range {
  from: number;
  to: number;
  step?: number;
  factor?: number;
}

/** One value, or a list of them. */
export type Choices<Value> = Value | Value[];

/** Keys whose lists are one value, not a sweep. */
const WHOLE_LISTS = new Set(['fixed', 'codewords', 'coefficients', 'inline', 'plugins']);

export function choices<Value, Input>(
  value: z.ZodType<Value, Input>,
): z.ZodType<Choices<Value>, Choices<Input>> {
  return z.union([value, z.array(value).min(1)]);
}

export function rangeOf(number: z.ZodNumber): z.ZodType<Range, Range> {
  const stride = number.isInt ? z.int() : z.number();
  return z.strictObject({
    from: number,
    to: number,
    step: stride.positive().optional().describe('Added each time. The default is 1.'),
    factor: stride.gt(1).optional().describe('Multiplies each time, in place of a step.'),
  });
}

/** A number, a range, or a list of either. */
export function numbers(
  number: z.ZodNumber,
): z.ZodType<Choices<number | Range>, Choices<number | Range>> {
  return choices(z.union([number, rangeOf(number)]));
}

export type Numbers = Choices<number | Range>;

/** A field for each quantity, which may be swept or left out. */
export function sweptFields<Key extends string>(
  quantities: Readonly<Record<Key, Quantity>>,
): Record<Key, z.ZodOptional<z.ZodType<Numbers, Numbers>>> {
  const fields = Object.entries<Quantity>(quantities).map(([key, quantity]) => [
    key,
    numbers(valueOf(quantity))
      .optional()
      .describe(quantity.about ?? `In ${quantity.unit}.`),
  ]);
  return Object.fromEntries(fields) as never;
}

export function sweptQuantities<Key extends string>(
  quantities: Readonly<Record<Key, Quantity>>,
): z.ZodType<Partial<Record<Key, Numbers>>, Partial<Record<Key, Numbers>>> {
  return z.strictObject(sweptFields(quantities)) as never;
}

/** One value of each quantity, as a job carries it. */
export function singleFields(
  quantities: Readonly<Record<string, Quantity>>,
): Record<string, z.ZodNumber> {
  return Object.fromEntries(Object.entries(quantities).map(([key, one]) => [key, valueOf(one)]));
}

/** A setting with every list and range in it narrowed to one value. */
export type Single<Setting> = Setting extends Range
  ? number
  : Setting extends readonly (infer Item)[]
    ? Single<Item>
    : Setting extends object
      ? {
          [Key in keyof Setting]: Key extends
            'fixed' | 'codewords' | 'coefficients' | 'inline' | 'plugins'
            ? Setting[Key]
            : Single<Setting[Key]>;
        }
      : Setting;

/** Every combination of the lists and ranges inside a setting. Later keys vary fastest. */
export function expand<Setting>(setting: Setting, key: string): Single<Setting>[] {
  return expandValue(setting, key) as Single<Setting>[];
}

function expandValue(setting: unknown, key: string): unknown[] {
  if (typeof setting !== 'object' || setting === null) return [setting];
  if (Array.isArray(setting)) {
    let count = 0;
    return setting.flatMap((item, index) => {
      const values = expandValue(item, `${key}[${index}]`);
      checkPointCount((count += values.length), key);
      return values;
    });
  }
  if ('from' in setting) return expandRange(setting as Range, key);
  let combinations: object[] = [{}];
  for (const [name, inner] of Object.entries(setting as Record<string, unknown>)) {
    const path = key === '' ? name : `${key}.${name}`;
    const expandInner = name === 'classes' ? expandClasses : expandValue;
    const values = WHOLE_LISTS.has(name) ? [inner] : expandInner(inner, path);
    checkPointCount(combinations.length * values.length, path);
    combinations = combinations.flatMap((done) =>
      values.map((value) => ({ ...done, [name]: value })),
    );
  }
  return combinations;
}

/** A list of classes is one value, whose numbers may be swept. A list of such lists is a sweep. */
function expandClasses(setting: unknown, key: string): unknown[] {
  if (!Array.isArray(setting)) return [setting];
  if (setting[0] === null || Array.isArray(setting[0]))
    return setting.flatMap((item, index) => expandClasses(item, `${key}[${index}]`));
  let lists: unknown[][] = [[]];
  setting.forEach((item, index) => {
    const values = expandValue(item, `${key}[${index}]`);
    checkPointCount(lists.length * values.length, key);
    lists = lists.flatMap((done) => values.map((value) => [...done, value]));
  });
  return lists;
}

function expandRange({ from, to, step, factor }: Range, key: string): number[] {
  const refuse = (problem: string): never => {
    throw new InputError(problem, { key });
  };
  if (step !== undefined && factor !== undefined)
    refuse('a range takes a step or a factor. Remove one.');
  if (to < from) refuse(`a range runs upwards, but ${to} is below ${from}. Exchange from and to.`);
  if (factor !== undefined && from <= 0)
    refuse('a range with a factor must start above 0. Use a step.');
  const stride = step ?? 1;
  const span = factor === undefined ? (to - from) / stride : log(to / from) / log(factor);
  const count = Math.floor(span + 1e-9) + 1;
  checkPointCount(count, key);
  return range(count).map((index) => {
    const value = factor === undefined ? from + index * stride : from * pow(factor, index);
    if (Number.isInteger(value)) return value;
    // Three steps of 0.1 should read 0.3, and from −0.3 they should reach 0.
    return factor === undefined && index > 0 && Math.abs(value) < 1e-9 * stride
      ? 0
      : Number(value.toPrecision(12));
  });
}

export function checkPointCount(count: number, key?: string): void {
  if (count <= LIMITS.points) return;
  throw new InputError(
    `the sweep makes at least ${count.toLocaleString('en')} points, and the limit is ${LIMITS.points.toLocaleString('en')}. Take larger steps, or split the scenario.`,
    { key },
  );
}
