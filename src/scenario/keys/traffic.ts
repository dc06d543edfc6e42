import { z } from 'zod';
import { InputError } from '../../errors.js';
import { ACCESS_METHODS } from '../../network/events/access.js';
import type { Traffic } from '../../network/traffic.js';
import { correctionCheck } from './correction.js';
import { choices, numbers, type Choices, type Numbers } from './sweep.js';

const DEFAULTS = {
  access: 'slotted-aloha',
  packetBits: 256,
  correctable: 0,
  retries: 0,
  backoff: 1,
} as const;

function wholeNumber(least: number, most: number, unit: string, example: number): z.ZodInt {
  const error = `must be a whole number of ${unit} from ${least} to ${most}, such as ${example}.`;
  return z.int({ error }).min(least, { error }).max(most, { error });
}

function positiveNumber(most: number, unit: string, example: number): z.ZodNumber {
  const error = `must be a number of ${unit} above 0 and at most ${most}, such as ${example}.`;
  return z.number({ error }).positive({ error }).max(most, { error });
}

const access = z.enum(ACCESS_METHODS, { error: `must be one of ${ACCESS_METHODS.join(', ')}.` });
const load = positiveNumber(1e6, 'packets per packet time', 4);
const packetBits = wholeNumber(1, 1e6, 'bits', 256);
const limit = wholeNumber(1, 1e6, 'packets', 8);
const queueLimit = wholeNumber(1, 1e6, 'packets', 16);
const correctable = wholeNumber(0, 1e6, 'bits', 2);
const retries = wholeNumber(0, 1e6, 'retries', 3);
const backoff = positiveNumber(1000, 'packet times', 1);

/** One unswept `traffic` value, as a user writes it. */
export const trafficSchema = z.strictObject({
  access: access.optional().describe('When a packet may start. Default: slotted-aloha.'),
  load: load
    .optional()
    .describe('New packets per packet time, from all users together. Not for saturated.'),
  packetBits: packetBits.optional().describe('Bits in a packet. Default: 256.'),
  limit: limit
    .optional()
    .describe('For load-sensing: no packet starts while this many are on the fibre.'),
  queueLimit: queueLimit
    .optional()
    .describe('Packets that a user can hold, the one being sent included. Default: any number.'),
  correctable: correctable.optional().describe('Wrong bits that a packet survives. Default: 0.'),
  retries: retries.optional().describe('How often a failed packet is sent again. Default: 0.'),
  backoff: backoff
    .optional()
    .describe('Mean wait after a failure or a busy fibre, in packet times. Default: 1.'),
});

type TrafficSetting = z.infer<typeof trafficSchema>;

/** A complete `Traffic`, as a job carries it. */
export const trafficCheck: z.ZodType<Traffic> = z
  .strictObject({
    access,
    load: load.nullable(),
    // Whole words may pass the limit on what is asked for.
    packetBits: wholeNumber(1, 3e6, 'bits', 256),
    limit: limit.nullable(),
    queueLimit: queueLimit.nullable(),
    correctable,
    retries: retries.nullable(),
    backoff: backoff.nullable(),
    correction: correctionCheck.optional(),
  })
  .refine(
    (traffic) =>
      missingKey(traffic) === null &&
      Object.entries(completeTraffic(traffic)).every(
        ([key, value]) => traffic[key as Key] === value,
      ),
    { error: 'its keys do not suit its access.' },
  );

type Key = Exclude<keyof Traffic, 'correction'>;

const NO_ARRIVALS = 'saturated users send a new packet in every slot.';

/** Why each key that some traffic has no use for may be unused, and what to do. */
const UNUSED: Partial<Record<Key, string>> = {
  load: `${NO_ARRIVALS} Remove load, or choose another access.`,
  queueLimit: `${NO_ARRIVALS} Remove queueLimit, or choose another access.`,
  retries: `${NO_ARRIVALS} Remove retries, or choose another access.`,
  limit:
    'only load-sensing has a limit. Set access: load-sensing, or remove limit. To bound the queues, use queueLimit.',
  backoff:
    'users back off only before a retry or with load-sensing. Set retries above 0 or access: load-sensing, or remove backoff.',
};

const MISSING = {
  load: 'is missing. Give the new packets per packet time from all users together, such as load: 4.',
  limit:
    'is missing. load-sensing needs the count of packets on the fibre at which users hold back, such as limit: 8.',
};

/** The distinct, complete traffics that the combinations of a sweep stand for, in their order. */
export function expandTraffic(settings: readonly TrafficSetting[]): Traffic[] {
  const traffics = settings.map(completeTraffic);
  for (const [key, problem] of Object.entries(UNUSED) as [Key, string][]) {
    const given = settings.some((setting) => Boolean(setting[key]));
    if (given && traffics.every((traffic) => traffic[key] === null)) {
      throw new InputError(problem, { key: `traffic.${key}` });
    }
  }
  for (const traffic of traffics) {
    const key = missingKey(traffic);
    if (key !== null) throw new InputError(MISSING[key], { key: `traffic.${key}` });
  }
  return [...new Map(traffics.map((traffic) => [JSON.stringify(traffic), traffic])).values()];
}

export function completeTraffic(setting: TrafficSetting | Traffic): Traffic {
  const access = setting.access ?? DEFAULTS.access;
  const queues = access !== 'saturated';
  const senses = access === 'load-sensing';
  const retries = queues ? (setting.retries ?? DEFAULTS.retries) : null;
  return {
    access,
    load: queues ? (setting.load ?? null) : null,
    packetBits: setting.packetBits ?? DEFAULTS.packetBits,
    limit: senses ? (setting.limit ?? null) : null,
    queueLimit: queues ? (setting.queueLimit ?? null) : null,
    correctable: setting.correctable ?? DEFAULTS.correctable,
    retries,
    backoff: senses || retries ? (setting.backoff ?? DEFAULTS.backoff) : null,
  };
}

function missingKey({ access, load, limit }: Traffic): keyof typeof MISSING | null {
  if (access !== 'saturated' && load === null) return 'load';
  return access === 'load-sensing' && limit === null ? 'limit' : null;
}

type SweptTraffic = {
  [Key in keyof TrafficSetting]: NonNullable<TrafficSetting[Key]> extends number
    ? Numbers
    : Choices<NonNullable<TrafficSetting[Key]>>;
};

/** The traffic's keys, each of which may be swept. */
export const sweptTrafficSchema = z.strictObject(
  Object.fromEntries(
    Object.entries(trafficSchema.shape).map(([key, field]: [string, z.ZodType]) => {
      const value = field instanceof z.ZodOptional ? (field.unwrap() as z.ZodType) : field;
      const swept = value instanceof z.ZodNumber ? numbers(value) : choices(value);
      const about = field.description ?? value.description ?? '';
      return [key, (value === field ? swept : swept.optional()).describe(about)];
    }),
  ),
) as unknown as z.ZodType<SweptTraffic, SweptTraffic>;
