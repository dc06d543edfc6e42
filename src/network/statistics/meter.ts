import { sum } from '../../math/sequences.js';
import type { Damage } from '../damage.js';
import type { Network, Outcome, Watcher } from '../network.js';
import { ratioSums } from './ratio.js';
import { delayBin, type NetworkTally } from './tally.js';
import { wordsPerPacket } from '../traffic.js';

/** Counts what some of a network's users do from now on. A transmission counts at its end. */
export class Meter implements Watcher {
  private readonly since: number;
  private readonly queuedAtStart: number;
  private readonly ageAtStart: number;
  /** Each user's place in the lists below; none for a user that is not counted. */
  private readonly places: (number | undefined)[] = [];
  private readonly lastEndByUser: number[];
  private readonly sentByUser: number[];
  private readonly deliveredByUser: number[];
  private readonly ticksBySenders: number[] = [];
  private readonly delayCounts: number[] = [];
  private senders: number;
  private lastChange: number;
  private arrivals = 0;
  private freshStarts = 0;
  private drops = 0;
  private readonly damage = { bits: 0, symbols: 0, words: 0, bitsLeft: 0 };
  private totalDelay = 0;

  constructor(
    private readonly network: Network,
    private readonly users: readonly number[],
  ) {
    this.since = this.lastChange = network.clock.now;
    this.senders = network.fibre.senders;
    this.queuedAtStart = network.queuedBy(users);
    this.ageAtStart = network.ageOf(users);
    users.forEach((user, place) => (this.places[user] = place));
    this.lastEndByUser = users.map(() => -1);
    this.sentByUser = users.map(() => 0);
    this.deliveredByUser = users.map(() => 0);
  }

  arrived(user: number, packets: number, dropped: number): void {
    if (this.places[user] === undefined) return;
    this.arrivals += packets;
    this.drops += dropped;
  }

  deferred(): void {}

  started(user: number): void {
    this.countSenders();
    const place = this.places[user];
    if (place === undefined) return;
    if (this.lastEndByUser[place] !== this.network.clock.now) this.freshStarts++;
  }

  ended(user: number, outcome: Outcome, damage: Damage, delay: number | null): void {
    this.countSenders();
    const place = this.places[user];
    if (place === undefined) return;
    this.lastEndByUser[place] = this.network.clock.now;
    this.damage.bits += damage.bits;
    this.damage.symbols += damage.symbols;
    this.damage.words += damage.words;
    this.damage.bitsLeft += damage.bitsLeft;
    this.sentByUser[place]++;
    if (outcome === 'delivered') this.deliveredByUser[place]++;
    if (delay === null) return;
    const packetTimes = delay / this.network.timing.packetTime;
    this.totalDelay += packetTimes;
    addAt(this.delayCounts, delayBin(packetTimes), 1);
  }

  read(): Omit<NetworkTally, 'runaways' | 'uncertain'> {
    this.countSenders();
    const { clock, timing, traffic } = this.network;
    const { bits, symbols, words, bitsLeft } = this.damage;
    const [queued, age] = [this.network.queuedBy(this.users), this.network.ageOf(this.users)];
    const { queuedAtStart, sentByUser, deliveredByUser, delayCounts } = this;
    const sent = sum(sentByUser);
    const delivered = sum(deliveredByUser);
    return {
      replications: 1,
      bitErrors: ratioSums(bits, sent * timing.packetBits),
      ...(timing.packet < timing.packetBits * timing.bit && {
        symbolErrors: ratioSums(symbols, (sent * timing.packet) / timing.bit),
      }),
      ...(traffic.correction && {
        wordErrors: ratioSums(words, sent * wordsPerPacket(traffic)),
        errorsLeft: ratioSums(bitsLeft, sent * timing.packetBits),
      }),
      failures: ratioSums(sent - delivered, sent),
      deliveries: ratioSums(delivered, (clock.now - this.since) / timing.packetTime),
      delays: ratioSums(this.totalDelay, sum(delayCounts)),
      drops: ratioSums(this.drops, this.arrivals),
      growth: ratioSums(queued - queuedAtStart, this.arrivals),
      ageing: ratioSums((age - this.ageAtStart) / timing.packetTime, this.totalDelay),
      queuedAtStart,
      freshStarts: this.freshStarts,
      delayCounts,
      timeBySenders: this.ticksBySenders.map((ticks) => ticks / timing.packetTime),
      sentByUser,
      deliveredByUser,
    };
  }

  private countSenders(): void {
    const { clock, fibre } = this.network;
    addAt(this.ticksBySenders, this.senders, clock.now - this.lastChange);
    this.lastChange = clock.now;
    this.senders = fibre.senders;
  }
}

/** One watcher that tells all of these meters. */
export function allOf(meters: readonly Meter[]): Watcher {
  if (meters.length === 1) return meters[0];
  return {
    arrived: (...event) => meters.forEach((meter) => meter.arrived(...event)),
    deferred: () => {},
    started: (user) => meters.forEach((meter) => meter.started(user)),
    ended: (...event) => meters.forEach((meter) => meter.ended(...event)),
  };
}

function addAt(counts: number[], index: number, amount: number): void {
  while (counts.length <= index) counts.push(0);
  counts[index] += amount;
}
