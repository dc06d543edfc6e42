// A point's batches belong to the threshold, the sampling and the splitting plan that its pilot runs
// chose. Another version's pilots might choose otherwise, and so orphan them all.
import type { OnPart } from '../../network/replication.js';
import type { Analysis, AnalysisJob, Answer, Executor, Job } from '../../run/job.js';
import type { Journal } from './journal.js';
import { methodFor } from './method.js';

/** The executor, but its analyses keep the choices that an earlier version saved in the journal. */
export function keepingChoices(executor: Executor, journal: Journal): Executor {
  const analyse = async (job: AnalysisJob, saved: Analysis): Promise<Analysis> => {
    const { threshold, method, plan, held } = saved;
    if (method === 'theory') return executor.run(job);
    if (job.traffic) return job.optimal ? saved : executor.run(job);
    const link = JSON.stringify({ ...(JSON.parse(job.link) as object), threshold });
    if (methodFor(link, method) === null) return executor.run(job);
    const fresh = await executor.run({ ...job, link, optimal: false, method: 'plain' });
    return { ...fresh, method, plan, ...(fresh.held && held && { held }) };
  };
  return {
    get concurrency() {
      return executor.concurrency;
    },
    run<Asked extends Job>(job: Asked, onPart?: OnPart) {
      const saved = job.kind === 'analysis' && journal.earlierAnalysis(job);
      return saved ? (analyse(job, saved) as Promise<Answer<Asked>>) : executor.run(job, onPart);
    },
    close: () => executor.close(),
  };
}
