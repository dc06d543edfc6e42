import { randomUUID } from 'node:crypto';
import { hostname } from 'node:os';
import type { Redis } from 'ioredis';
import { messageOf } from '../../errors.js';
import { VERSION } from '../../version.js';
import type { Executor } from '../../run/job.js';
import { loadPlugins, type PluginOptions } from '../plugins.js';
import { ThreadExecutor } from '../threads.js';
import type { Outcome } from '../worker.js';
import { parseAddress } from './address.js';
import { CodeReceiver } from './code-store.js';
import { JobChecker } from './job-check.js';
import { loadPeers } from './peers.js';
import { PREFIX, QUEUE_NAME, replyChannel, requestSchema, type Request } from './protocol.js';
import { announce, withdraw } from './roster.js';
import { BEAT_MS, Server } from './server.js';

export interface WorkerOptions extends PluginOptions {
  /** The Redis server, such as `redis://host`. */
  readonly queue: string;
  /** Threads. The default is one for each core. */
  readonly workers?: number;
  /** Aborting makes the worker finish the batches that it holds, and leave. */
  readonly signal?: AbortSignal;
  readonly onNotice?: (message: string) => void;
}

interface Duties extends Pick<WorkerOptions, 'onNotice'> {
  readonly checker: JobChecker;
}

/** A dead worker's batches go to another once their locks have run out. */
const TIMING = {
  lockDuration: 10 * BEAT_MS,
  lockRenewTime: 4 * BEAT_MS,
  stalledInterval: BEAT_MS,
  maxStalledCount: 2,
  runRetryDelay: BEAT_MS,
};

/** Computes for any run on the queue until `signal` aborts. Rejects if Redis is lost. */
export async function runWorker(options: WorkerOptions): Promise<void> {
  const { signal, onNotice } = options;
  const checker = new JobChecker(await loadPlugins(options));
  const server = new Server(parseAddress(options.queue), await loadPeers());
  const threads = new ThreadExecutor(options.workers, undefined, options);
  let onAbort = (): void => {};
  const aborted = new Promise<null>((resolve) => (onAbort = () => resolve(null)));
  signal?.addEventListener('abort', onAbort);
  try {
    const redis = signal?.aborted ? null : await Promise.race([server.connect(), aborted]);
    if (redis !== null) await serve(server, redis, threads, aborted, { checker, onNotice });
  } finally {
    signal?.removeEventListener('abort', onAbort);
    await server.close();
    await threads.close();
  }
}

async function serve(
  server: Server,
  redis: Redis,
  threads: Executor,
  aborted: Promise<null>,
  duties: Duties,
): Promise<void> {
  const member = { id: randomUUID(), version: VERSION, threads: threads.concurrency };
  await server.watch(() => announce(redis, member));
  const answer = answerer(redis, threads, duties);
  const name = `${hostname().replace(/[^\w.-]/g, '_')}-${process.pid}`;
  const held = new Set<Promise<void>>();
  const worker = new server.peers.Worker<unknown>(
    QUEUE_NAME,
    async ({ id, data }) => {
      const answering = answer(id, requestSchema.parse(data));
      held.add(answering);
      await answering.finally(() => held.delete(answering));
    },
    {
      connection: redis,
      prefix: PREFIX,
      name,
      concurrency: threads.concurrency,
      autorun: false,
      ...TIMING,
    },
  );
  // The server's watch notices a lost connection, and a run sends again whatever goes astray.
  worker.on('failed', (_, error) => server.endIfLasting(error));
  worker.on('error', (error) => server.endIfLasting(error));
  try {
    // A worker that could not start would try again without a pause, and starve the signal handlers.
    if ((await server.unlessEnded(Promise.race([worker.waitUntilReady(), aborted]))) === null)
      return;
    worker.run().catch((error: unknown) => server.endIfLasting(error));
    duties.onNotice?.(`Working for ${server.address.name}. Threads: ${threads.concurrency}.`);
    await server.unlessEnded(aborted);
    // BullMQ's own gentle close would wait for ever on a server that has gone.
    await worker.pause(true);
    while (held.size > 0) await server.unlessEnded(Promise.allSettled(held));
    await server.close(withdraw(redis, member));
  } finally {
    await worker.close(true);
  }
}

/** Makes the function that answers one request, unless its run has ended. */
function answerer(
  redis: Redis,
  threads: Executor,
  { checker, onNotice }: Duties,
): (id: string | undefined, request: Request) => Promise<void> {
  const codes = new CodeReceiver(redis);
  const outcomeOf = async ({ version, job: rest }: Request, link: string): Promise<Outcome> => {
    let verb = 'refused';
    try {
      const job = checker.check({ version, job: { ...rest, link } });
      verb = 'failed at';
      return { answer: await threads.run(job) };
    } catch (error) {
      const failure = `the worker on ${hostname()} ${verb} a job: ${messageOf(error)}`;
      if (redis.status === 'ready') onNotice?.(failure);
      return { failure };
    }
  };
  return async (id, request) => {
    const channel = replyChannel(request.run);
    const [, listeners] = await redis.pubsub('NUMSUB', channel);
    if (Number(listeners) === 0) return;
    const link = await codes.link(request.run, request.outline, request.digest);
    // The run finds that its job is gone, and sends it again with its code.
    if (link === null) return;
    await redis.publish(channel, JSON.stringify({ id, ...(await outcomeOf(request, link)) }));
  };
}
