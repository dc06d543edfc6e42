import { exp, expm1, log } from '../../../math/portable.js';

/** MAI that is uniform on [low, high], or exactly `low` where the two are equal. */
export interface Piece {
  readonly low: number;
  readonly high: number;
  readonly probability: number;
}

/** The distribution of one interferer's MAI in the wanted cells, its pieces in rising order. */
export type Piecewise = readonly Piece[];

/** Sorts the pieces and joins those that span the same MAI. */
export function tidyPieces(pieces: readonly Piece[]): Piecewise {
  const distribution: { low: number; high: number; probability: number }[] = [];
  // Most pieces repeat a few spans, so inserting each beats sorting them all.
  for (const { low, high, probability } of pieces) {
    if (probability <= 0) continue;
    let [at, end] = [0, distribution.length];
    while (at < end) {
      const middle = (at + end) >>> 1;
      if ((distribution[middle].low - low || distribution[middle].high - high) < 0) at = middle + 1;
      else end = middle;
    }
    if (at < distribution.length && distribution[at].low === low && distribution[at].high === high)
      distribution[at].probability += probability;
    else distribution.splice(at, 0, { low, high, probability });
  }
  return distribution;
}

/** The distribution of the MAI from an interferer of this power. */
export function atPower(distribution: Piecewise, power: number): Piecewise {
  if (power === 1) return distribution;
  return distribution.map((piece) => ({
    ...piece,
    low: power * piece.low,
    high: power * piece.high,
  }));
}

/** The same for an interferer that transmits with the chance `activity`. */
export function whenActive(distribution: Piecewise, activity = 1): Piecewise {
  if (activity === 1) return distribution;
  return tidyPieces([
    { low: 0, high: 0, probability: 1 - activity },
    ...distribution.map((piece) => ({ ...piece, probability: activity * piece.probability })),
  ]);
}

export function largestMai(distribution: Piecewise): number {
  return distribution.reduce((most, { high }) => Math.max(most, high), 0);
}

export function momentsOf(distribution: Piecewise): { mean: number; meanSquare: number } {
  let mean = 0;
  let meanSquare = 0;
  for (const { low, high, probability } of distribution) {
    mean += (probability * (low + high)) / 2;
    meanSquare += (probability * (low * low + low * high + high * high)) / 3;
  }
  return { mean, meanSquare };
}

/** The mean of exp(tilt · (x − from)) over a piece. */
export function meanExponential({ low, high }: Piece, tilt: number, from: number): number {
  const span = Math.abs(tilt) * (high - low);
  const peak = exp(tilt * ((tilt > 0 ? high : low) - from));
  return span === 0 ? peak : (-peak * expm1(-span)) / span;
}

/** log E[exp(tilt · MAI)], free of overflow. */
export function logMgf(distribution: Piecewise, tilt: number): number {
  const from = tilt > 0 ? largestMai(distribution) : distribution[0].low;
  let total = 0;
  for (const piece of distribution) total += piece.probability * meanExponential(piece, tilt, from);
  return tilt * from + log(total);
}

/** A distribution on whole pulses: MAI is exactly k with chance `exactly[k]`, or uniform on (k, k + 1). */
export interface WholeDistribution {
  readonly exactly: readonly number[];
  readonly between: readonly number[];
}

export function isWhole(distribution: Piecewise): boolean {
  return distribution.every(({ low, high }) => Number.isInteger(low) && Number.isInteger(high));
}

export function toWholeDistribution(distribution: Piecewise): WholeDistribution {
  const exactly = new Array<number>(largestMai(distribution) + 1).fill(0);
  const between = [...exactly];
  for (const { low, high, probability } of distribution) {
    if (low === high) exactly[low] += probability;
    for (let k = low; k < high; k++) between[k] += probability / (high - low);
  }
  return { exactly, between };
}
