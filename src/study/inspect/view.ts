import type { Link } from '../../channel/link.js';
import type { Sender } from './senders.js';

/** A rectangle of the grid. Times are in chips; row r spans r ± ½. */
export interface Box {
  readonly from: number;
  readonly to: number;
  readonly bottom: number;
  readonly top: number;
}

/** One instant of a shape that swells and shrinks. */
export interface Slice {
  readonly time: number;
  readonly bottom: number;
  readonly top: number;
}

/** What one bit of one user puts on the grid. */
export interface Footprint {
  readonly boxes: readonly Box[];
  readonly envelope: readonly Slice[];
}

export interface Correlation {
  readonly shift: number;
  readonly value: number;
}

/** All that the pictures must know of one kind of code. Every level comes from the plain model. */
export interface KindView<Of extends Link = Link> {
  readonly timeUnit: string;
  /** What the rows of the grid are, and how to read it. */
  readonly gridKey: string;
  /** The share of a bit that has passed when it is decided. */
  readonly decidedAt: number;
  /** The chips on each side of the decision that show the eye opening and closing. */
  readonly eyeSpan: number;

  rows(link: Of): { readonly title: string; readonly count: number };
  /** The light of a bit that starts at time 0, as `wanted`'s receiver meets it. */
  footprint(link: Of, wanted: number, sender: Sender): Footprint;
  /** What the receiver watches in a bit that starts at time 0. */
  cells(link: Of, wanted: number): Box[];

  readonly shiftTitle: string;
  readonly correlationTitle: string;
  readonly correlationKey: string;
  /** Gives a function from a pair of users to their correlation, at shifts in order around 0. */
  correlator(link: Of): (user: number, other: number) => Correlation[];
  /** The part of a pair's correlation that interferes. */
  peakOf?(correlation: readonly Correlation[]): number;
}
