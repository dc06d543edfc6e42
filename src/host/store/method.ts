// What made a saved answer. It serves a later run only if the same would make it again.
import { classLinks } from '../../channel/classes.js';
import { choose, type Method } from '../../channel/method.js';
import { HELD_RECEIVERS } from '../../correction/sampling/slow-state.js';
import { memoize } from '../../math/memoize.js';
import { IMPORTANCE_SAMPLERS, PLAIN_SAMPLERS, type Sampling } from '../../montecarlo/samplers.js';
import { PARTICLES } from '../../montecarlo/splitting/particles.js';
import { DECIDERS } from '../../network/decisions/deciders.js';
import { unpackLink, type Job } from '../../run/job.js';
import { VERSION } from '../../version.js';

const MOST_REMEMBERED = 64;

const TABLES: Record<Sampling | 'replication' | 'held', readonly Method[]> = {
  plain: PLAIN_SAMPLERS,
  importance: IMPORTANCE_SAMPLERS,
  splitting: PARTICLES,
  replication: DECIDERS,
  held: HELD_RECEIVERS,
};

/** null where no method of that sort serves the link. */
export const methodFor = memoize((link: string, sort: keyof typeof TABLES): string | null => {
  const names = classLinks(unpackLink(link)).map((own) => choose(TABLES[sort], own)?.name);
  return names.includes(undefined) ? null : [...new Set(names)].join(', ');
}, MOST_REMEMBERED);

/** A batch stays a fair sample for as long as its method stays, but any version may correct theory. */
export function methodOf(job: Job): string | null {
  if (job.kind === 'trials') return methodFor(job.link, job.sampling);
  if (job.kind === 'replication' || job.kind === 'held') return methodFor(job.link, job.kind);
  return job.kind === 'analysis' ? `version ${VERSION}` : null;
}
