import { randomUUID } from 'node:crypto';
import type { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import { messageOf } from '../../errors.js';
import { VERSION } from '../../version.js';
import type { Answer, Executor, Job } from '../../run/job.js';
import { parseAddress } from './address.js';
import { CodeSender, linkSplitter, type SplitLink } from './code-store.js';
import { loadPeers } from './peers.js';
import { decode, PREFIX, QUEUE_NAME, replyChannel, replySchema, type Request } from './protocol.js';
import { attendance } from './roster.js';
import { Server } from './server.js';

/** An unanswered job is looked for in Redis after this many beats, and sent again if it is gone. */
const BEATS_TO_SEARCH = 3;
const MOST_SENDINGS = 5;
/** Nothing reads BullMQ's log of events. */
const KEPT_EVENTS = 10;

interface Pending {
  readonly job: Job;
  readonly link: SplitLink;
  readonly resolve: (answer: Answer) => void;
  readonly reject: (error: Error) => void;
  beats: number;
  sendings: number;
}

interface Outlet {
  readonly redis: Redis;
  readonly queue: Queue<Request>;
  readonly codes: CodeSender;
}

interface Listeners {
  readonly signal?: AbortSignal;
  readonly onNotice?: (message: string) => void;
}

/** Runs jobs on whichever workers are connected to a Redis server. */
export class QueueExecutor implements Executor {
  concurrency = 0;
  private readonly runId = randomUUID();
  private readonly pending = new Map<string, Pending>();
  private readonly split = linkSplitter();
  private outlet: Outlet | null = null;
  private jobs = 0;
  private lastNotice = '';
  private closing: Promise<void> | null = null;

  private constructor(
    private readonly server: Server,
    private readonly onNotice: Listeners['onNotice'],
  ) {
    server.ended.addEventListener('abort', () => {
      for (const id of this.pending.keys()) this.take(id)?.reject(this.endError());
    });
  }

  /** If `signal` aborts meanwhile it returns a closed executor, which a halted run never calls. */
  static async open(address: string, { signal, onNotice }: Listeners): Promise<QueueExecutor> {
    const server = new Server(parseAddress(address), await loadPeers());
    const executor = new QueueExecutor(server, onNotice);
    const close = (): void => void executor.close();
    signal?.addEventListener('abort', close);
    try {
      signal?.throwIfAborted();
      await executor.connect();
    } catch (error) {
      await executor.close();
      if (!signal?.aborted) throw error;
    } finally {
      signal?.removeEventListener('abort', close);
    }
    return executor;
  }

  run<Asked extends Job>(job: Asked): Promise<Answer<Asked>> {
    if (this.server.ended.aborted) return Promise.reject(this.endError());
    return new Promise<Answer>((resolve, reject) => {
      const id = `${this.runId}-${this.jobs++}`;
      const entry = { job, link: this.split(job.link), resolve, reject, beats: 0, sendings: 0 };
      this.pending.set(id, entry);
      this.send(id, entry);
    }) as Promise<Answer<Asked>>;
  }

  close(): Promise<void> {
    return (this.closing ??= this.disconnect());
  }

  private async connect(): Promise<void> {
    const { server } = this;
    const redis = await server.connect();
    const listener = await server.connect();
    listener.on('message', (_: string, text: string) => this.receive(text));
    const queue = new server.peers.Queue<Request>(QUEUE_NAME, {
      connection: redis,
      prefix: PREFIX,
      streams: { events: { maxLen: KEPT_EVENTS } },
      defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
    });
    // A command that fails rejects, and the server's watch notices a lost connection.
    queue.on('error', () => {});
    const codes = new CodeSender(redis, this.runId);
    this.outlet = { redis, queue, codes };
    await server.unlessEnded(queue.waitUntilReady());
    await server.watch(() =>
      Promise.all([
        // Subscribing again does no harm, and shows that this connection is alive too.
        listener.subscribe(replyChannel(this.runId)),
        this.countWorkers(redis),
        this.resendLost(redis, queue),
        codes.keepOnly(new Set([...this.pending.values()].map(({ link }) => link.digest))),
      ]),
    );
  }

  private async disconnect(): Promise<void> {
    await this.server.close(this.outlet ? this.clearJobs(this.outlet) : undefined);
    await this.outlet?.queue.close();
  }

  /** An answered job may be stored too, if its worker died before it could say that it was done. */
  private async clearJobs({ redis, queue, codes }: Outlet): Promise<void> {
    await codes.keepOnly(new Set());
    const stored = await queue.getRanges(['wait', 'active'], 0, -1);
    const ours = stored.filter((id) => id.startsWith(this.runId));
    await Promise.all(
      [...new Set([...this.pending.keys(), ...ours])].map(async (id) => {
        // A held job cannot be removed, and its holder may be dead. A live one shrugs off the loss.
        while ((await queue.remove(id)) === 0) await redis.del(`${queue.toKey(id)}:lock`);
      }),
    );
  }

  private send(id: string, entry: Pending): void {
    if (++entry.sendings > MOST_SENDINGS) {
      const problem = `a batch was sent ${MOST_SENDINGS} times and never answered. See whether the workers are running out of memory.`;
      return this.take(id)?.reject(new Error(problem));
    }
    const { outline, digest } = entry.link;
    const job = { ...entry.job, link: undefined };
    const request = { version: VERSION, run: this.runId, job, outline, digest };
    // One connection carries both, so the code arrives first.
    Promise.all([
      this.outlet?.codes.store(entry.link, entry.sendings > 1),
      this.outlet?.queue.add(job.kind, request, { jobId: id }),
    ]).catch((error: unknown) => this.take(id)?.reject(this.server.failure(error)));
  }

  private receive(text: string): void {
    const reply = decode(replySchema, text);
    if (reply === null) return;
    // Only the first answer finds its job pending, so a batch that ran twice counts once.
    const entry = this.take(reply.id);
    if ('failure' in reply) entry?.reject(new Error(reply.failure));
    else entry?.resolve(reply.answer as unknown as Answer);
  }

  private take(id: string): Pending | undefined {
    const entry = this.pending.get(id);
    this.pending.delete(id);
    return entry;
  }

  private async countWorkers(redis: Redis): Promise<void> {
    const { threads, text } = await attendance(redis, this.server.address.name);
    this.concurrency = threads;
    if (text !== this.lastNotice && this.closing === null) this.onNotice?.(text);
    this.lastNotice = text;
  }

  /** BullMQ passes on a dead worker's jobs. This covers a restart of Redis, and a lost answer. */
  private async resendLost(redis: Redis, queue: Queue<Request>): Promise<void> {
    const overdue = [...this.pending].filter(([, entry]) => ++entry.beats % BEATS_TO_SEARCH === 0);
    await Promise.all(
      overdue.map(async ([id, entry]) => {
        const stored = await redis.exists(queue.toKey(id));
        if (!stored && this.pending.has(id) && this.closing === null) this.send(id, entry);
      }),
    );
  }

  private endError(): Error {
    const cause = messageOf(this.server.ended.reason);
    return new Error(`${cause} Once it is back, --resume goes on from the saved progress.`);
  }
}
