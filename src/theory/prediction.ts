/** The theory beside one point. What has no method is null. */
export interface Theory {
  /** The model's true error rate for these codewords, computed without sampling. */
  readonly exact: number | null;
  /** The same at each user's receiver. Results saved by the first release lack it. */
  readonly exactByUser?: readonly number[] | null;
  /** The literature's formula, from the mean hit probabilities. */
  readonly textbook: number | null;
  readonly gaussian: number | null;
  /** A true bound on the error rate. */
  readonly upperBound: number | null;
  readonly maiMean: number | null;
  readonly maiVariance: number | null;
  /** The probability of each bin of the simulated MAI's histogram. */
  readonly maiHistogram: readonly number[] | null;
}

export interface Prediction {
  readonly theory: Theory;
  /** Whether it is proved that no error can occur. */
  readonly errorFree: boolean;
  /** What a reader should know, such as why `exact` is missing. */
  readonly notes: readonly string[];
}

export const NO_THEORY: Theory = {
  exact: null,
  exactByUser: null,
  textbook: null,
  gaussian: null,
  upperBound: null,
  maiMean: null,
  maiVariance: null,
  maiHistogram: null,
};
