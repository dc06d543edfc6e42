import type { Link } from '../channel/link.js';
import type { Random } from '../math/random.js';
import { LevelSurvey } from '../montecarlo/splitting/level-survey.js';
import { activeInterferersOf } from './estimates.js';
import { runReplication } from './replication.js';
import type { Traffic } from './traffic.js';

/** Entry n is the share of a pilot replication in which a packet meets n others. */
export function pilotInterferers(link: Link, traffic: Traffic, random: Random): number[] {
  return activeInterferersOf(runReplication(link, traffic, random));
}

/**
 * The threshold that errs least among as many senders as a pilot replication has. With retries
 * the threshold decides in turn how many send, so it is found first without them and then refined.
 */
export function networkThreshold(link: Link, traffic: Traffic, random: Random): number {
  const stages = traffic.retries ? [{ ...traffic, retries: 0 }, traffic] : [traffic];
  return stages.reduce((threshold, stage) => {
    const activeInterferers = pilotInterferers({ ...link, threshold }, stage, random);
    return new LevelSurvey(link, random, { activeInterferers }).optimalThreshold();
  }, link.threshold);
}
