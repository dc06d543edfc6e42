import type { OnPart } from '../network/replication.js';
import type { Answer, Executor, Job } from './job.js';
import { Turns } from './turns.js';

/** Answers kept from earlier runs, and for later ones. */
export interface AnswerStore {
  has(job: Job): boolean;
  /** The answer if it is known; otherwise `compute`'s, which is then kept. */
  recall<Asked extends Job>(
    job: Asked,
    compute: () => Promise<Answer<Asked>>,
  ): Promise<Delivery<Asked>>;
}

export interface Delivery<Asked extends Job> {
  readonly answer: Answer<Asked>;
  readonly reused: boolean;
}

const PART_EVERY_MS = 900;

/** Hands jobs to an executor, and shares it out among the tasks under way. */
export class Dispatcher {
  halted = false;
  private readonly waiting = new Set<(delivery: null) => void>();
  /** Hears how far the oldest replication under way has got, once it has taken long enough to notice. */
  onPart: OnPart | null = null;
  private readonly replications = new Set<Job>();
  private readonly turns = new Turns();
  private tasks = 0;

  constructor(
    private readonly executor: Executor,
    private readonly store?: AnswerStore,
  ) {}

  /** Twice as many as can run, so that no worker waits for its next job. */
  get slots(): number {
    return 2 * Math.max(1, this.executor.concurrency);
  }

  /** How many jobs one task may have unread. Those done out of turn count, hence the margin. */
  get share(): number {
    return Math.ceil((2 * this.slots) / Math.max(1, this.tasks));
  }

  isSaved(job: Job): boolean {
    return this.store?.has(job) ?? false;
  }

  /** Answers null to every job that is waiting, and to all that follow. */
  halt(): void {
    this.halted = true;
    for (const resolve of this.waiting) resolve(null);
  }

  /** null once the dispatcher has halted. */
  run<Asked extends Job>(job: Asked): Promise<Delivery<Asked> | null> {
    if (this.halted) return Promise.resolve(null);
    return new Promise((resolve, reject) => {
      this.waiting.add(resolve);
      const delivery = this.turns.take(() => (this.halted ? null : this.deliver(job)));
      void delivery.then(resolve, reject).finally(() => this.waiting.delete(resolve));
    });
  }

  /** Starts a task for each item in order, as many at once as keep the executor busy. */
  forEach<Item>(items: readonly Item[], task: (item: Item) => Promise<void>): Promise<void> {
    return new Promise((resolve, reject) => {
      let next = 0;
      const finish = (): void => {
        this.tasks--;
        fill();
      };
      const fail = (error: unknown): void => {
        this.halt();
        reject(error);
      };
      const fill = (): void => {
        while (!this.halted && next < items.length && this.tasks < this.slots) {
          this.tasks++;
          const item = items[next++];
          this.turns.take(() => (this.halted ? undefined : task(item))).then(finish, fail);
        }
        if (this.tasks === 0) resolve();
      };
      fill();
    });
  }

  private async deliver<Asked extends Job>(job: Asked): Promise<Delivery<Asked>> {
    const compute = (): Promise<Answer<Asked>> =>
      job.kind === 'replication' ? this.follow(job) : this.executor.run(job);
    return this.store?.recall(job, compute) ?? { answer: await compute(), reused: false };
  }

  private follow<Asked extends Job>(job: Asked): Promise<Answer<Asked>> {
    let toldAt = Date.now();
    const onPart: OnPart = (part) => {
      const [oldest] = this.replications;
      if (job !== oldest || this.halted || Date.now() - toldAt < PART_EVERY_MS) return;
      toldAt = Date.now();
      this.onPart?.(part);
    };
    this.replications.add(job);
    return this.executor.run(job, onPart).finally(() => this.replications.delete(job));
  }
}
