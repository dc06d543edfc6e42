import { mod } from '../../math/integers.js';
import { sum } from '../../math/sequences.js';
import type { Codeword, Grid } from '../code.js';

/** A pulse, by its place in the code. */
export interface Anchor {
  readonly word: number;
  readonly pulse: number;
}

/**
 * Codewords as seen from one pulse each. A view is a run of `cells`: a place for its anchor, and
 * then the cells of its other pulses relative to that, in an order that all views share.
 */
export interface Views {
  /** Cells are numbered from 0 as they are met, so that they can index an array. */
  readonly cells: Int32Array;
  readonly cellCount: number;
  /** The view that holds each place of `cells`. */
  readonly viewAt: Int32Array;
  /** Where each view starts, and then where the last one ends. */
  readonly starts: Int32Array;
  readonly words: Int32Array;
}

/** Pulses on lower wavelengths than the anchor's are left out. */
export function viewsFrom(
  anchors: readonly Anchor[],
  codewords: readonly Codeword[],
  { slots }: Grid,
): Views {
  const room = sum(anchors.map(({ word }) => codewords[word].length));
  const [cells, viewAt] = [new Int32Array(room), new Int32Array(room)];
  const starts = new Int32Array(anchors.length + 1);
  const numbers = new Map<number, number>();
  anchors.forEach(({ word, pulse }, view) => {
    const anchor = codewords[word][pulse];
    const relative = codewords[word]
      .filter((other) => other !== anchor && other.wavelength >= anchor.wavelength)
      .map(
        ({ polarization, wavelength, slot }) =>
          2 * (wavelength * slots + mod(slot - anchor.slot, slots)) +
          (polarization ^ anchor.polarization),
      )
      .sort((a, b) => a - b);
    let place = starts[view] + 1;
    for (const cell of relative) {
      if (!numbers.has(cell)) numbers.set(cell, numbers.size);
      cells[place++] = numbers.get(cell)!;
    }
    viewAt.fill(view, starts[view], place);
    starts[view + 1] = place;
  });
  const words = Int32Array.from(anchors, ({ word }) => word);
  return { cells, cellCount: numbers.size, viewAt, starts, words };
}
