import { z } from 'zod';
import { NAMED_OFFSETS, RECEIVERS } from '../../channel/link.js';
import { sizeOf } from '../../codes/code.js';
import { LIMITS } from '../../limits.js';
import { trafficObstacle } from '../../network/traffic.js';
import { checkCodeJson } from '../../scenario/files/code-file.js';
import { QUANTITIES } from '../../scenario/physics.js';
import { METHODS } from '../../scenario/schema.js';
import { trafficCheck } from '../../scenario/traffic.js';
import { VERSION } from '../../version.js';
import { unpackLink, type Job } from '../job.js';
import type { Request } from './protocol.js';

/** Far above the largest batch that a run makes. */
const MOST_TRIALS = 1e9;
const MOST_REMEMBERED = 8;

const count = z.int().min(0);
const everyJob = { link: z.string(), seed: z.int(), draw: count.max(LIMITS.points) };

const jobSchema: z.ZodType<Job> = z.discriminatedUnion('kind', [
  z.strictObject({
    ...everyJob,
    kind: z.literal('analysis'),
    optimal: z.boolean(),
    method: z.enum(METHODS),
    traffic: trafficCheck.optional(),
  }),
  z.strictObject({
    ...everyJob,
    kind: z.literal('trials'),
    sampling: z.enum(['plain', 'importance']),
    batch: count,
    trials: z.int().min(1).max(MOST_TRIALS),
  }),
  z.strictObject({
    ...everyJob,
    kind: z.literal('replication'),
    traffic: trafficCheck,
    batch: count,
  }),
]);

const gaussianNoise = z.strictObject({ sigma: QUANTITIES.sigma });
const photodiode = z.strictObject(QUANTITIES).pick({
  powerDbm: true,
  bitRate: true,
  responsivity: true,
  gain: true,
  excessNoise: true,
  darkCurrent: true,
  temperature: true,
  loadResistance: true,
});

const everyLink = {
  offsets: z.union([
    z.enum(NAMED_OFFSETS),
    z.strictObject({ jitter: QUANTITIES.jitter }),
    z.strictObject({ fixed: z.array(QUANTITIES.offset) }),
  ]),
  // An optimal threshold may lie outside the range that a user can ask for.
  threshold: z.number(),
  powerSpreadDb: QUANTITIES.powerSpreadDb,
  extinctionDb: QUANTITIES.extinctionDb.nullable(),
};

const words = <Word extends z.ZodType>(word: Word): z.ZodArray<Word> =>
  z.array(word).min(1).max(LIMITS.users);

/** Of a code it checks only that the form is the packed one. `checkCodeJson` does the rest. */
const linkSchema = z.discriminatedUnion('kind', [
  z.strictObject({
    ...everyLink,
    kind: z.literal('pulse'),
    code: z.strictObject({
      polarizations: z.literal(2).optional(),
      wavelengths: z.int(),
      slots: z.int(),
      codewords: words(z.array(z.array(z.int()).min(2).max(3))),
    }),
    receiver: z.enum(RECEIVERS),
    noise: z.union([gaussianNoise, photodiode]).nullable(),
    beatNoise: z.boolean(),
  }),
  z.strictObject({
    ...everyLink,
    kind: z.literal('phase'),
    code: z.strictObject({ modes: z.int(), sequences: words(z.unknown()) }),
    carrier: z.union([z.literal('independent'), z.strictObject({ ratio: QUANTITIES.ratio })]),
    noise: gaussianNoise.nullable(),
  }),
]);

/** Checks the jobs that reach a worker, which come from another machine. */
export class JobChecker {
  /** A point's batches share one link, which can take longer to check than a batch does to run. */
  private soundLinks: string[] = [];

  /** Returns the job itself and not the parser's copy, since the order of its keys seeds it. */
  check({ version, job: given }: Request): Job {
    if (version !== VERSION) {
      throw new Error(`it comes from ocdma-sim ${version}, and the worker has ${VERSION}.`);
    }
    const job = parse(jobSchema, given);
    if (!this.soundLinks.includes(job.link)) {
      checkLink(job.link);
      this.soundLinks = [job.link, ...this.soundLinks].slice(0, MOST_REMEMBERED);
    }
    const traffic = job.kind === 'trials' ? undefined : job.traffic;
    const obstacle = traffic ? trafficObstacle(unpackLink(job.link), traffic) : null;
    if (obstacle !== null) throw new Error(obstacle);
    return given as Job;
  }
}

function checkLink(text: string): void {
  const { code, offsets } = parse(linkSchema, JSON.parse(text));
  const users = sizeOf(checkCodeJson(code));
  if (typeof offsets === 'object' && 'fixed' in offsets && offsets.fixed.length !== users) {
    throw new Error(`it has ${users} users and ${offsets.fixed.length} fixed offsets.`);
  }
}

function parse<Value>(schema: z.ZodType<Value>, value: unknown): Value {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw new Error(`${path.join('.') || 'job'}: ${message}`);
}
