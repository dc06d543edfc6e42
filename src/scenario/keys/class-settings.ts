// The `classes` key: what a scenario may say of each class of user.
import { z } from 'zod';
import { LIMITS } from '../../limits.js';
import { lineOfText } from './line-of-text.js';
import { QUANTITIES, valueOf, type Quantity } from './quantities.js';
import type { Parameters } from './settings.js';
import { choices, numbers, rangeOf } from './sweep.js';

export type RequestedThreshold = 'nominal' | 'optimal' | number;

/** One class, as a point has it. What it leaves out is the point's own. */
export interface ClassSettings {
  readonly name?: string;
  /** The last class takes the rest. */
  readonly users?: number;
  readonly weight?: number;
  readonly powerDb?: number;
  /** A number is in units of a 0 dB pulse. */
  readonly threshold?: RequestedThreshold;
}

const MOST_CLASSES = 64;

const FIELDS: Readonly<Record<Exclude<keyof ClassSettings, 'name'>, Quantity>> = {
  users: { name: 'Users' },
  weight: { name: 'Weight' },
  powerDb: { name: 'Power', unit: 'dB', range: [-40, 40] },
  threshold: QUANTITIES.requestedThreshold,
};

const threshold = valueOf(FIELDS.threshold);
const oneClass = z.strictObject({
  name: lineOfText.optional().describe('Its name in tables and charts.'),
  users: numbers(z.int().min(1).max(LIMITS.users))
    .optional()
    .describe('How many users it has. The last class takes the rest.'),
  weight: numbers(z.int().min(1).max(LIMITS.weight))
    .optional()
    .describe("The pulses that its users keep, if fewer than the code's."),
  powerDb: numbers(valueOf(FIELDS.powerDb)).optional().describe("Scales its users' pulses."),
  threshold: choices(z.union([z.enum(['nominal', 'optimal']), threshold, rangeOf(threshold)]))
    .optional()
    .describe("Its receivers' threshold, in units of a 0 dB pulse."),
});

const oneList = z.union([z.null(), z.array(oneClass).min(1).max(MOST_CLASSES)]);

export const classesSchema = z.union([oneList, z.array(oneList).min(1)], {
  error: 'give a list of classes, such as [{ name: gold, users: 4 }, { name: basic, weight: 7 }].',
});

export function classNames(classes: readonly ClassSettings[]): string[] {
  return classes.map(({ name }, place) => name ?? `class ${place + 1}`);
}

/** The classes' names in one column, and each number in one of its own, such as `gold.users`. */
export function classColumns(classes: readonly ClassSettings[]): Parameters {
  const names = classNames(classes);
  const row: Parameters = { classes: names.join(' + ') };
  classes.forEach((own, place) => {
    for (const field of Object.keys(FIELDS) as (keyof typeof FIELDS)[]) {
      if (own[field] !== undefined) row[`${names[place]}.${field}`] = own[field];
    }
  });
  return row;
}

/** The quantity in one of those columns. */
export function classQuantity(column: string): Quantity | undefined {
  const [, owner, field] = /^(.+)\.(\w+)$/.exec(column) ?? [];
  if (!Object.hasOwn(FIELDS, field)) return undefined;
  const { name, unit } = FIELDS[field as keyof typeof FIELDS];
  return { name: `${name} of ${owner}`, unit, symbol: `${owner} ${name.toLowerCase()}` };
}
