import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { classLinks } from '../../channel/classes.js';
import { keyingOf } from '../../channel/keying/keying.js';
import { LINK_KINDS } from '../../channel/kinds.js';
import type { Link } from '../../channel/link.js';
import { receiversOf, userCount } from '../../channel/users.js';
import { codeToJson } from '../../codes/code-json.js';
import { CODE_KINDS, codeKindOf, type Kind } from '../../codes/kinds.js';
import { LIMITS } from '../../limits.js';
import { range } from '../../math/sequences.js';
import { SAMPLINGS } from '../../montecarlo/samplers.js';
import { MOST_STRIDE } from '../../montecarlo/splitting/population.js';
import { trafficObstacle } from '../../network/obstacles.js';
import type { PluginRecord } from '../../plugins/types.js';
import { correctionCheck, heldCheck } from '../../scenario/keys/correction.js';
import { checkCodeJson } from '../../scenario/files/code-file.js';
import { trafficCheck } from '../../scenario/keys/traffic.js';
import { VERSION } from '../../version.js';
import { unpackLink, type Job } from '../../run/job.js';
import { linkSettings, METHODS } from '../../scenario/keys/settings.js';

/** Far above the largest batch that a run makes. */
const MOST_TRIALS = 1e9;
const MOST_REMEMBERED = 8;

const count = z.int().min(0);
const trials = z.int().min(1).max(MOST_TRIALS);
const everyJob = { link: z.string(), seed: z.int(), draw: count.max(LIMITS.points) };

const level = z.strictObject({
  distance: z.number().min(0).nullable(),
  stride: count.max(MOST_STRIDE),
});
const route = z.strictObject({
  bit: z.literal([0, 1]),
  fades: z.enum(['deep', 'shallow']).optional(),
  chains: z.int().min(1).max(1e4),
  levels: z.array(level).min(1).max(1000),
});
const planSchema = z.array(route).min(1).max(4);

const jobSchema: z.ZodType<Job> = z.discriminatedUnion('kind', [
  z.strictObject({
    ...everyJob,
    kind: z.literal('analysis'),
    optimal: z.boolean(),
    nominal: z.boolean().optional(),
    method: z.enum(METHODS),
    traffic: trafficCheck.optional(),
    classes: z.strictObject({ watched: count, optimal: z.array(count) }).optional(),
    correction: correctionCheck.optional(),
    countsPackets: z.boolean().optional(),
    outageBer: z.number().optional(),
  }),
  z.strictObject({ ...everyJob, kind: z.literal('correlation') }),
  z.strictObject({
    ...everyJob,
    kind: z.literal('trials'),
    sampling: z.enum(SAMPLINGS),
    plan: planSchema.optional(),
    batch: count,
    trials,
  }),
  z.strictObject({
    ...everyJob,
    kind: z.literal('held'),
    sampling: heldCheck,
    batch: count,
    trials,
  }),
  z.strictObject({
    ...everyJob,
    kind: z.literal('replication'),
    traffic: trafficCheck,
    batch: count,
  }),
]);

const userList = z.array(count).min(1);
const classKeys = {
  classes: z
    .array(z.strictObject({ users: userList, powerDb: z.number(), threshold: z.number() }))
    .min(1)
    .optional(),
  receivers: userList.optional(),
  powers: z.array(z.number().positive()).optional(),
};

const kindSchema = z.looseObject({ kind: z.enum(Object.keys(CODE_KINDS) as Kind[]) });

/** All of a link but its code's contents, which `checkCodeJson` sees to. */
function linkSchema(kind: Kind): z.ZodType {
  const settings = linkSettings(kind).map(([key, { check, optional }]) => [
    key,
    optional ? check?.optional() : check,
  ]);
  return z.strictObject({
    ...Object.fromEntries(settings),
    kind: z.string(),
    code: z.looseObject({}),
    ...classKeys,
  });
}

/** Checks the jobs that reach a worker, which come from another machine. */
export class JobChecker {
  /** A point's batches share one link, which can take longer to check than a batch does to run. */
  private soundLinks: string[] = [];

  /** `plugins` are the worker's own. A job can name them, and bring no other. */
  constructor(private readonly plugins: readonly PluginRecord[] = []) {}

  /** Returns the job itself and not the parser's copy, since the order of its keys seeds it. */
  check({ version, job: given }: { version: string; job: unknown }): Job {
    if (version !== VERSION) {
      throw new Error(`it comes from ocdma-sim ${version}, and the worker has ${VERSION}.`);
    }
    const job = parse(jobSchema, given);
    if (!this.soundLinks.includes(job.link)) {
      checkPlugins(checkLink(job.link), this.plugins);
      this.soundLinks = [job.link, ...this.soundLinks].slice(0, MOST_REMEMBERED);
    }
    const traffic = 'traffic' in job ? job.traffic : undefined;
    const obstacle = traffic ? trafficObstacle(unpackLink(job.link), traffic) : null;
    if (obstacle !== null) throw new Error(obstacle);
    return given as Job;
  }
}

function checkPlugins({ plugins: needed = [] }: Link, own: readonly PluginRecord[]): void {
  if (needed.every((hash) => own.some((plugin) => plugin.hash === hash))) return;
  const held =
    own.length === 0 ? 'none' : `another source, in ${own.map(({ file }) => file).join(' and ')}`;
  throw new Error(
    `it needs a plug-in, and the worker has ${held}. Start each worker with --plugin and the run's own file.`,
  );
}

function checkLink(text: string): Link {
  const packed: unknown = JSON.parse(text);
  const { kind } = parse(kindSchema, packed);
  const link = parse(linkSchema(kind), packed) as Link;
  const { code, offsets, noise } = link;
  const checked = checkCodeJson(code);
  // Only the packed form of a code can be unpacked, though files may take others.
  if (checked.kind !== kind || !isDeepStrictEqual(code, codeToJson(checked))) {
    throw new Error(`code: this is no packed ${kind} code.`);
  }
  const whole = { ...link, code: checked } as Link;
  const users = userCount(whole);
  if (!Number.isInteger(users)) throw new Error('code: its words do not divide among the users.');
  if (users > LIMITS.users) throw new Error(`code: it has more than ${LIMITS.users} users.`);
  checkClasses(whole, users);
  const misfit = LINK_KINDS[kind].noiseMisfit?.(noise);
  if (misfit) throw new Error(`noise: ${misfit}`);
  if (typeof offsets === 'object' && 'fixed' in offsets && offsets.fixed.length !== users) {
    throw new Error(`it has ${users} users and ${offsets.fixed.length} fixed offsets.`);
  }
  return link;
}

function checkClasses(link: Link, users: number): void {
  const dealt = link.classes?.flatMap((own) => own.users).sort((a, b) => a - b);
  if (dealt && !isDeepStrictEqual(dealt, range(users)))
    throw new Error('classes: each user must be in just one.');
  if (link.powers && link.powers.length !== users)
    throw new Error(`it has ${users} users and ${link.powers.length} powers.`);
  const { assignedWords } = keyingOf(link);
  const weights = codeKindOf(link).weightsOf?.(link.code);
  for (const receivers of classLinks(link).map(receiversOf)) {
    if (receivers.some((user) => user >= users))
      throw new Error(`receivers: there are only ${users} users.`);
    if (new Set(receivers.map((user) => weights?.[user * assignedWords])).size > 1)
      throw new Error('code: the words of one class differ in weight.');
  }
}

function parse<Value>(schema: z.ZodType<Value>, value: unknown): Value {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw new Error(`${path.join('.') || 'job'}: ${message}`);
}
