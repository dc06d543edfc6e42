import { availableParallelism } from 'node:os';
import { Piscina } from 'piscina';
import { InputError, messageOf } from '../errors.js';
import type { OnPart } from '../network/replication.js';
import type { Answer, Executor, Job } from '../run/job.js';
import type { Outcome, Task } from './worker.js';

/** From `dist` by way of the package's root, so that it works from `src` under test too. */
const WORKER = new URL('../../dist/host/worker.js', import.meta.url);
const MOST_WORKERS = 1024;
const ATTEMPTS = 4;
const GAUGE_MS = 1000;

/** Runs jobs on worker threads. A job whose thread dies is run again on a new one. */
export class ThreadExecutor implements Executor {
  private readonly pool: Piscina<Task, Outcome>;
  private closed = false;

  constructor(
    readonly concurrency = availableParallelism(),
    worker = WORKER,
  ) {
    if (!Number.isInteger(concurrency) || concurrency < 1 || concurrency > MOST_WORKERS) {
      throw new InputError(
        `${concurrency} threads cannot run. Give a whole number from 1 to ${MOST_WORKERS}.`,
        {
          key: 'workers',
        },
      );
    }
    this.pool = new Piscina({
      filename: worker.href,
      // More threads start as work arrives, and then stay, since each holds a link's tables.
      minThreads: Math.min(2, concurrency),
      idleTimeout: Infinity,
      // A thread with its next job at hand does not wait on this one. Null starts another thread.
      concurrentTasksPerWorker: 2,
      loadBalancer: (_, threads) =>
        threads.find(({ currentUsage }) => currentUsage === 0) ??
        (threads.length < concurrency
          ? null
          : (threads.find(({ currentUsage }) => currentUsage < 2) ?? null)),
      maxThreads: concurrency,
      // The caller's flags, such as --input-type, may be ones that a thread refuses.
      execArgv: [],
      recordTiming: false,
    });
    // A thread that dies while idle is replaced, and has lost nothing.
    this.pool.on('error', () => {});
  }

  async run<Asked extends Job>(job: Asked, onPart?: OnPart): Promise<Answer<Asked>> {
    if (!onPart) return this.runSurely(job) as Promise<Answer<Asked>>;
    // Negative until a thread has begun the job.
    const gauge = new Float32Array(new SharedArrayBuffer(4)).fill(-1);
    const timer = setInterval(() => gauge[0] >= 0 && onPart(gauge[0]), GAUGE_MS);
    const answer = this.runSurely({ ...job, gauge }) as Promise<Answer<Asked>>;
    return answer.finally(() => clearInterval(timer));
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.pool.destroy();
  }

  private async runSurely(task: Task): Promise<Answer> {
    for (let attempt = 1; ; attempt++) {
      let outcome: Outcome;
      try {
        outcome = await this.pool.run(task);
      } catch (error) {
        if (!this.closed && attempt < ATTEMPTS) continue;
        throw new Error(`a worker thread died ${attempt} times on one batch: ${messageOf(error)}`, {
          cause: error,
        });
      }
      if ('failure' in outcome) throw new Error(outcome.failure);
      return outcome.answer;
    }
  }
}
