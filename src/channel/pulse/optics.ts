// The third stage of the chain: from the intensities in some cells to the intensity on each detector.
import type { Codeword } from '../../codes/code.js';
import type { PluginChoice } from '../../plugins/types.js';

/** The optics of one correlator. A plug-in gives the same. */
export interface Optics {
  readonly cells: Codeword;
  /** At one instant, in units of the wanted pulse. A list has one entry for each detector. */
  combine(intensities: number[]): number | readonly number[];
}

/** Optics that treat each of the word's cells alone. Fast methods work from these two fields. */
export interface ReceiverOptics {
  /** The most intensity that passes at any instant, in pulses. */
  readonly ceiling: number;
  /** Whether each cell has a detector of its own, all of which must fire. */
  readonly detectorPerCell: boolean;
}

const OPTICS = {
  correlator: { ceiling: Infinity, detectorPerCell: false },
  'hard-limiter': { ceiling: 1, detectorPerCell: false },
  and: { ceiling: Infinity, detectorPerCell: true },
} satisfies Record<string, ReceiverOptics>;

export type Receiver = keyof typeof OPTICS;
export const RECEIVERS = Object.keys(OPTICS) as [Receiver, ...Receiver[]];

/** A built-in receiver's name, or a plug-in's with any parameters. */
export type ReceiverChoice = Receiver | (PluginChoice & {});

export function isBuiltIn(receiver: unknown): receiver is Receiver {
  return typeof receiver === 'string' && Object.hasOwn(OPTICS, receiver);
}

/** Only for a built-in receiver. */
export function opticsOf({ receiver }: { readonly receiver: ReceiverChoice }): ReceiverOptics {
  return OPTICS[receiver as Receiver];
}

export function builtInOptics(optics: ReceiverOptics, word: Codeword): Optics {
  const { ceiling, detectorPerCell } = optics;
  const combine: Optics['combine'] = (intensities) => {
    if (detectorPerCell) return clippedLevels(optics, intensities);
    let total = 0;
    for (const intensity of intensities) total += Math.min(ceiling, intensity);
    return total;
  };
  return { cells: word, combine };
}

/** Whether the receiver decides on the plain sum of its cells. */
export function sumsLinearly(link: { readonly receiver: ReceiverChoice }): boolean {
  const { ceiling, detectorPerCell } = opticsOf(link);
  return ceiling === Infinity && !detectorPerCell;
}

/** Each detector's level, from the cells' energies after clipping. A hot loop gives a list to hold a sum. */
function detectorLevels(
  { detectorPerCell }: ReceiverOptics,
  cells: readonly number[],
  holder?: number[],
): readonly number[] {
  if (detectorPerCell) return cells;
  // Splitting calls this at every step, where `sum` and its iterator would be slow.
  let total = 0;
  for (let cell = 0; cell < cells.length; cell++) total += cells[cell];
  if (holder === undefined) return [total];
  holder[0] = total;
  return holder;
}

/** The same, clipping each cell's energy as a whole: min(ceiling, energy). */
export function clippedLevels(optics: ReceiverOptics, cells: readonly number[]): readonly number[] {
  const clipped = cells.map((energy) => Math.min(optics.ceiling, energy));
  return detectorLevels(optics, clipped);
}

/** The least by which this MAI helps a 1. Clipping, or a cell that it misses, may lose it all. */
export function leastRise(link: { readonly receiver: ReceiverChoice }, mai: number): number {
  return sumsLinearly(link) ? mai : 0;
}
