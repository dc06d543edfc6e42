// The entry point of each worker thread.
import { workerData } from 'node:worker_threads';
import { InputError, messageOf } from '../errors.js';
import { InlineExecutor } from '../run/execute.js';
import type { Answer, Job } from '../run/job.js';
import { loadKernel } from './kernel-files.js';
import type { PluginOptions } from './plugins.js';

/** A job's own failure comes back as a value, so that a rejection can only mean a dead thread. */
export type Outcome =
  { readonly answer: Answer } | { readonly failure: string; readonly isOfInput?: boolean };

/** The thread keeps the part that is done in `gauge`, whose memory its parent shares. */
export type Task = Job & { readonly gauge?: Float32Array };

const { plugins } = workerData as PluginOptions;
if (plugins) await (await import('./plugins.js')).loadPlugins({ plugins });

const executor = new InlineExecutor(loadKernel);

export default async function work({ gauge, ...job }: Task): Promise<Outcome> {
  try {
    return { answer: await executor.run(job, gauge && ((part) => (gauge[0] = part))) };
  } catch (error) {
    return { failure: messageOf(error), isOfInput: error instanceof InputError };
  }
}
