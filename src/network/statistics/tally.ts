import { log2, pow } from '../../math/portable.js';
import { mergeRatioSums, type RatioSums } from './ratio.js';

/** Delays are counted in bins whose middles lie at 2^(bin/64 − 1) packet times, 1.1% apart. */
const BINS_PER_OCTAVE = 64;

export function delayBin(delay: number): number {
  return Math.max(0, Math.round(BINS_PER_OCTAVE * (log2(delay) + 1)));
}

export function delayOfBin(bin: number): number {
  return pow(2, bin / BINS_PER_OCTAVE - 1);
}

/** What replications measured after their warm-up. Times are in packet times. */
export interface NetworkTally {
  readonly replications: number;
  /** Those in which the queues are known to have had no steady state. */
  readonly runaways: number;
  /** Those whose queues back-offs can make unstable, so that only their growth tells. */
  readonly uncertain: number;
  /** Wrong bits per bit. */
  readonly bitErrors: RatioSums;
  /** Wrong symbols per symbol, where one has several bits. */
  readonly symbolErrors?: RatioSums;
  /** With `correction`: failures per word, and wrong bits per bit after decoding. */
  readonly wordErrors?: RatioSums;
  readonly errorsLeft?: RatioSums;
  /** Failures per transmission. */
  readonly failures: RatioSums;
  /** Delivered packets per packet time. */
  readonly deliveries: RatioSums;
  /** Delay per packet that was delivered or lost. */
  readonly delays: RatioSums;
  /** Drops per arrival. */
  readonly drops: RatioSums;
  /** The queues' growth per arrival. */
  readonly growth: RatioSums;
  /** The growth in the queued packets' total age, per packet time of delay. */
  readonly ageing: RatioSums;
  readonly queuedAtStart: number;
  /** Transmissions with a delay of their own: all but those that follow another without a gap. */
  readonly freshStarts: number;
  readonly delayCounts: readonly number[];
  /** The time spent with each count of packets on the fibre. */
  readonly timeBySenders: readonly number[];
  readonly sentByUser: readonly number[];
  readonly deliveredByUser: readonly number[];
  /** The same for each class of user, where the link has classes. */
  readonly classes?: readonly NetworkTally[];
}

export function mergeNetworkTallies(a: NetworkTally, b: NetworkTally): NetworkTally {
  return {
    replications: a.replications + b.replications,
    runaways: a.runaways + b.runaways,
    uncertain: a.uncertain + b.uncertain,
    bitErrors: mergeRatioSums(a.bitErrors, b.bitErrors),
    ...(a.symbolErrors && { symbolErrors: mergeRatioSums(a.symbolErrors, b.symbolErrors!) }),
    ...(a.wordErrors && { wordErrors: mergeRatioSums(a.wordErrors, b.wordErrors!) }),
    ...(a.errorsLeft && { errorsLeft: mergeRatioSums(a.errorsLeft, b.errorsLeft!) }),
    failures: mergeRatioSums(a.failures, b.failures),
    deliveries: mergeRatioSums(a.deliveries, b.deliveries),
    delays: mergeRatioSums(a.delays, b.delays),
    drops: mergeRatioSums(a.drops, b.drops),
    growth: mergeRatioSums(a.growth, b.growth),
    ageing: mergeRatioSums(a.ageing, b.ageing),
    freshStarts: a.freshStarts + b.freshStarts,
    queuedAtStart: a.queuedAtStart + b.queuedAtStart,
    delayCounts: addLists(a.delayCounts, b.delayCounts),
    timeBySenders: addLists(a.timeBySenders, b.timeBySenders),
    sentByUser: addLists(a.sentByUser, b.sentByUser),
    deliveredByUser: addLists(a.deliveredByUser, b.deliveredByUser),
    ...(a.classes && {
      classes: a.classes.map((own, place) => mergeNetworkTallies(own, b.classes![place])),
    }),
  };
}

/** Adds place by place, the shorter list going on as zeros. */
export function addLists(a: readonly number[], b: readonly number[]): number[] {
  const length = Math.max(a.length, b.length);
  return Array.from({ length }, (_, index) => (a[index] ?? 0) + (b[index] ?? 0));
}
