import { gaussLegendre } from '../../math/quadrature.js';

/** Light that is uniform on [low, high], or exactly `low` where the two are equal. */
export interface Piece {
  readonly low: number;
  readonly high: number;
  readonly probability: number;
}

/** The distribution of one interferer's light in the wanted cells, its pieces in rising order. */
export type LightLaw = readonly Piece[];

/** Sorts the pieces and joins those that span the same light. */
export function tidyLaw(pieces: readonly Piece[]): LightLaw {
  const law: { low: number; high: number; probability: number }[] = [];
  // Most pieces repeat a few spans, so inserting each beats sorting them all.
  for (const { low, high, probability } of pieces) {
    if (probability <= 0) continue;
    let [at, end] = [0, law.length];
    while (at < end) {
      const middle = (at + end) >>> 1;
      if ((law[middle].low - low || law[middle].high - high) < 0) at = middle + 1;
      else end = middle;
    }
    if (at < law.length && law[at].low === low && law[at].high === high)
      law[at].probability += probability;
    else law.splice(at, 0, { low, high, probability });
  }
  return law;
}

export function mostLight(law: LightLaw): number {
  return law.reduce((most, { high }) => Math.max(most, high), 0);
}

export function lawMoments(law: LightLaw): { mean: number; meanSquare: number } {
  let mean = 0;
  let meanSquare = 0;
  for (const { low, high, probability } of law) {
    mean += (probability * (low + high)) / 2;
    meanSquare += (probability * (low * low + low * high + high * high)) / 3;
  }
  return { mean, meanSquare };
}

/** The mean of exp(tilt · (x − from)) over a piece. */
export function meanExponential({ low, high }: Piece, tilt: number, from: number): number {
  const span = Math.abs(tilt) * (high - low);
  const peak = Math.exp(tilt * ((tilt > 0 ? high : low) - from));
  return span === 0 ? peak : (-peak * Math.expm1(-span)) / span;
}

/** log E[exp(tilt · light)], free of overflow. */
export function logMgf(law: LightLaw, tilt: number): number {
  const from = tilt > 0 ? mostLight(law) : law[0].low;
  let total = 0;
  for (const piece of law) total += piece.probability * meanExponential(piece, tilt, from);
  return tilt * from + Math.log(total);
}

/** A law on whole pulses: light is exactly k with chance `exactly[k]`, or uniform on (k, k + 1). */
export interface WholeLaw {
  readonly exactly: readonly number[];
  readonly between: readonly number[];
}

export function isWhole(law: LightLaw): boolean {
  return law.every(({ low, high }) => Number.isInteger(low) && Number.isInteger(high));
}

export function toWholeLaw(law: LightLaw): WholeLaw {
  const exactly = new Array<number>(mostLight(law) + 1).fill(0);
  const between = [...exactly];
  for (const { low, high, probability } of law) {
    if (low === high) exactly[low] += probability;
    for (let k = low; k < high; k++) between[k] += probability / (high - low);
  }
  return { exactly, between };
}

/** The power at a quantile in [0, 1] of a spread that is uniform in decibels. */
export function powerAt(quantile: number, spreadDb: number): number {
  return 10 ** ((spreadDb * (quantile - 0.5)) / 10);
}

/** The law of the light times a random power, in steps too fine to move an error rate by 0.1%. */
export function withPowerSpread(law: LightLaw, spreadDb: number): LightLaw {
  if (spreadDb === 0) return law;
  const steps = Math.ceil(32 + 12 * spreadDb);
  const { nodes, weights } = gaussLegendre(Math.ceil(12 + 2 * spreadDb));
  return tidyLaw(
    law.flatMap(({ low, high, probability }) =>
      low === high
        ? Array.from({ length: steps }, (_, step) => ({
            low: low * powerAt(step / steps, spreadDb),
            high: low * powerAt((step + 1) / steps, spreadDb),
            probability: probability / steps,
          }))
        : nodes.map((node, index) => ({
            low: low * powerAt(node, spreadDb),
            high: high * powerAt(node, spreadDb),
            probability: probability * weights[index],
          })),
    ),
  );
}
