// Jobs go out through one BullMQ queue that all runs of a version share. Answers come back on the
// run's own channel, so Redis stores none, and a job whose channel has no listener is abandoned.
import { z } from 'zod';
import { VERSION } from '../../version.js';

/** The workers that are present, of any version, each scored with the time at which it last said so. */
export const ROSTER = 'ocdma:workers';
/** A Redis cluster places a key by what stands in its braces, so all lie on the roster's node. */
export const PREFIX = `ocdma:{${ROSTER}}`;
export const QUEUE_NAME = `jobs-${VERSION}`;

export const requestSchema = z.object({
  version: z.string(),
  run: z.string(),
  /** The job, less its link, which follows in two parts: see `code-store.ts`. */
  job: z.looseObject({}),
  outline: z.string(),
  digest: z.string(),
});
export type Request = z.infer<typeof requestSchema>;

export const replySchema = z.union([
  z.object({ id: z.string(), failure: z.string() }),
  z.object({ id: z.string(), answer: z.looseObject({}) }),
]);

export function replyChannel(run: string): string {
  return `${PREFIX}:run:${run}`;
}

/** null for text that is not what the schema describes. */
export function decode<Value>(schema: z.ZodType<Value>, text: string): Value | null {
  try {
    return schema.parse(JSON.parse(text));
  } catch {
    return null;
  }
}
