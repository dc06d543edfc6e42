import type { Queue, Worker } from 'bullmq';
import type { Redis } from 'ioredis';
import { InputError } from '../../errors.js';

export interface Peers {
  readonly Queue: typeof Queue;
  readonly Worker: typeof Worker;
  readonly Redis: typeof Redis;
}

/** Loads the two packages that only a queue needs, and that an install therefore leaves out. */
export async function loadPeers(): Promise<Peers> {
  try {
    const { Redis } = await import('ioredis');
    const { Queue, Worker } = await import('bullmq');
    return { Queue, Worker, Redis };
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).code?.endsWith('MODULE_NOT_FOUND')) throw error;
    throw new InputError(
      'a queue needs two more packages. Run `npm install bullmq@6 ioredis@6` where ocdma-sim is installed, with --global if it is global.',
    );
  }
}
