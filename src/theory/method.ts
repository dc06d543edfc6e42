// The shapes of theory's methods. `predict.ts` has their tables.
import type { Link } from '../channel/link.js';
import type { Method } from '../channel/method.js';
import type { Theory } from './prediction.js';

export interface ExactMethod extends Method {
  /** The error rate, or why it could not be had after all. */
  errorRate(link: Link): number | { readonly failure: string };
  /** Each watched receiver's rate, asked for only where there is a mean; null if it costs too much. */
  byUser?(link: Link): number[] | null;
  /** The threshold with the lowest rate; null where it cannot compare them all. */
  optimalThreshold?(link: Link): number | null;
  /** Whether that costs many times what one rate does. */
  readonly hasSlowOptimum?: boolean;
}

export interface ErrorFreeProof extends Method {
  /** True only where no error can occur. */
  proves(link: Link): boolean;
}

/** A bound on the error rate, or an approximation to it. */
export interface RateFormula extends Method {
  errorRate(link: Link): number | null;
}

export interface TextbookFormula extends RateFormula {
  /** Entry n is the rate with n interferers, for a network in which their number varies. */
  byInterferers(link: Link): number[] | null;
}

export interface MaiTheory extends Method {
  statistics(
    link: Link,
    histogram: boolean,
  ): Pick<Theory, 'maiMean' | 'maiVariance' | 'maiHistogram'>;
}
