import fs from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { codeToFileJson } from '../../codes/code-json.js';
import { InputError, messageOf } from '../../errors.js';
import type { Files } from '../../report/files.js';
import { readableJson } from '../../report/json.js';
import { encodingOf } from '../../scenario/files/text.js';
import { keyOf } from '../../scenario/reading/forms.js';
import type { Plan } from '../../scenario/plan.js';
import { RESULT_FORMAT, type Result } from '../../run/result.js';

export const RESULT_FILE = 'result.json';

const figure = z.number().nullable();
const figures = z.array(z.number()).nullable();
const map = z.looseObject({});
const interval = z.looseObject({ estimate: figure, low: figure, high: figure });

const settings = z.looseObject({
  code: z.looseObject({ label: z.string(), family: z.string(), size: z.string().regex(/^\d+$/) }),
  users: z.int(),
  assignment: z.union([z.string(), z.object({ codewords: z.array(z.int()) })]),
  offsets: z.union([
    z.string(),
    z.object({ jitter: z.number() }),
    z.object({ fixed: z.array(z.number()) }),
  ]),
  noise: map.nullable(),
  traffic: map.nullable(),
});

/** What readers rely on. Keys that a later version adds pass through. */
const resultSchema = z.looseObject({
  formatVersion: z.literal(RESULT_FORMAT),
  version: z.string(),
  scenario: z.looseObject({ name: z.string(), codes: z.array(map) }),
  complete: z.boolean(),
  shard: z.object({ index: z.int(), count: z.int() }).nullable(),
  run: z.looseObject({
    startedAt: z.string(),
    seconds: z.number(),
    workers: z.number(),
    reusedTrials: z.number(),
  }),
  skipped: z.array(z.looseObject({ code: map, reason: z.string() })),
  missing: z.array(settings),
  solutions: z
    .array(
      settings.extend({
        for: z.string(),
        target: z.number(),
        question: z.int(),
        status: z.string(),
        value: figure,
        low: figure,
        high: figure,
        at: z.number(),
        rate: figure,
        floor: figure,
        notes: z.array(z.string()),
      }),
    )
    .optional(),
  points: z.array(
    settings.extend({
      threshold: z.number(),
      measuredKappa: figure,
      ber: interval.extend({
        upperLimit: z.boolean(),
        errors: figure,
        trials: figure,
        method: z.string(),
      }),
      mai: z.looseObject({
        mean: figure,
        variance: figure,
        max: figure,
        histogram: figures,
        binWidth: z.number(),
      }),
      theory: z.looseObject({
        exact: figure,
        textbook: figure,
        gaussian: figure,
        upperBound: figure,
        maiHistogram: figures,
      }),
      network: z
        .looseObject({ throughput: interval, packetErrorRate: interval, delay: interval })
        .optional(),
      notes: z.array(z.string()),
    }),
  ),
});

/** Reads a saved result, from its folder or its file. */
export function readResult(path: string): Result {
  const file = fs.statSync(path, { throwIfNoEntry: false })?.isDirectory()
    ? join(path, RESULT_FILE)
    : path;
  const refuse = (problem: string): never => {
    throw new InputError(problem, { file });
  };
  const mend = 'Run its scenario again with --resume, which rebuilds it from the saved progress.';
  if (!fs.existsSync(file))
    refuse('there is no result here. Give a folder that `ocdma run` has written.');
  let value: unknown;
  try {
    // PowerShell saves what `run --json` prints as UTF-16.
    const bytes = fs.readFileSync(file);
    value = JSON.parse(new TextDecoder(encodingOf(bytes)).decode(bytes));
  } catch (error) {
    refuse(`this result is cut short or corrupt (${messageOf(error)}). ${mend}`);
  }
  const format = (value as { formatVersion?: unknown } | null)?.formatVersion;
  if (typeof format !== 'number')
    refuse('this is not a result of ocdma-sim. Give a folder that `ocdma run` has written.');
  if (Number(format) > RESULT_FORMAT)
    refuse(`this result has format ${Number(format)}, from a later ocdma-sim. Upgrade to open it.`);
  const issue = resultSchema.safeParse(value).error?.issues[0];
  if (issue) refuse(`this result is corrupt at ${keyOf(issue.path)} (${issue.message}). ${mend}`);
  const result = value as Result;
  const tried = new Set(result.points.map(({ tried }) => `${tried?.question} ${tried?.value}`));
  if (result.solutions?.some(({ question, at }) => !tried.has(`${question} ${at}`)))
    refuse(`this result is corrupt: a solution has lost its point. ${mend}`);
  return result;
}

/** The files of codewords that a result's points were assigned. */
export function codewordFiles({ points }: Result): Set<string> {
  return new Set(points.flatMap((point) => (point.draws ?? [point]).map((draw) => draw.codewords)));
}

/** The result itself, and the codewords that its points were assigned. */
export function dataFiles(plan: Plan, result: Result): Files {
  const used = codewordFiles(result);
  const files: Record<string, string> = { [RESULT_FILE]: readableJson(result) };
  const tried = result.points.flatMap(
    ({ tried }) => (tried && plan.questions?.[tried.question].pointAt(tried.value)) ?? [],
  );
  for (const { file, codeFor, mostUsers } of [...plan.points, ...tried].flatMap(
    ({ assignments }) => assignments,
  )) {
    if (used.has(file)) files[file] ??= `${JSON.stringify(codeToFileJson(codeFor(mostUsers)))}\n`;
  }
  return files;
}
