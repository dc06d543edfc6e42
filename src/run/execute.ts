import type { Link } from '../channel/link.js';
import { measureCorrelation } from '../codes/build.js';
import { runHeld } from '../correction/sampling/batch.js';
import { digest } from '../math/digest.js';
import { Random } from '../math/random.js';
import { batchRunner, type BatchRunner, type Sampling } from '../montecarlo/samplers.js';
import { runReplication, type OnPart } from '../network/replication.js';
import { analyse } from './analyse.js';
import { unpackLink, type Answer, type Executor, type Job, type ReplicationJob } from './job.js';

import type { KernelLoader } from '../montecarlo/wasm.js';

/** A link with its tables, which cost more to build than a short batch does to run. */
interface Prepared {
  readonly text: string;
  readonly link: Link;
  readonly name: string;
  readonly runners: Partial<Record<Sampling, BatchRunner>>;
}

const MOST_PREPARED = 4;

/** Runs jobs on the calling thread. Every other executor ends in one of these. */
export class InlineExecutor implements Executor {
  readonly concurrency = 1;
  /** The most recently used first. */
  private prepared: Prepared[] = [];

  constructor(private readonly loadKernel: KernelLoader) {}

  async run<Asked extends Job>(job: Asked, onPart?: OnPart): Promise<Answer<Asked>> {
    return this.execute(job, onPart) as Answer<Asked>;
  }

  async close(): Promise<void> {
    this.prepared = [];
  }

  private execute(job: Job, onPart?: OnPart): Answer {
    const { link, name, runners } = this.prepare(job.link);
    switch (job.kind) {
      case 'analysis':
        return analyse(link, job, new Random('pilot', job.seed, name, job.draw), this.loadKernel);
      case 'correlation':
        return { measured: measureCorrelation(link.code) };
      case 'trials': {
        const run = (runners[job.sampling] ??= batchRunner(link, job.sampling, this.loadKernel));
        return run(
          job.trials,
          new Random(job.sampling, job.seed, name, job.draw, job.batch),
          job.plan,
        );
      }
      case 'held': {
        const question = JSON.stringify(job.sampling.question);
        const random = new Random('held', job.seed, name, question, job.draw, job.batch);
        return runHeld(link, job.sampling, job.trials, random);
      }
      case 'replication':
        return runReplication(link, job.traffic, replicationStream(job, name), onPart);
    }
  }

  private prepare(text: string): Prepared {
    const known = this.prepared.find((entry) => entry.text === text);
    const entry = known ?? { text, link: unpackLink(text), name: digest(text), runners: {} };
    const others = this.prepared.filter((other) => other !== entry);
    this.prepared = [entry, ...others].slice(0, MOST_PREPARED);
    return entry;
  }
}

export function replicationStream(job: ReplicationJob, linkName = digest(job.link)): Random {
  return new Random(
    'network',
    job.seed,
    linkName,
    JSON.stringify(job.traffic),
    job.draw,
    job.batch,
  );
}
