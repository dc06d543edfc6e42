// The last stage of the chain: from the detectors' outputs to a symbol.
import type { Random } from '../../math/random.js';
import type { Detector } from '../detector/detector.js';
import { keyingOf, type Keying } from '../keying/keying.js';
import type { Link } from '../link.js';
import { LargestDecision } from './largest.js';
import { ThresholdDecision } from './threshold.js';

/** What reaches a receiver's detectors in one trial, before their noise. */
export interface Reading {
  /** Correlator by correlator, one level for each detector: a cell each for `and`, otherwise one. */
  readonly levels: readonly number[];
  /** The wanted user's fade, where the receiver tracks it. */
  readonly fade?: number;
  /** For each correlator, how lit its word is. It parts readings whose levels tie. */
  readonly lit?: readonly number[];
}

export interface ErrorChances {
  /** The mean share of the symbol's bits that are wrong. */
  readonly bit: number;
  readonly symbol: number;
}

export interface Decision {
  readonly detector: Detector;
  /** The symbol decided. Only noise and ties draw from `random`. */
  symbolOf(reading: Reading, random: Random): number;
  /** The chances, over the noise, that `symbolOf` is wrong. */
  errorChances(reading: Reading, sent: number): ErrorChances;
  /**
   * ln g: how near the reading comes to lying `distance` short of an error. It is 0 from there on,
   * and at a distance of 0 it is no less than ln P(error).
   */
  logNearness(reading: Reading, sent: number, distance: number): number;
  /** A distance that the reading is within. */
  reach(reading: Reading): number;
}

const DECISIONS: Record<Keying['decision'], new (link: Link) => Decision> = {
  threshold: ThresholdDecision,
  largest: LargestDecision,
};

export function decisionOf(link: Link): Decision {
  return new DECISIONS[keyingOf(link).decision](link);
}
