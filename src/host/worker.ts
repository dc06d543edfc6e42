// The entry point of each worker thread.
import { messageOf } from '../errors.js';
import { InlineExecutor } from '../run/execute.js';
import type { Answer, Job } from '../run/job.js';
import { loadKernel } from './kernel-files.js';

/** A job's own failure comes back as a value, so that a rejection can only mean a dead thread. */
export type Outcome = { readonly answer: Answer } | { readonly failure: string };

const executor = new InlineExecutor(loadKernel);

export default async function work(job: Job): Promise<Outcome> {
  try {
    return { answer: await executor.run(job) };
  } catch (error) {
    return { failure: messageOf(error) };
  }
}
