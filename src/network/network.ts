import { bitsPerSymbol } from '../channel/keying/keying.js';
import type { Link } from '../channel/link.js';
import { userCount } from '../channel/users.js';
import type { Random } from '../math/random.js';
import { range, sum } from '../math/sequences.js';
import { Backlog } from './events/backlog.js';
import { Clock } from './events/clock.js';
import { damageOf, type Damage } from './damage.js';
import type { Decider, Transmission } from './decisions/transmission.js';
import { Fibre } from './events/fibre.js';
import { startRule, timingOf, type StartRule, type Timing } from './events/timing.js';
import type { Traffic } from './traffic.js';

/** How a transmission ends: its packet is delivered, is to be sent again, or is given up. */
export type Outcome = 'delivered' | 'failed' | 'lost';

/** Told of all that happens, as it happens. */
export interface Watcher {
  arrived(user: number, packets: number, dropped: number): void;
  deferred(user: number): void;
  started(user: number): void;
  /** `delay` is in ticks from the packet's arrival; null if it is to be sent again. */
  ended(user: number, outcome: Outcome, damage: Damage, delay: number | null): void;
}

interface Station {
  readonly user: number;
  readonly backlog: Backlog;
  /** Failed transmissions of its oldest packet. */
  failures: number;
  /** Since when its arrivals have gone uncounted; null while each is an event. */
  floodedSince: number | null;
}

/** Ends run first among events at one time, so that a start finds the room that they leave. */
const END_RANK = -1;
/** The arrival times kept, for one user and for all. */
const QUEUE_MEMORY = { each: 10_000, all: 4_000_000 };
/** Above this many arrivals a packet time, those at a full queue are counted in bulk. */
const FLOOD_RATE = 8;

/** Users that queue packets and send them over one fibre. It starts empty at time 0. */
export class Network {
  readonly clock = new Clock();
  readonly timing: Timing;
  readonly fibre: Fibre;
  private readonly stations: Station[];
  private readonly startTime: StartRule;
  /** Arrivals at one user in a packet time; null when a packet is always ready. */
  private readonly arrivalRate: number | null;
  private readonly keyedBits: number;
  private deferring: Station[] = [];
  private watcher: Watcher | null = null;

  constructor(
    link: Link,
    readonly traffic: Traffic,
    private readonly decide: Decider,
    private readonly random: Random,
  ) {
    const users = userCount(link);
    const memory = Math.min(QUEUE_MEMORY.each, Math.floor(QUEUE_MEMORY.all / users));
    this.keyedBits = bitsPerSymbol(link);
    this.timing = timingOf(link, traffic);
    this.fibre = new Fibre(this.timing.packet);
    this.startTime = startRule(link, traffic, random);
    this.arrivalRate = traffic.load === null ? null : traffic.load / users;
    this.stations = range(users).map((user) => ({
      user,
      backlog: new Backlog(traffic.queueLimit ?? Infinity, memory),
      failures: 0,
      floodedSince: null,
    }));
    for (const station of this.stations) {
      const rate = this.arrivalRate;
      if (rate === null) this.admit(station, 1);
      // Users that never fall idle keep the offsets they began with, so they must not begin together.
      else this.clock.at(random.below(this.timing.packet), () => this.awaitArrival(station, rate));
    }
  }

  /** These users' packets that are waiting or being sent. */
  queuedBy(users: readonly number[]): number {
    return sum(users.map((user) => this.stations[user].backlog.length));
  }

  /** The ticks that those packets have been in their queues, all together. */
  ageOf(users: readonly number[]): number {
    return sum(users.map((user) => this.stations[user].backlog.ageAt(this.clock.now)));
  }

  /** Whether some queue grew too long for its packets' delays to be known. */
  get overflowed(): boolean {
    return this.stations.some(({ backlog }) => backlog.overflowed);
  }

  /** Runs on for so many packet times. With no watcher, only retries need bits to be decided. */
  run(packetTimes: number, watcher: Watcher | null): void {
    this.watcher = watcher;
    this.clock.runUntil(this.clock.now + Math.round(packetTimes * this.timing.packetTime));
    for (const station of this.stations) this.countFlood(station);
  }

  /** A time that lies an exponential wait ahead, with this mean in packet times. */
  private after(mean: number): number {
    return this.clock.now + Math.round(this.random.exponential() * mean * this.timing.packetTime);
  }

  private awaitArrival(station: Station, rate: number): void {
    const flooded = rate > FLOOD_RATE && station.backlog.countsOnly;
    station.floodedSince = flooded ? this.clock.now : null;
    if (flooded) return;
    this.clock.at(this.after(1 / rate), () => {
      this.admit(station, 1);
      this.awaitArrival(station, rate);
    });
  }

  private countFlood(station: Station): void {
    if (station.floodedSince === null) return;
    const packetTimes = (this.clock.now - station.floodedSince) / this.timing.packetTime;
    const packets = drawPoisson(this.arrivalRate! * packetTimes, this.random);
    station.floodedSince = this.clock.now;
    if (packets > 0) this.admit(station, packets);
  }

  private admit(station: Station, packets: number): void {
    const wasIdle = station.backlog.length === 0;
    const taken = station.backlog.add(packets, this.clock.now);
    this.watcher?.arrived(station.user, packets, packets - taken);
    if (wasIdle) this.sendFrom(station, this.clock.now);
  }

  private sendFrom(station: Station, ready: number): void {
    this.clock.at(this.startTime(station.user, ready), () => this.start(station));
  }

  private backOff(station: Station): void {
    this.sendFrom(station, this.after(this.traffic.backoff!));
  }

  private start(station: Station): void {
    const { user } = station;
    if (this.fibre.senders === this.traffic.limit) {
      // An exponential wait has no memory, so it may as well be drawn when the fibre has room.
      this.deferring.push(station);
      this.watcher?.deferred(user);
      return;
    }
    const transmission = { user, start: this.clock.now, key: this.random.uint32() | 0 };
    this.fibre.start(transmission);
    this.watcher?.started(user);
    const end = transmission.start + this.timing.packet;
    this.clock.at(end, () => this.end(station, transmission), END_RANK);
  }

  private end(station: Station, transmission: Transmission): void {
    const { retries } = this.traffic;
    const recent = this.fibre.end(transmission);
    const wrong = this.watcher || retries ? this.decide(transmission, recent) : [];
    const damage = damageOf(wrong, this.traffic, this.keyedBits);
    if (damage.isFatal && station.failures < (retries ?? 0)) {
      station.failures++;
      this.watcher?.ended(station.user, 'failed', damage, null);
      this.backOff(station);
    } else {
      this.finishPacket(station, damage.isFatal ? 'lost' : 'delivered', damage);
    }
    if (this.deferring.length === 0) return;
    for (const waiting of this.deferring) this.backOff(waiting);
    this.deferring = [];
  }

  private finishPacket(station: Station, outcome: Outcome, damage: Damage): void {
    const { now } = this.clock;
    this.countFlood(station);
    const delay = now - station.backlog.remove(now);
    station.failures = 0;
    this.watcher?.ended(station.user, outcome, damage, delay);
    if (station.backlog.length > 0) this.sendFrom(station, now);
    if (this.arrivalRate === null) this.admit(station, 1);
    else if (station.floodedSince !== null) this.awaitArrival(station, this.arrivalRate);
  }
}

/** A Poisson count. Above a mean of 100 it is a rounded Gaussian of the same mean and variance. */
function drawPoisson(mean: number, random: Random): number {
  if (mean > 100) return Math.round(mean + Math.sqrt(mean) * random.gaussian());
  let count = 0;
  for (let time = random.exponential(); time < mean; time += random.exponential()) count++;
  return count;
}
