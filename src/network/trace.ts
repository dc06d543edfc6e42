import type { Network, Outcome, Watcher } from './network.js';
import type { Traffic } from './traffic.js';

/** One line of the log. Times are in packet times from the start of the trace. */
export interface TraceEvent {
  readonly time: number;
  readonly event: 'arrival' | 'drop' | 'defer' | 'start' | Outcome;
  readonly user: number;
  /** More than 1 only for a flood of arrivals at a full queue. */
  readonly packets: number;
  /** The packets on the fibre just after the event. */
  readonly senders: number;
  readonly bitErrors: number | null;
  readonly delay: number | null;
}

/** A short stretch of one replication, event by event. */
export interface Trace {
  readonly users: number;
  readonly traffic: Traffic;
  /** The packet times that it covers. */
  readonly duration: number;
  /** How long a packet is on the fibre: a packet time, less the guard bit of a slot. */
  readonly packetLength: number;
  readonly events: readonly TraceEvent[];
}

export const MOST_TRACE_EVENTS = 10_000;
/** A trace is run in about this many steps, so that a busy one can stop early. */
const STEPS = 20;

/** Runs the network on for so many packet times, or until the log is full, and logs what it does. */
export function recordTrace(
  network: Network,
  users: number,
  traffic: Traffic,
  packetTimes: number,
): Trace {
  const { clock, fibre, timing } = network;
  const origin = clock.now;
  const elapsed = (): number => (clock.now - origin) / timing.packetTime;
  const events: TraceEvent[] = [];

  function log(event: TraceEvent['event'], user: number, more?: Partial<TraceEvent>): void {
    if (events.length === MOST_TRACE_EVENTS) return;
    const usual = { packets: 1, senders: fibre.senders, bitErrors: null, delay: null };
    events.push({ time: elapsed(), event, user, ...usual, ...more });
  }

  const watcher: Watcher = {
    arrived(user, packets, dropped) {
      if (packets > dropped) log('arrival', user, { packets: packets - dropped });
      if (dropped > 0) log('drop', user, { packets: dropped });
    },
    deferred: (user) => log('defer', user),
    started: (user) => log('start', user),
    ended(user, outcome, { bits: bitErrors }, delay) {
      log(outcome, user, { bitErrors, delay: delay === null ? null : delay / timing.packetTime });
    },
  };

  const step = Math.ceil(packetTimes / STEPS);
  while (elapsed() < packetTimes && events.length < MOST_TRACE_EVENTS) network.run(step, watcher);
  const duration = events.length === MOST_TRACE_EVENTS ? events.at(-1)!.time : elapsed();
  return { users, traffic, duration, packetLength: timing.packet / timing.packetTime, events };
}
