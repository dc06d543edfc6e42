import { classLinks, withThresholds } from '../channel/classes.js';
import type { Link } from '../channel/link.js';
import type { Random } from '../math/random.js';
import { surveyThresholds } from '../montecarlo/surveys.js';
import { activeInterferersOf } from './statistics/estimates.js';
import { runReplication } from './replication.js';
import type { Traffic } from './traffic.js';

/** Entry n is the share of a pilot replication in which a packet meets n others. */
export function pilotInterferers(link: Link, traffic: Traffic, random: Random): number[] {
  return activeInterferersOf(runReplication(link, traffic, random));
}

/**
 * Each class's threshold: for those at the `optimal` places, the one that errs least among as many
 * senders as a pilot replication has. With retries the thresholds decide in turn how many send, so
 * they are found first without them and then refined.
 */
export function networkThresholds(
  link: Link,
  optimal: readonly number[],
  traffic: Traffic,
  random: Random,
): number[] {
  const stages = traffic.retries ? [{ ...traffic, retries: 0 }, traffic] : [traffic];
  const links = classLinks(link);
  return stages.reduce(
    (thresholds, stage) => {
      const activeInterferers = pilotInterferers(withThresholds(link, thresholds), stage, random);
      return links.map((own, place) =>
        optimal.includes(place)
          ? surveyThresholds(own, random, { activeInterferers }).optimalThreshold()
          : own.threshold,
      );
    },
    links.map(({ threshold }) => threshold),
  );
}
