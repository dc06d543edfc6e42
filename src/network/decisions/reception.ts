import { dataFrom, type Transmission } from './transmission.js';

/** Bits are handled in words of this many, each bit in one lane of a mask. */
export const LANES = 32;

/** One way by which another packet's bits bound the detectors, the same for the whole packet. */
export interface Tap {
  readonly source: Transmission;
  /** The source's bit b falls on the wanted packet's bit b + shift. */
  readonly shift: number;
  /** The lanes of the word in hand in which the source sends a 1, and those in which it sends a 0. */
  ones: number;
  zeros: number;
}

/** What one receiver gets during one packet. With several detectors, "level" means the lowest. */
export interface Reception {
  readonly detectors: number;
  /** Bounds on the level, by lane, as the last call left them. */
  readonly low: Float64Array;
  readonly high: Float64Array;
  /** Turns to this packet. */
  listen(wanted: Transmission, others: readonly Transmission[]): void;
  /** Whatever the data in these bits, no 0 lies above `high[0]` and no 1 below `low[1]`. */
  boundStretch(first: number, end: number): void;
  /** Bounds the level in these lanes of the word that begins at bit `first` and holds `data`. */
  boundWord(first: number, data: number, lanes: number): void;
  /** Where `boundWord` is slow, a quick and looser form: only `high` for a 0, and `low` for a 1. */
  boundWordRoughly?(first: number, data: number, lanes: number): void;
  /** Each detector's true level in one of the lanes just bounded. */
  levelsAt(first: number, lane: number, bit: number): readonly number[];
}

export function lowestLane(lanes: number): number {
  return 31 - Math.clz32(lanes & -lanes);
}

/** The lanes of a word that lie inside a packet, when lane 0 is its bit `first`. */
export function lanesInside(first: number, packetBits: number): number {
  const from = Math.max(0, -first);
  const to = Math.min(LANES, packetBits - first);
  return from < to ? (-1 >>> (LANES - to + from)) << from : 0;
}

export function isHeard(tap: Tap, first: number, end: number, packetBits: number): boolean {
  return tap.shift < end && tap.shift + packetBits > first;
}

/** Reads what the tap's source sends in these lanes of the word that begins at bit `first`. */
export function loadTap(tap: Tap, first: number, lanes: number, packetBits: number): void {
  const sent = lanes & lanesInside(first - tap.shift, packetBits);
  const data = sent === 0 ? 0 : dataFrom(tap.source, first - tap.shift);
  tap.ones = sent & data;
  tap.zeros = sent & ~data;
}

/** What the tap's source sends in one lane: 1, `zero` for a 0, or nothing. */
export function strengthIn(tap: Tap, lane: number, zero: number): number {
  return ((tap.ones >>> lane) & 1) + zero * ((tap.zeros >>> lane) & 1);
}

export function addToLanes(sums: Float64Array, lanes: number, amount: number): void {
  for (let rest = lanes; rest !== 0; rest &= rest - 1) sums[lowestLane(rest)] += amount;
}
