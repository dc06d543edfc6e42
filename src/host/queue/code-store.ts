// A code can be megabytes, and a point's jobs all share it. So a run leaves each code in Redis
// once, its jobs name the code by its digest, and a worker fetches it the first time that it is named.
import { createHash } from 'node:crypto';
import type { Redis } from 'ioredis';
import { memoize } from '../../math/memoize.js';
import { PREFIX } from './protocol.js';

/** A run renews its codes at every beat, so only those of a killed run last this long. */
const LIFE_SECONDS = 60;
const MOST_REMEMBERED = 16;

const keyOf = (run: string, digest: string): string => `${PREFIX}:code:${run}:${digest}`;
const digestOf = (code: string): string => createHash('sha256').update(code).digest('hex');
const placeholder = (digest: string): string => `"code":"${digest}"`;

export interface SplitLink {
  /** The link's text, with the digest in the code's place. */
  readonly outline: string;
  readonly digest: string;
  readonly code: string;
}

function split(link: string): SplitLink {
  const packed = JSON.parse(link) as { code: unknown };
  const code = JSON.stringify(packed.code);
  const digest = digestOf(code);
  return { outline: JSON.stringify({ ...packed, code: digest }), digest, code };
}

export const linkSplitter = (): typeof split => memoize(split, MOST_REMEMBERED);

/** A run's side: keeps in Redis the codes of the jobs that await answers. */
export class CodeSender {
  private readonly stored = new Set<string>();

  constructor(
    private readonly redis: Redis,
    private readonly run: string,
  ) {}

  /** Stores the link's code, unless it is there. A job that went astray may have lost its code too. */
  async store({ digest, code }: SplitLink, again: boolean): Promise<void> {
    if (this.stored.has(digest) && !again) return;
    this.stored.add(digest);
    await this.redis.set(keyOf(this.run, digest), code, 'EX', LIFE_SECONDS);
  }

  /** Renews the codes with these digests, and removes the rest. */
  async keepOnly(digests: ReadonlySet<string>): Promise<void> {
    await Promise.all(
      [...this.stored].map((digest) => {
        if (digests.has(digest)) return this.redis.expire(keyOf(this.run, digest), LIFE_SECONDS);
        this.stored.delete(digest);
        return this.redis.del(keyOf(this.run, digest));
      }),
    );
  }
}

/** A worker's side: fetches each code once. */
export class CodeReceiver {
  /** The most recently used last. */
  private readonly codes = new Map<string, Promise<string | null>>();

  constructor(private readonly redis: Redis) {}

  /** The link's whole text; null if Redis has lost its code. */
  async link(run: string, outline: string, digest: string): Promise<string | null> {
    const fetching = this.codes.get(digest) ?? this.fetch(run, digest);
    this.codes.delete(digest);
    this.codes.set(digest, fetching);
    if (this.codes.size > MOST_REMEMBERED) this.codes.delete([...this.codes.keys()][0]);
    const code = await fetching;
    return code === null ? null : outline.replace(placeholder(digest), () => `"code":${code}`);
  }

  private async fetch(run: string, digest: string): Promise<string | null> {
    let code: string | null = null;
    try {
      const stored = await this.redis.get(keyOf(run, digest));
      if (stored !== null && digestOf(stored) === digest) code = stored;
      return code;
    } finally {
      if (code === null) this.codes.delete(digest);
    }
  }
}
