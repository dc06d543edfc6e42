import { range } from '../../math/sequences.js';
import type { Answer, Executor, Job } from '../../run/job.js';
import { Helper } from './helper.js';

const MOST_WORKERS = 16;
/** A worker with its next job at hand does not wait on the page. */
const JOBS_AT_HAND = 2;

/** Runs jobs on Web Workers. */
export class WorkerPool implements Executor {
  readonly concurrency = Math.min(MOST_WORKERS, navigator.hardwareConcurrency || 2);
  private readonly helpers = range(this.concurrency).map(() => new Helper<Executor>('jobs'));
  private waiting: ((helper: Helper<Executor>) => void)[] = [];

  /** Starts a worker while the scenario is still being read. */
  warm(): void {
    this.helpers[0].start();
  }

  run<Asked extends Job>(job: Asked): Promise<Answer<Asked>> {
    return new Promise((resolve, reject) => {
      this.waiting.push((helper) => {
        const answer = helper.call((executor) => executor.run(job)) as unknown as Promise<
          Answer<Asked>
        >;
        void answer.then(resolve, reject).finally(() => this.deal());
      });
      this.deal();
    });
  }

  async close(): Promise<void> {
    this.waiting = [];
    for (const helper of this.helpers) helper.cancel();
  }

  private deal(): void {
    const idlest = this.helpers.reduce((best, helper) => (helper.load < best.load ? helper : best));
    if (idlest.load < JOBS_AT_HAND) this.waiting.shift()?.(idlest);
  }
}
