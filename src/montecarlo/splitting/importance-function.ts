import type { Decision, Reading } from '../../channel/decision/decision.js';

/** A reading with the symbol that was sent, where that is not the same for all of a population. */
export interface SentReading extends Reading {
  readonly symbol?: number;
}

/**
 * The weight g of a trial at a level that lies `distance` short of an error. It is 1 at a distance
 * of ∞, falls with the distance, and is never below the chance of an error.
 */
export class ImportanceFunction {
  constructor(
    readonly decision: Decision,
    /** A threshold errs in one way on a 0 and in another on a 1. Keyed symbols all count as 0. */
    readonly bit: 0 | 1,
    readonly distance: number,
  ) {}

  logAt(reading: SentReading): number {
    const { decision, bit, distance } = this;
    return distance === Infinity
      ? 0
      : decision.logNearness(reading, reading.symbol ?? bit, distance);
  }

  at(distance: number): ImportanceFunction {
    return new ImportanceFunction(this.decision, this.bit, distance);
  }
}
