import type { Link } from '../channel/link.js';
import type { Random } from '../math/random.js';
import { pilotThreshold } from '../montecarlo/pilot.js';
import { activeInterferersOf } from './estimates.js';
import { runReplication } from './replication.js';
import type { Traffic } from './traffic.js';

/**
 * The threshold that errs least among as many senders as a pilot replication has. With retries
 * the threshold decides in turn how many send, so it is found first without them and then refined.
 */
export function networkThreshold(link: Link, traffic: Traffic, random: Random): number {
  const stages = traffic.retries ? [{ ...traffic, retries: 0 }, traffic] : [traffic];
  return stages.reduce((threshold, stage) => {
    const activeInterferers = activeInterferersOf(
      runReplication({ ...link, threshold }, stage, random),
    );
    return pilotThreshold(link, random, activeInterferers);
  }, link.threshold);
}
