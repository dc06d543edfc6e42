import { range } from '../../math/sequences.js';
import type { Answer, Executor, Job } from '../../run/job.js';
import { WorkerHandle } from './handle.js';

const MOST_WORKERS = 16;
/** A worker with its next job at hand does not wait on the page. */
const JOBS_AT_HAND = 2;

/** Runs jobs on Web Workers. */
export class WorkerPool implements Executor {
  readonly concurrency = Math.min(MOST_WORKERS, navigator.hardwareConcurrency || 2);
  private readonly workers = range(this.concurrency).map(() => new WorkerHandle<Executor>('jobs'));
  private waiting: ((worker: WorkerHandle<Executor>) => void)[] = [];

  /** Starts a worker while the scenario is still being read. */
  warm(): void {
    this.workers[0].start();
  }

  run<Asked extends Job>(job: Asked): Promise<Answer<Asked>> {
    return new Promise((resolve, reject) => {
      this.waiting.push((worker) => {
        const answer = worker.call((executor) => executor.run(job)) as unknown as Promise<
          Answer<Asked>
        >;
        void answer.then(resolve, reject).finally(() => this.deal());
      });
      this.deal();
    });
  }

  async close(): Promise<void> {
    this.waiting = [];
    for (const worker of this.workers) worker.cancel();
  }

  private deal(): void {
    const idlest = this.workers.reduce((best, worker) => (worker.load < best.load ? worker : best));
    if (idlest.load < JOBS_AT_HAND) this.waiting.shift()?.(idlest);
  }
}
