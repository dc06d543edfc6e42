import { Worker } from 'node:worker_threads';
import { InputError, messageOf } from '../errors.js';
import type { OnPart } from '../network/replication.js';
import type { Answer, Executor, Job } from '../run/job.js';
import { coresAllowed, threadsThatFit } from './machine.js';
import type { PluginOptions } from './plugins.js';
import type { Outcome, Task } from './worker.js';

/** From `dist` by way of the package's root, so that they work from `src` under test too. */
const WORKER = new URL('../../dist/host/worker.js', import.meta.url);
const LOOP = new URL('../../dist/host/thread-loop.js', import.meta.url);
const MOST_WORKERS = 1024;
/** A thread with its next job at hand does not wait on this one. */
const MOST_HELD = 2;
const ATTEMPTS = 4;
const GAUGE_MS = 1000;

interface Request {
  readonly task: Task;
  readonly resolve: (answer: Answer) => void;
  readonly reject: (error: Error) => void;
  deaths: number;
}

interface Thread {
  readonly worker: Worker;
  /** It is working on the first. */
  readonly held: Request[];
  hasStarted: boolean;
}

export interface ThreadOptions extends PluginOptions {
  readonly onNotice?: (message: string) => void;
}

/**
 * Runs jobs on worker threads, which start as work arrives and then stay, since each holds a link's
 * tables. A job whose thread dies is run again. Where the system allows fewer threads, those do the work.
 */
export class ThreadExecutor implements Executor {
  private threads: Thread[] = [];
  private readonly waiting: Request[] = [];
  private ending: Error | null = null;
  /** Why there are fewer threads than were asked for. */
  private shortage: string | null = null;
  private hasTold = false;

  constructor(
    public concurrency = coresAllowed(),
    private readonly module = WORKER,
    private readonly options: ThreadOptions = {},
  ) {
    if (!Number.isInteger(concurrency) || concurrency < 1 || concurrency > MOST_WORKERS) {
      const remedy = `Give a whole number from 1 to ${MOST_WORKERS}.`;
      throw new InputError(`${concurrency} threads cannot run. ${remedy}`, { key: 'workers' });
    }
    const room = threadsThatFit();
    if (room < concurrency) this.limitTo(room, '`ulimit -v` leaves no room for more');
    // The first take a while to load, and this thread has its planning to do meanwhile.
    while (this.threads.length < Math.min(2, this.concurrency)) this.start();
  }

  async run<Asked extends Job>(job: Asked, onPart?: OnPart): Promise<Answer<Asked>> {
    if (!onPart) return this.enqueue(job) as Promise<Answer<Asked>>;
    // Negative until a thread has begun the job.
    const gauge = new Float32Array(new SharedArrayBuffer(4)).fill(-1);
    const timer = setInterval(() => gauge[0] >= 0 && onPart(gauge[0]), GAUGE_MS);
    const answer = this.enqueue({ ...job, gauge }) as Promise<Answer<Asked>>;
    return answer.finally(() => clearInterval(timer));
  }

  async close(): Promise<void> {
    const threads = this.threads.splice(0);
    this.ending ??= new Error('the threads are closed.');
    this.waiting.push(...threads.flatMap(({ held }) => held.splice(0)));
    this.shareOut();
    await Promise.all(threads.map(({ worker }) => worker.terminate()));
  }

  private enqueue(task: Task): Promise<Answer> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ task, resolve, reject, deaths: 0 });
      this.shareOut();
    });
  }

  private shareOut(): void {
    while (this.waiting.length > 0) {
      const holding = (count: number): Thread | undefined =>
        this.threads.find(({ held }) => held.length <= count);
      if (this.ending) this.waiting.shift()!.reject(this.ending);
      else if (!holding(0) && this.threads.length < this.concurrency) this.start();
      else {
        const thread = holding(0) ?? holding(MOST_HELD - 1);
        if (thread === undefined) return;
        const request = this.waiting.shift()!;
        thread.held.push(request);
        thread.worker.ref();
        thread.worker.postMessage(request.task);
      }
    }
  }

  private start(): void {
    const workerData = { module: this.module.href, plugins: this.options.plugins?.map(String) };
    let worker: Worker;
    try {
      // The caller's flags, such as --input-type, may be ones that a thread refuses.
      worker = new Worker(LOOP, { execArgv: [], workerData });
    } catch (error) {
      return this.limitTo(this.threads.length, messageOf(error));
    }
    const thread: Thread = { worker, held: [], hasStarted: false };
    this.threads.push(thread);
    worker
      .on('message', (outcome: Outcome | 'ready') => this.hear(thread, outcome))
      .on('error', (error) => this.lose(thread, messageOf(error)))
      .on('exit', (code) => this.lose(thread, `it exited with code ${code}`))
      .unref();
  }

  private hear(thread: Thread, outcome: Outcome | 'ready'): void {
    thread.hasStarted = true;
    if (outcome === 'ready' || this.ending) return;
    this.tellOfShortage();
    const request = thread.held.shift();
    if (thread.held.length === 0) thread.worker.unref();
    this.shareOut();
    if ('failure' in outcome)
      request?.reject(new (outcome.isOfInput ? InputError : Error)(outcome.failure));
    else request?.resolve(outcome.answer);
  }

  private lose(thread: Thread, cause: string): void {
    if (!this.threads.includes(thread)) return;
    this.threads = this.threads.filter((other) => other !== thread);
    const [current] = thread.held;
    if (!thread.hasStarted) this.limitTo(this.threads.length, cause);
    else if (current && ++current.deaths === ATTEMPTS) {
      const problem = `a worker thread died ${ATTEMPTS} times on one batch: ${cause}`;
      thread.held.shift()!.reject(new Error(problem));
    }
    this.waiting.unshift(...thread.held.splice(0));
    this.shareOut();
  }

  private limitTo(count: number, cause: string): void {
    this.concurrency = count;
    this.shortage = cause;
    if (count > 0) return;
    const remedy =
      'Raise any limit on processes or memory that `ulimit -a` shows. If a bundler took in ocdma-sim, mark it as external; if a file is missing, install it again.';
    this.ending = new Error(`no worker thread could start (${cause}). ${remedy}`);
  }

  /** Only an answer shows that the run can go on. */
  private tellOfShortage(): void {
    if (this.shortage === null || this.hasTold) return;
    this.hasTold = true;
    this.options.onNotice?.(`Going on with fewer threads than asked for: ${this.shortage}.`);
  }
}
