import type { Reading } from '../../channel/decision/decision.js';
import type { Link } from '../../channel/link.js';
import type { Method } from '../../channel/method.js';
import type { Interferer, Trial } from '../../channel/trial.js';
import type { Random } from '../../math/random.js';
import type { DrawnTrial } from './senders.js';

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

/** What one word puts on the grid. */
export interface Footprint {
  readonly boxes: readonly Box[];
  readonly envelope: readonly Slice[];
}

export interface Correlation {
  readonly shift: number;
  readonly value: number;
}

/** The chance that the decided level reaches `at`, for side 0, or stays below it, for side 1. */
export type Tails = (side: 0 | 1, at: number) => number;

/** A trial that the detector's noise, if it needs any, may turn into an error. */
export interface Suspect {
  /** In proportion to the part of all errors that it stands for. */
  readonly share: number;
  readonly reading: Reading;
  readonly play: () => DrawnTrial;
}

/** A way into the far tails of the decided level that is quicker than splitting. */
export interface RareLevels extends Method {
  build(link: Link, random: Random): { tailsOf(bit: 0 | 1): Tails; suspects(): Suspect[] };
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

  /** These three take the link of `wordLinkOf`, whose users are words. */
  rows(link: Of): { readonly title: string; readonly count: number };
  /** The light of a frame that starts at time 0, as the correlator of `wanted` meets it. */
  footprint(link: Of, wanted: number, light: Interferer, isOwn: boolean): Footprint;
  /** What that correlator watches in a frame that starts at time 0. */
  cells(link: Of, wanted: number): Box[];

  /** Where the light has a noise of its own, which would not hold from one instant to the next: the levels without it. */
  meanLevels?(link: Of, trial: Trial): number[];
  /** What a user's share in an error is. */
  readonly shareKey: string;

  readonly shiftTitle: string;
  readonly correlationTitle: string;
  readonly correlationKey: string;
  /** Gives a function from a pair of users to their correlation, at shifts in order around 0. */
  correlator(link: Of): (user: number, other: number) => Correlation[];
  /** The part of a pair's correlation that interferes. */
  peakOf?(correlation: readonly Correlation[]): number;
}
