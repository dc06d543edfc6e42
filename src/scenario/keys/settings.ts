// Each setting of a point, in one entry. The scenario's schema, the sweep, a point, its link, its
// columns and a worker's check of a job all come from here.
import { z } from 'zod';
import {
  IMPAIRMENT_ENTRIES,
  type AlwaysWritten,
  type Impairment,
  type ImpairmentEntry,
  type ImpairmentValue,
} from '../../channel/impairments.js';
import { NAMED_OFFSETS, type Carrier, type Offsets } from '../../channel/link.js';
import type { Fading } from '../../channel/path/fading.js';
import { RECEIVERS, type ReceiverChoice } from '../../channel/pulse/optics.js';
import { detectionAdvice, DETECTIONS } from '../../channel/spectral/decoder.js';
import type { Kind } from '../../codes/kinds.js';
import type { Correction } from '../../correction/block-code.js';
import { LIMITS } from '../../limits.js';
import type { Traffic } from '../../network/traffic.js';
import type { Assignment } from '../points/assignment.js';
import { classColumns, classesSchema } from './class-settings.js';
import { correctionSchema } from './correction.js';
import { fadingCheck, fadingSchema } from './fading.js';
import type { Fibre } from './fibre.js';
import type { FreeSpace } from './free-space.js';
import { keyingCheck, keyingColumn, keyingSchema } from './keying.js';
import { noiseCheck, noiseColumns, noiseSchema } from './noise.js';
import { pluginChoiceCheck, pluginChoiceSchema, pluginRecordsSchema } from './plugins.js';
import { dotted, FIBRE, FREE_SPACE, QUANTITIES, valueOf } from './quantities.js';
import { choices, numbers, rangeOf, sweptQuantities, type Choices, type Range } from './sweep.js';
import { sweptTrafficSchema } from './traffic.js';

export const METHODS = ['auto', 'plain', 'importance', 'splitting', 'theory'] as const;
export type RequestedMethod = (typeof METHODS)[number];

/** A point's settings as one flat row. A key that does not apply is null or absent. */
export type Parameters = Record<string, string | number | boolean | null>;

export interface Setting {
  /** As a scenario gives it, swept or not. */
  readonly schema: z.ZodType;
  /** Its name in a point, where that is not its key. */
  readonly field?: string;
  /** For a setting of the link: one value, as a job carries it. */
  readonly check?: z.ZodType;
  /** The kinds of code that take it; all by default. For the others it must be `unset`. */
  readonly kinds?: readonly Kind[];
  readonly unset?: unknown;
  /** Whether a point leaves it out while it is `unset`, as every setting after the first release must. */
  readonly optional?: boolean;
  /** Whether its column then shows `unset`, so that a sweep can start there. */
  readonly showsUnset?: boolean;
  /** Whether a point of a kind that does not take it shows null. */
  readonly nullElsewhere?: boolean;
  /** Whether such a point leaves it out. The kinds that take it then always show it. */
  readonly absentElsewhere?: boolean;
  /**
   * With this, other kinds of code pass over any value, so that one scenario can compare kinds.
   * It is the refusal where no code takes the setting.
   */
  readonly idle?: string;
  /** Its columns, where it is not one plain value. */
  columns?(value: never): Parameters;
}

const jitter = valueOf(QUANTITIES.jitter).refine(
  (chips) => chips === 0 || !(Math.abs(chips) < 1e-4),
  'this is finer than time is counted. Give 0, or at least 0.0001 chips.',
);
const fixed = z.array(valueOf({ range: [-LIMITS.slots, LIMITS.slots], unit: 'chips' })).min(1);
const threshold = valueOf(QUANTITIES.requestedThreshold);
const ratio = valueOf(QUANTITIES.carrierRatio);
const sourceWidth = valueOf(QUANTITIES.sourceWidthGHz);
const NO_SPECTRAL_CODE =
  'only spectral-amplitude codes take this, and there is none here. Remove it or, if a code file holds spectral words, give its bins.';

function impairmentSetting(entry: ImpairmentEntry): Setting {
  const { off, range, kinds, about, alwaysWritten } = entry;
  const number = valueOf(entry);
  const swept: z.ZodType = !range
    ? choices(z.boolean())
    : off === null
      ? choices(z.union([z.null(), number, rangeOf(number)]))
      : numbers(number);
  return {
    schema: (alwaysWritten ? swept.default(off) : swept.optional()).describe(about),
    check: !range ? z.boolean() : off === null ? number.nullable() : number,
    kinds,
    unset: off,
    optional: !alwaysWritten,
    showsUnset: true,
  };
}

type Swept<Value> = Choices<Value | (number extends Value ? Range : never)>;
type SweptSchema<Key extends Impairment> = z.ZodType<
  Swept<ImpairmentValue<Key>>,
  Swept<ImpairmentValue<Key>>
>;

const IMPAIRMENT_SETTINGS = Object.fromEntries(
  IMPAIRMENT_ENTRIES.map(([key, entry]) => [key, impairmentSetting(entry)]),
) as {
  [Key in Impairment]: {
    schema: Key extends AlwaysWritten
      ? z.ZodDefault<SweptSchema<Key>>
      : z.ZodOptional<SweptSchema<Key>>;
  };
};

/** In the order of a point's keys and of its columns. */
export const SETTINGS = {
  users: { schema: numbers(z.int().min(1).max(LIMITS.users)).describe('Active users.') },
  seed: { schema: numbers(z.int()).default(1).describe('Fixes every random draw.') },
  assignment: {
    schema: choices(
      z.union([
        z.enum(['random', 'first', 'least-interference']),
        z.strictObject({
          codewords: z
            .array(z.int().min(0))
            .min(1)
            .describe("Each user's codeword, numbered from 0."),
        }),
      ]),
    )
      .default('random')
      .describe('Who gets which codeword.'),
    columns: (assignment: Assignment) => ({
      assignment:
        typeof assignment === 'string' ? assignment : `codewords ${assignment.codewords.join(' ')}`,
    }),
  },
  repeats: {
    schema: z
      .int()
      .min(1)
      .max(LIMITS.points)
      .default(1)
      .describe('Independent draws of the assignment.'),
  },
  offsets: {
    schema: choices(
      z.union([
        z.enum(NAMED_OFFSETS),
        z.strictObject({
          jitter: numbers(jitter).describe('Offsets lie within ± this, in chips.'),
        }),
        z.strictObject({ fixed: fixed.describe("Each user's offset, in chips.") }),
      ]),
    )
      .default('asynchronous')
      .describe("How users' clocks lie."),
    check: z.union([z.enum(NAMED_OFFSETS), z.strictObject({ jitter }), z.strictObject({ fixed })]),
    columns(offsets: Offsets) {
      if (typeof offsets === 'string') return { offsets, jitter: null };
      if ('jitter' in offsets) return { offsets: 'jitter', jitter: offsets.jitter };
      return { offsets: `fixed ${offsets.fixed.join(' ')}`, jitter: null };
    },
  },
  receiver: {
    schema: choices(z.union([z.enum(RECEIVERS), z.string().min(1), pluginChoiceSchema]))
      .default('correlator')
      .describe("For pulse codes: a built-in receiver, or a plug-in's."),
    check: z.union([z.string(), pluginChoiceCheck]),
    columns(receiver: ReceiverChoice | null) {
      if (receiver === null || typeof receiver === 'string') return { receiver };
      const { name, ...params } = receiver;
      return { receiver: name, ...dotted('receiver', params) };
    },
    kinds: ['pulse'],
    unset: 'correlator',
    nullElsewhere: true,
  },
  threshold: {
    schema: choices(z.union([z.enum(['nominal', 'optimal']), threshold, rangeOf(threshold)]))
      .default('nominal')
      .describe('The level at which a receiver decides 1.'),
    field: 'requestedThreshold',
    // An optimal threshold may lie outside the range that a user can ask for.
    check: z.number(),
  },
  noise: {
    schema: choices(z.union([z.null(), noiseSchema]))
      .default(null)
      .describe("The detector's noise."),
    check: noiseCheck.nullable(),
    columns: noiseColumns,
  },
  fibre: {
    schema: choices(sweptQuantities(FIBRE))
      .optional()
      .describe('The hardware, which sets the received power and the skew.'),
    kinds: ['pulse', 'spectral'],
    optional: true,
    columns: (fibre: Fibre) => ({ ...fibre }),
  },
  freeSpace: {
    schema: choices(sweptQuantities(FREE_SPACE))
      .optional()
      .describe('A beam through the air, which sets the received power and the fading.'),
    optional: true,
    columns: (air: FreeSpace) => dotted('freeSpace', { ...air }),
  },
  wavelengthNm: {
    schema: numbers(valueOf(QUANTITIES.wavelengthNm))
      .optional()
      .describe('λ in nm; 1550 by default.'),
    optional: true,
  },
  ...IMPAIRMENT_SETTINGS,
  keying: {
    schema: choices(keyingSchema)
      .optional()
      .describe('How words carry symbols; on-off by default.'),
    check: keyingCheck,
    unset: 'on-off',
    optional: true,
    showsUnset: true,
    columns: (keying: never) => ({ keying: keyingColumn(keying) }),
  },
  activity: {
    schema: numbers(valueOf(QUANTITIES.activity)).optional().describe(QUANTITIES.activity.about!),
    check: valueOf(QUANTITIES.activity),
    unset: 1,
    optional: true,
    showsUnset: true,
  },
  fading: {
    schema: choices(fadingSchema)
      .optional()
      .describe("A random gain on each user's power, which lasts a trial."),
    check: fadingCheck,
    unset: null,
    optional: true,
    columns: ({ name, ...rest }: Fading) => ({
      ...(name && { fading: name }),
      ...dotted('fading', rest),
    }),
  },
  plugins: {
    schema: pluginRecordsSchema
      .optional()
      .describe('A record of the plug-ins that were given. It loads nothing.'),
    check: z.array(z.string()),
    optional: true,
    columns: () => ({}),
  },
  carrier: {
    schema: choices(z.union([z.enum(['independent']), z.strictObject({ ratio: numbers(ratio) })]))
      .default('independent')
      .describe(
        'For phase codes: separate lasers, or one whose frequency is this many mode spacings.',
      ),
    check: z.union([z.literal('independent'), z.strictObject({ ratio })]),
    kinds: ['phase'],
    unset: 'independent',
    nullElsewhere: true,
    idle: 'only phase codes have a carrier, and there is none here. For pulse codes, see beatNoise.',
    columns: (carrier: Carrier | null) =>
      typeof carrier === 'object' && carrier !== null
        ? { carrier: 'ratio', carrierRatio: carrier.ratio }
        : { carrier, carrierRatio: null },
  },
  detection: {
    schema: choices(z.enum(DETECTIONS, { error: ({ input }) => detectionAdvice(input) }))
      .optional()
      .describe('How a spectral-amplitude receiver removes the other users; auto by default.'),
    check: z.enum(DETECTIONS),
    kinds: ['spectral'],
    unset: 'auto',
    absentElsewhere: true,
    idle: NO_SPECTRAL_CODE,
  },
  sourceWidthGHz: {
    schema: numbers(sourceWidth)
      .optional()
      .describe("The width of a spectral-amplitude code's source, in GHz; 3750 by default."),
    check: sourceWidth,
    kinds: ['spectral'],
    unset: 3750,
    absentElsewhere: true,
    idle: NO_SPECTRAL_CODE,
  },
  classes: {
    schema: classesSchema.optional().describe('Users of different weight or power, in order.'),
    field: 'requestedClasses',
    unset: null,
    optional: true,
    columns: classColumns,
  },
  correction: {
    schema: choices(z.union([z.null(), correctionSchema]))
      .optional()
      .describe('A Reed–Solomon code, for the rates after decoding.'),
    unset: null,
    optional: true,
    columns: (code: Correction) => dotted('correction', { ...code }),
  },
  outageBer: {
    schema: numbers(valueOf(QUANTITIES.outageBer)).optional().describe(QUANTITIES.outageBer.about!),
    optional: true,
  },
  traffic: {
    schema: choices(z.union([z.null(), sweptTrafficSchema]))
      .default(null)
      .describe('Simulate packets on a network in place of independent trials.'),
    columns: (traffic: Omit<Traffic, 'correction'> | null) => ({ ...traffic }),
  },
  method: {
    schema: choices(z.enum(METHODS)).default('auto').describe('How error rates are found.'),
    field: 'requestedMethod',
  },
} satisfies Record<string, Setting>;

export type SettingKey = keyof typeof SETTINGS;
export const SETTING_ENTRIES = Object.entries(SETTINGS) as [SettingKey, Setting][];

export function takes(kind: Kind, { kinds }: Setting): boolean {
  return kinds?.includes(kind) ?? true;
}

/** The settings that a link of this kind holds. */
export function linkSettings(kind: Kind): [SettingKey, Setting][] {
  return SETTING_ENTRIES.filter(([, setting]) => setting.check && takes(kind, setting));
}
