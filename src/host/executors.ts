import { InputError } from '../errors.js';
import type { Executor } from '../run/job.js';
import type { PluginOptions } from './plugins.js';
import { QueueExecutor } from './queue/executor.js';
import { ThreadExecutor } from './threads.js';

export interface ExecutorOptions extends PluginOptions {
  /** Worker threads. The default is one for each core. */
  readonly workers?: number;
  /** Runs on the workers of this Redis server, such as `redis://host`, and not on this machine. */
  readonly queue?: string;
  /** Aborting ends the run early, with a result that is marked incomplete. */
  readonly signal?: AbortSignal;
  /** Hears what a user should know as the run goes. */
  readonly onNotice?: (message: string) => void;
}

export async function openExecutor(options: ExecutorOptions): Promise<Executor> {
  const { workers, queue } = options;
  if (queue === undefined) return new ThreadExecutor(workers, undefined, options);
  if (workers !== undefined) {
    throw new InputError(
      '--workers sets the threads of this machine, and with --queue it computes nothing. Give --workers to `ocdma worker` instead.',
    );
  }
  return QueueExecutor.open(queue, options);
}
