import { lowestCell } from '../../../theory/pulse/cells/lit-cells.js';
import type { PartialCorrelation } from '../../../channel/pulse/partial-correlation.js';

/**
 * At a delay of some chips and a fraction f, a pulse lights a cell's head, [0, f), or its tail,
 * [f, 1). Two pulses in a row light the whole. A part is numbered `PARTS · cell + kind`.
 */
export const [HEAD, TAIL, WHOLE, PARTS] = [0, 1, 2, 3];

/** A way for one asynchronous interferer to fall on the wanted cells, whatever its fraction. */
export interface Crossing {
  readonly parts: readonly number[];
  readonly chance: number;
}

/** Every crossing of the loaded pair, from each chip of delay, swap and pair of data bits. */
export function crossingsOf(correlation: PartialCorrelation): Crossing[] {
  const { earlierCells, laterCells } = correlation;
  const crossings: Crossing[] = [];
  let darkOutcomes = 4 * correlation.shifts;
  const add = (heads: number, tails: number, outcomes: number): void => {
    darkOutcomes -= outcomes;
    crossings.push({ parts: partsOf(heads, tails), chance: outcomes / (4 * correlation.shifts) });
  };
  correlation.forEachBusyChip((shift) => {
    const next = correlation.neighbour(shift, 1);
    // At a delay of a whole bit the later bit has left, and the earlier stands where it began.
    const [earlierHeads, laterHeads] =
      next > shift ? [earlierCells[next], laterCells[next]] : [laterCells[next], 0];
    const [earlierTails, laterTails] = [earlierCells[shift], laterCells[shift]];
    const bothBitsHit = (earlierHeads | earlierTails) !== 0 && (laterHeads | laterTails) !== 0;
    add(earlierHeads | laterHeads, earlierTails | laterTails, bothBitsHit ? 1 : 2);
    if (bothBitsHit) {
      add(earlierHeads, earlierTails, 1);
      add(laterHeads, laterTails, 1);
    }
  });
  add(0, 0, darkOutcomes);
  return crossings;
}

function partsOf(heads: number, tails: number): number[] {
  const parts: number[] = [];
  for (let rest = heads | tails; rest !== 0; rest &= rest - 1) {
    const cell = lowestCell(rest);
    const [head, tail] = [(heads >>> cell) & 1, (tails >>> cell) & 1];
    parts.push(PARTS * cell + (head && tail ? WHOLE : head ? HEAD : TAIL));
  }
  return parts;
}

export function cellOf(part: number): number {
  return Math.floor(part / PARTS);
}

/** The pulses that reach into a cell to light this part. */
export function pulsesIn(part: number): number {
  return part % PARTS === WHOLE ? 2 : 1;
}
