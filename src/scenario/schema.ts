import { z } from 'zod';
import { EVERY_FAMILY } from '../codes/catalogue.js';
import { PHASE_UNITS } from '../codes/phase/units.js';
import { LIMITS } from '../limits.js';
import { LAYOUTS } from './files/code-draft.js';
import { lineOfText } from './keys/line-of-text.js';
import { SETTING_ENTRIES, SETTINGS } from './keys/settings.js';
import { solveSchema } from './keys/solve.js';
import { stopSchema } from './keys/stop.js';
import { choices, numbers, type Numbers } from './keys/sweep.js';

const optional = (number: z.ZodNumber, about: string): z.ZodOptional<z.ZodType<Numbers, Numbers>> =>
  numbers(number).optional().describe(about);
const upTo = (most: number): z.ZodNumber => z.int().min(1).max(most);

const familyName = z.string();

const codeSchema = z.strictObject({
  family: choices(familyName).optional().describe('A construction, such as P1 or cubic.'),
  file: z.string().min(1).optional().describe('A code file, relative to the scenario.'),
  inline: z.record(z.string(), z.unknown()).optional().describe("A JSON code file's contents."),
  label: lineOfText.optional().describe("The code's name in tables and charts."),
  wavelengths: optional(upTo(LIMITS.wavelengths), 'Λ.'),
  slots: optional(upTo(LIMITS.slots), 'T, the chips in one bit.'),
  weight: optional(upTo(LIMITS.weight), 'ω, the pulses in a codeword.'),
  kappa: optional(z.int().min(0).max(LIMITS.weight), 'κ, the largest correlation.'),
  polarizations: optional(upTo(2), '2 for a 3-D code.'),
  modes: optional(upTo(LIMITS.modes), "K, the laser's modes, for phase codes."),
  bins: optional(upTo(LIMITS.bins), 'N, the spectral bins, for spectral-amplitude codes.'),
  coefficients: z.array(z.array(z.int())).optional().describe('A row for each phase sequence.'),
  numberedFrom: z.literal([0, 1]).optional().describe('Whether a code file counts from 0 or 1.'),
  unit: z.enum(PHASE_UNITS).optional().describe("What a phase file's numbers are."),
  plugins: z
    .array(z.string())
    .optional()
    .describe('A record of the plug-in that holds its family.'),
  layout: z.enum(LAYOUTS).optional().describe("What a pulse file's numbers are."),
});

const SCHEMAS = Object.fromEntries(SETTING_ENTRIES.map(([key, { schema }]) => [key, schema])) as {
  [Key in keyof typeof SETTINGS]: (typeof SETTINGS)[Key]['schema'];
};

export const scenarioSchema = z.strictObject({
  $schema: z.string().optional().describe('For editors.'),
  name: lineOfText.default('scenario').describe("The default is the file's name."),
  seed: SCHEMAS.seed,
  codes: choices(codeSchema).describe('The codes to compare: families, or files.'),
  ...(SCHEMAS as Omit<typeof SCHEMAS, 'seed'>),
  solve: solveSchema.optional().describe('Finds the value of a key that gives an error rate.'),
  stop: stopSchema.default({}).describe('When a point has run long enough.'),
});

/** `solve` may stand in for `users`. */
const writtenSchema = scenarioSchema.partial({ users: true });

/** A scenario as a user writes it. */
export type ScenarioInput = z.input<typeof writtenSchema>;

/** A scenario with every default filled in and every code file taken in. It is plain JSON. */
export type Scenario = Omit<z.output<typeof scenarioSchema>, '$schema' | 'codes'> & {
  codes: CodeEntry[];
};

export type CodeEntry = z.output<typeof codeSchema>;

/** The JSON Schema of a scenario whose numbers are plain. */
export function plainJsonSchema(): object {
  return z.toJSONSchema(writtenSchema, { io: 'input' });
}

/** The JSON Schema of a scenario file, for editors. It admits 10 Gb/s and 4:4:32, and names the families. */
export function scenarioJsonSchema(): object {
  const widened = z.toJSONSchema(writtenSchema, {
    io: 'input',
    override({ zodSchema, jsonSchema }) {
      const { type } = jsonSchema;
      const orText = (pattern: string): unknown =>
        Object.assign(jsonSchema, { type: [type, 'string'], pattern });
      if (type === 'number' || type === 'integer') orText(String.raw`^[-+−]?\.?\d`);
      if (type === 'boolean') orText('^(yes|no|on|off)$');
      if (type === 'null') orText('^(none|off)$');
      // Any text will do, since names go in any case and a plug-in may add more.
      if (zodSchema === familyName)
        jsonSchema.anyOf = [{ enum: EVERY_FAMILY.map(({ name }) => name) }, { type: 'string' }];
    },
  });
  return {
    title: 'ocdma-sim scenario',
    ...widened,
    if: { required: ['solve'] },
    else: { required: ['users'] },
  };
}
