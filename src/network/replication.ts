import type { Link } from '../channel/link.js';
import { userCount } from '../channel/users.js';
import { InputError } from '../errors.js';
import type { Random } from '../math/random.js';
import { range } from '../math/sequences.js';
import { deciderFor } from './decisions/deciders.js';
import { allOf, Meter } from './statistics/meter.js';
import { Network } from './network.js';
import { trafficObstacle } from './obstacles.js';
import { planReplication, type Plan } from './plan.js';
import type { RatioSums } from './statistics/ratio.js';
import type { NetworkTally } from './statistics/tally.js';
import { recordTrace, type Trace } from './trace.js';
import type { Traffic } from './traffic.js';

export type { Trace } from './trace.js';

/** Hears, very often, the part of a replication that is done: from 0 to 1. */
export type OnPart = (part: number) => void;

const COLLAPSE_DEVIATIONS = 5;

/** Warms an empty network up, and measures it for a time that only the link and traffic set. */
export function runReplication(
  link: Link,
  traffic: Traffic,
  random: Random,
  onPart?: OnPart,
): NetworkTally {
  const { network, plan } = warmUp(link, traffic, random, onPart);
  const groups = [range(userCount(link)), ...(link.classes ?? []).map(({ users }) => users)];
  const meters = groups.map((users) => new Meter(network, users));
  network.run(plan.measured, allOf(meters));
  const [whole, ...classes] = meters.map((meter): NetworkTally => {
    const tally = meter.read();
    const ranAway =
      network.overflowed ||
      (plan.overloaded && (traffic.queueLimit === null || plan.cutShort)) ||
      (traffic.backoff !== null && hasCollapsed(tally.growth, traffic.backoff));
    return { ...tally, runaways: ranAway ? 1 : 0, uncertain: traffic.backoff === null ? 0 : 1 };
  });
  return link.classes ? { ...whole, classes } : whole;
}

/** Logs the start of what `runReplication` measures with the same stream. */
export function traceReplication(link: Link, traffic: Traffic, random: Random): Trace {
  const { network, plan } = warmUp(link, traffic, random);
  return recordTrace(network, userCount(link), traffic, plan.traced);
}

function warmUp(
  link: Link,
  traffic: Traffic,
  random: Random,
  onPart?: OnPart,
): { network: Network; plan: Plan } {
  const obstacle = trafficObstacle(link, traffic);
  if (obstacle !== null) throw new InputError(obstacle, { key: 'traffic' });
  const plan = planReplication(link, traffic);
  const network = new Network(link, traffic, deciderFor(link, traffic.packetBits), random);
  if (onPart) {
    // Without retries a warm-up decides no bit, and takes next to no time.
    const free = traffic.retries ? 0 : plan.warmUp;
    const costly = plan.warmUp + plan.measured - free;
    const { packetTime } = network.timing;
    network.clock.onAdvance = (now) => onPart(Math.max(0, now / packetTime - free) / costly);
  }
  if (plan.warmUp > 0) network.run(plan.warmUp, null);
  return { network, plan };
}

/** Stable queues wander by about the root of their arrivals, and further the longer a back-off. */
function hasCollapsed({ x: growth, y: arrivals }: RatioSums, backoff: number): boolean {
  return growth > COLLAPSE_DEVIATIONS * Math.sqrt(arrivals * (1 + backoff));
}
