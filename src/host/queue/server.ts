import type { Redis } from 'ioredis';
import { messageOf } from '../../errors.js';
import { PASSWORD_VARIABLE, withoutPassword, type RedisAddress } from './address.js';
import type { Peers } from './peers.js';
import { ROSTER } from './protocol.js';

export const BEAT_MS = 1000;
const CONNECT_SECONDS = 8;
/** Counted in beats, not by the clock, so that a busy or suspended process does not blame Redis. */
const MOST_SILENT_BEATS = 15;
/** The wait for the last commands, counted in ticks for the same reason. */
const FAREWELL = { ticks: 60, tickMs: 50 };
/** BullMQ asks for the server's version with INFO, which Redis counts as dangerous. */
const RIGHTS = '~ocdma:* &ocdma:* +@all -@dangerous +info';

const isForbidden = (cause: unknown): boolean =>
  /NOPERM|can't run this command|can't access/.test(messageOf(cause));

/**
 * The connections to one Redis server. They ride out a short break, during which commands wait.
 * Whoever waits on a command must therefore also listen to `ended`, as `unlessEnded` does.
 */
export class Server {
  private readonly clients: Redis[] = [];
  private readonly ending = new AbortController();
  private timer?: NodeJS.Timeout;
  /** Aborts, with the error as its reason, once the server is given up or closed. */
  readonly ended = this.ending.signal;

  constructor(
    readonly address: RedisAddress,
    readonly peers: Peers,
  ) {}

  /** A new connection. One that cannot be made at the first try ends the server. */
  async connect(): Promise<Redis> {
    const client = await this.connectTo(this.address.options);
    // In a cluster, a node that does not hold our keys names the one that does.
    const answer = await this.unlessEnded(client.exists(ROSTER).catch(messageOf));
    const [, host, port] = /^MOVED \d+ (.*):(\d+)$/.exec(String(answer)) ?? [];
    if (port === undefined) return client;
    client.disconnect();
    return this.connectTo({ ...this.address.options, ...(host && { host }), port: Number(port) });
  }

  private async connectTo(options: RedisAddress['options']): Promise<Redis> {
    this.ended.throwIfAborted();
    let connected = false;
    const client = new this.peers.Redis({
      ...options,
      maxRetriesPerRequest: null,
      disconnectTimeout: 200,
      retryStrategy: () => (connected && !this.ended.aborted ? BEAT_MS / 2 : null),
    });
    this.adopt(client);
    const refuse = (cause: unknown): void => {
      if (!connected) this.end(this.unreachable(cause));
    };
    client.on('error', refuse).on('end', () => refuse('it closed the connection'));
    const timer = setTimeout(refuse, 1000 * CONNECT_SECONDS, `no answer in ${CONNECT_SECONDS} s`);
    try {
      await this.unlessEnded(new Promise((resolve) => client.once('ready', resolve)));
    } finally {
      clearTimeout(timer);
    }
    connected = true;
    return client;
  }

  /** Calls `beat` now and every second, and gives the server up if it fails or hangs for long. */
  async watch(beat: () => Promise<unknown>): Promise<void> {
    let [silent, waiting, cause] = [0, false, 'no answer'];
    const call = async (): Promise<void> => {
      waiting = true;
      await beat().finally(() => (waiting = false));
      [silent, cause] = [0, 'no answer'];
    };
    this.ended.throwIfAborted();
    this.timer = setInterval(() => {
      if (++silent > MOST_SILENT_BEATS) {
        this.end(this.failure(`${cause} for ${MOST_SILENT_BEATS} s`));
      } else if (!waiting) {
        call().catch((error: unknown) => (cause = messageOf(error)));
      }
    }, BEAT_MS);
    await this.unlessEnded(call());
  }

  unlessEnded<Value>(work: Promise<Value>): Promise<Value> {
    return new Promise((resolve, reject) => {
      const onEnd = (): void => reject(this.ended.reason);
      if (this.ended.aborted) onEnd();
      this.ended.addEventListener('abort', onEnd);
      void work
        .then(resolve, (error: unknown) => reject(this.failure(error)))
        .finally(() => this.ended.removeEventListener('abort', onEnd));
    });
  }

  /** Gives `farewell` a moment, as the server may be gone, and drops every connection. */
  async close(farewell?: Promise<unknown>): Promise<void> {
    const end = (): void => this.end(new Error('the queue is closed.'));
    let ticks = 0;
    const timer = setInterval(() => ++ticks > FAREWELL.ticks && end(), FAREWELL.tickMs);
    if (farewell) await this.unlessEnded(farewell).catch(() => {});
    clearInterval(timer);
    end();
  }

  /** The client's own error is left out, since it may carry the password. */
  failure(cause: unknown): Error {
    const remedy = isForbidden(cause) ? ` Give its user these rights: ${RIGHTS}` : '';
    return new Error(`Redis at ${this.address.name} failed: ${this.describe(cause)}.${remedy}`);
  }

  /** A lost connection may come back, but a forbidden command stays so, as do keys that a cluster moves. */
  endIfLasting(cause: unknown): void {
    if (isForbidden(cause) || /^(MOVED|CROSSSLOT) /.test(messageOf(cause)))
      this.end(this.failure(cause));
  }

  /** Takes charge of the copies that BullMQ makes too, which would print errors as they close. */
  private adopt(client: Redis): Redis {
    const duplicate = client.duplicate.bind(client);
    Object.assign(client, { duplicate: (options: object) => this.adopt(duplicate(options)) });
    this.clients.push(client);
    return client.on('error', () => {});
  }

  private unreachable(cause: unknown): Error {
    const remedy = /NOAUTH|WRONGPASS/.test(messageOf(cause))
      ? `Give its password in the address, or in ${PASSWORD_VARIABLE}.`
      : 'Check the address, and that redis-server is running there.';
    return new Error(
      `cannot connect to Redis at ${this.address.name}: ${this.describe(cause)}. ${remedy}`,
    );
  }

  private describe(cause: unknown): string {
    // A name with several addresses fails with one error for each, and no message of its own.
    const first: unknown = cause instanceof AggregateError ? cause.errors[0] : cause;
    return withoutPassword(messageOf(first), this.address).replace(/\.$/, '');
  }

  private end(reason: Error): void {
    clearInterval(this.timer);
    this.ending.abort(reason);
    for (const client of this.clients.splice(0)) client.disconnect();
  }
}
