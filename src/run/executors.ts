import type { Executor } from './job.js';
import { ThreadExecutor } from './threads.js';

export interface ExecutorOptions {
  /** Worker threads. The default is one for each core. */
  readonly workers?: number;
  /** Hears what a user should know as the run goes. */
  readonly onNotice?: (message: string) => void;
}

export async function openExecutor({ workers }: ExecutorOptions): Promise<Executor> {
  return new ThreadExecutor(workers);
}
