import type { Redis } from 'ioredis';
import { z } from 'zod';
import { sum } from '../../math/sequences.js';
import { VERSION } from '../../version.js';
import { decode, ROSTER } from './protocol.js';

const ABSENT_AFTER_SECONDS = 6;

const memberSchema = z.object({ id: z.string(), version: z.string(), threads: z.int().min(1) });
export type Member = z.infer<typeof memberSchema>;

/** The server's clock, since those of the machines may differ. */
async function now(redis: Redis): Promise<number> {
  return Number((await redis.time())[0]);
}

export async function announce(redis: Redis, member: Member): Promise<void> {
  const time = await now(redis);
  await Promise.all([
    redis.zadd(ROSTER, time, JSON.stringify(member)),
    redis.zremrangebyscore(ROSTER, '-inf', time - ABSENT_AFTER_SECONDS),
    redis.expire(ROSTER, ABSENT_AFTER_SECONDS),
  ]);
}

export async function withdraw(redis: Redis, member: Member): Promise<void> {
  await redis.zrem(ROSTER, JSON.stringify(member));
}

export interface Attendance {
  /** Of the workers that have this version. */
  readonly threads: number;
  /** The same, in words for the user. */
  readonly text: string;
}

export async function attendance(redis: Redis, serverName: string): Promise<Attendance> {
  const since = (await now(redis)) - ABSENT_AFTER_SECONDS;
  const entries = await redis.zrangebyscore(ROSTER, `(${since}`, '+inf');
  const members = entries.flatMap((entry) => decode(memberSchema, entry) ?? []);
  const ours = members.filter(({ version }) => version === VERSION);
  const others = new Set(members.map(({ version }) => version).filter((it) => it !== VERSION));
  const threads = sum(ours.map((member) => member.threads));
  const present =
    threads === 0
      ? `Waiting for workers: ${serverName} has none. Start \`ocdma worker --queue URL\` on each machine.`
      : `Workers at ${serverName}: ${ours.length}. Threads: ${threads}.`;
  const refused = ` Workers of ocdma-sim ${[...others].sort().join(', ')} cannot help this run, which needs ${VERSION}.`;
  return { threads, text: others.size === 0 ? present : present + refused };
}
