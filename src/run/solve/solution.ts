import type { PointSettings } from '../../scenario/point.js';
import type { Outcome } from './search.js';

/** The answer for one combination of the other settings. Its settings are those at `at`. */
export interface Solution extends PointSettings, Outcome {
  readonly for: string;
  readonly target: number;
  /** The combination's place in the scenario, from 0. Its points carry the same number. */
  readonly question: number;
}

/** Why a point was run, in a result with `solve`. */
export interface Tried {
  readonly question: number;
  readonly value: number;
}
