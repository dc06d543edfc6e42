import { classLinks } from '../channel/classes.js';
import type { Link } from '../channel/link.js';
import { chooseSurely } from '../channel/method.js';
import { userCount } from '../channel/users.js';
import { DECIDERS } from './decisions/deciders.js';
import { timingOf } from './events/timing.js';
import type { Traffic } from './traffic.js';

/** How long one replication runs, in packet times. */
export interface Plan {
  readonly warmUp: number;
  readonly measured: number;
  /** The time that a trace covers after the same warm-up. */
  readonly traced: number;
  /** Whether more is offered than the users could send even if no packet failed. */
  readonly overloaded: boolean;
  /** Whether the warm-up is shorter than the queues need, the load being so near to capacity. */
  readonly cutShort: boolean;
  readonly fitsClock: boolean;
}

/** The transmissions that a replication measures: fewer, down to the least, as each costs more. */
const PACKETS = { most: 5000, least: 200, bitsTimesSenders: 2e8 };
/** The most transmissions in a warm-up, which needs no bit decided unless packets are retried. */
const WARM_UP_PACKETS = { undecided: 1e6, timesMeasured: 6 };
/** The shortest warm-up and measurement, in turns: a packet time, and a back-off if any. */
const LEAST_TURNS = { warmUp: 20, retriedWarmUp: 50, measured: 2, measuredWithBackoff: 10 };
/** A trace covers these packet times, or more if it takes that to show these packets. */
const TRACED = { packetTimes: 20, packets: 10 };

export function planReplication(link: Link, traffic: Traffic): Plan {
  const users = userCount(link);
  const capacity = Math.min(users, traffic.limit ?? users);
  const senders = Math.min(traffic.load ?? users, capacity);
  const packets = packetsToMeasure(link, traffic, senders);
  const ticks = timingOf(link, traffic).packetTime;
  // Two packet times are spare for the transmissions that outlast the replication.
  const longest = Math.floor(Number.MAX_SAFE_INTEGER / ticks) - 2;
  const turn = 1 + (traffic.backoff ?? 0);
  const turns = traffic.backoff === null ? LEAST_TURNS.measured : LEAST_TURNS.measuredWithBackoff;
  const leastMeasured = Math.max(turns * turn, 10 / senders);
  const measured = Math.ceil(Math.max(leastMeasured, Math.min(packets / senders, longest / 4)));
  const traced = Math.ceil(Math.max(TRACED.packetTimes, TRACED.packets / senders));
  const spare = longest - Math.max(measured, traced);
  if (traffic.load === null) {
    return {
      warmUp: 0,
      measured,
      traced,
      overloaded: false,
      cutShort: false,
      fitsClock: spare >= 0,
    };
  }

  const utilisation = traffic.load / capacity;
  const needed = turn * settlingTime(utilisation, traffic.queueLimit, users / capacity);
  const least = turn * (traffic.retries ? LEAST_TURNS.retriedWarmUp : LEAST_TURNS.warmUp);
  const affordable = traffic.retries
    ? (WARM_UP_PACKETS.timesMeasured * packets) / senders
    : WARM_UP_PACKETS.undecided / (senders + (traffic.limit === null ? 0 : users));
  // Back-offs bring the queues nearer to capacity than the load alone tells.
  const wanted = needed + (traffic.backoff === null ? least : Math.max(least, 2 * measured));
  const warmUp = Math.ceil(Math.max(least, Math.min(wanted, affordable, spare)));
  return {
    warmUp,
    measured,
    traced,
    overloaded: utilisation >= 1,
    cutShort: warmUp < needed / 2,
    fitsClock: warmUp <= spare,
  };
}

function packetsToMeasure(link: Link, traffic: Traffic, senders: number): number {
  const effort = Math.max(
    ...classLinks(link).map((own) => chooseSurely(DECIDERS, own).bitCost(own)),
  );
  const affordable = PACKETS.bitsTimesSenders / (effort * traffic.packetBits * (1 + senders));
  return Math.max(PACKETS.least, Math.min(PACKETS.most, affordable));
}

/**
 * The packet times in which queues forget that they began empty. A queue's length wanders like a
 * reflected Brownian motion, whose time scale is ρ/(1 − ρ)². A limited queue settles once it has
 * had time to fill and to be served, at one packet in `service` packet times.
 */
function settlingTime(utilisation: number, queueLimit: number | null, service: number): number {
  const wandering = (10 * utilisation) / (1 - utilisation) ** 2;
  if (queueLimit === null) return wandering;
  const filling = utilisation > 1 ? (2 * queueLimit * utilisation) / (utilisation - 1) : 0;
  return Math.min(wandering + service * filling, service * 2 * queueLimit ** 2);
}
