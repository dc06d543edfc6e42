import { z } from 'zod';
import { NAMED_OFFSETS, RECEIVERS } from '../channel/link.js';
import { PHASE_UNITS } from '../codes/phase/units.js';
import { LIMITS } from '../limits.js';
import { QUANTITIES } from './physics.js';
import { stopSchema } from './stop.js';
import { choices, numbers, rangeOf, type Choices, type Range } from './sweep.js';
import { trafficSchema } from './traffic.js';

export const METHODS = ['auto', 'plain', 'importance', 'theory'] as const;
export type Method = (typeof METHODS)[number];

type Numbers = Choices<number | Range>;

const optional = (number: z.ZodNumber, about: string): z.ZodOptional<z.ZodType<Numbers, Numbers>> =>
  numbers(number).optional().describe(about);
const upTo = (most: number): z.ZodNumber => z.int().min(1).max(most);

/** Control characters would spoil a table, and are illegal in SVG. */
const lineOfText = z
  .string()
  .min(1)
  .max(200)
  .refine(
    (text) => !/\p{Cc}/u.test(text),
    'this holds a line break, tab or other control character. Remove it.',
  );

const codeSchema = z.strictObject({
  family: choices(z.string()).optional().describe('A construction, such as P1 or cubic.'),
  file: z.string().min(1).optional().describe('A code file, relative to the scenario.'),
  inline: z.record(z.string(), z.unknown()).optional().describe("A JSON code file's contents."),
  label: lineOfText.optional().describe("The code's name in tables and charts."),
  wavelengths: optional(upTo(LIMITS.wavelengths), 'Λ.'),
  slots: optional(upTo(LIMITS.slots), 'T, the chips in one bit.'),
  weight: optional(upTo(LIMITS.weight), 'ω, the pulses in a codeword.'),
  kappa: optional(upTo(LIMITS.weight), 'κ, the largest correlation.'),
  polarizations: optional(upTo(2), '2 for a 3-D code.'),
  modes: optional(upTo(LIMITS.modes), "K, the laser's modes, for phase codes."),
  coefficients: z.array(z.array(z.int())).optional().describe('A row for each phase sequence.'),
  numberedFrom: z.literal([0, 1]).optional().describe('Whether a code file counts from 0 or 1.'),
  unit: z.enum(PHASE_UNITS).optional().describe("What a phase file's numbers are."),
});

const assignmentSchema = z.union([
  z.enum(['random', 'first', 'least-interference']),
  z.strictObject({
    codewords: z.array(z.int().min(0)).min(1).describe("Each user's codeword, numbered from 0."),
  }),
]);

const offsetsSchema = z.union([
  z.enum(NAMED_OFFSETS),
  z.strictObject({
    jitter: numbers(QUANTITIES.jitter).describe('Offsets lie within ± this, in chips.'),
  }),
  z.strictObject({
    fixed: z.array(QUANTITIES.offset).min(1).describe("Each user's offset, in chips."),
  }),
]);

const noiseSchema = z.strictObject({
  sigma: optional(QUANTITIES.sigma, "Gaussian noise, in the threshold's units."),
  powerDbm: optional(QUANTITIES.powerDbm, "One pulse's power at the photodiode, in dBm."),
  bitRate: optional(QUANTITIES.bitRate, 'In bit/s.'),
  responsivity: optional(QUANTITIES.responsivity, 'In A/W.'),
  gain: optional(QUANTITIES.gain, 'The avalanche gain; 1 for a PIN diode.'),
  excessNoise: optional(QUANTITIES.excessNoise, "The avalanche's excess noise factor."),
  darkCurrent: optional(QUANTITIES.darkCurrent, 'In A.'),
  temperature: optional(QUANTITIES.temperature, 'In K.'),
  loadResistance: optional(QUANTITIES.loadResistance, 'In Ω.'),
});

type TrafficSetting = z.infer<typeof trafficSchema>;
type SweptTraffic = {
  [Key in keyof TrafficSetting]: NonNullable<TrafficSetting[Key]> extends number
    ? Numbers
    : Choices<NonNullable<TrafficSetting[Key]>>;
};

/** The traffic's keys, each of which may be swept. */
const sweptTrafficSchema = z.strictObject(
  Object.fromEntries(
    Object.entries(trafficSchema.shape).map(([key, field]: [string, z.ZodType]) => {
      const value = field instanceof z.ZodOptional ? (field.unwrap() as z.ZodType) : field;
      const swept = value instanceof z.ZodNumber ? numbers(value) : choices(value);
      const about = field.description ?? value.description ?? '';
      return [key, (value === field ? swept : swept.optional()).describe(about)];
    }),
  ),
) as unknown as z.ZodType<SweptTraffic, SweptTraffic>;

export const scenarioSchema = z.strictObject({
  $schema: z.string().optional().describe('For editors.'),
  name: lineOfText.default('scenario').describe("The default is the file's name."),
  seed: numbers(z.int()).default(1).describe('Fixes every random draw.'),
  codes: choices(codeSchema).describe('The codes to compare: families, or files.'),
  users: numbers(upTo(LIMITS.users)).describe('Active users.'),
  assignment: choices(assignmentSchema).default('random').describe('Who gets which codeword.'),
  repeats: upTo(LIMITS.points).default(1).describe('Independent draws of the assignment.'),
  offsets: choices(offsetsSchema).default('asynchronous').describe("How users' clocks lie."),
  receiver: choices(z.enum(RECEIVERS)).default('correlator').describe('For pulse codes.'),
  threshold: choices(
    z.union([z.enum(['nominal', 'optimal']), QUANTITIES.threshold, rangeOf(QUANTITIES.threshold)]),
  )
    .default('nominal')
    .describe('The level at which a receiver decides 1.'),
  noise: choices(z.union([z.null(), noiseSchema]))
    .default(null)
    .describe("The detector's noise."),
  beatNoise: choices(z.boolean()).default(false).describe('Whether pulses add as fields.'),
  powerSpreadDb: numbers(QUANTITIES.powerSpreadDb)
    .default(0)
    .describe("The width of the interferers' spread of powers, in dB."),
  extinctionDb: choices(
    z.union([z.null(), QUANTITIES.extinctionDb, rangeOf(QUANTITIES.extinctionDb)]),
  )
    .default(null)
    .describe('How far below a 1 a 0 is sent, in dB; null for no light.'),
  carrier: choices(
    z.union([z.enum(['independent']), z.strictObject({ ratio: numbers(QUANTITIES.ratio) })]),
  )
    .default('independent')
    .describe(
      'For phase codes: separate lasers, or one whose frequency is this many mode spacings.',
    ),
  traffic: choices(z.union([z.null(), sweptTrafficSchema]))
    .default(null)
    .describe('Simulate packets on a network in place of independent trials.'),
  method: choices(z.enum(METHODS)).default('auto').describe('How error rates are found.'),
  stop: stopSchema.default({}).describe('When a point has run long enough.'),
});

/** A scenario as a user writes it. */
export type ScenarioInput = z.input<typeof scenarioSchema>;

/** A scenario with every default filled in and every code file taken in. It is plain JSON. */
export type Scenario = Omit<z.output<typeof scenarioSchema>, '$schema' | 'codes'> & {
  codes: CodeEntry[];
};

export type CodeEntry = z.output<typeof codeSchema>;

/** The JSON Schema of a scenario file, for editors. */
export function scenarioJsonSchema(): object {
  return { title: 'ocdma-sim scenario', ...z.toJSONSchema(scenarioSchema, { io: 'input' }) };
}
