import type { Link } from '../channel/link.js';
import { choose, obstacleIn, serves } from '../channel/method.js';
import { receiversOf } from '../channel/users.js';
import type {
  ErrorFreeProof,
  ExactMethod,
  MaiTheory,
  RateFormula,
  TextbookFormula,
} from './method.js';
import * as phase from './phase/methods.js';
import { NO_THEORY, type Prediction } from './prediction.js';
import * as keyed from './pulse/keyed/methods.js';
import * as pulse from './pulse/methods.js';
import * as spectral from './spectral/methods.js';

export const EXACT_RATES: readonly ExactMethod[] = [
  keyed.twoWords,
  pulse.convolution,
  pulse.litCells,
  pulse.allCellsLit,
  phase.hankelIntegral,
  phase.noiseAlone,
  spectral.countSum,
  spectral.patternSum,
  spectral.ownLightAlone,
];
export const ERROR_FREE_PROOFS: readonly ErrorFreeProof[] = [
  pulse.supportProof,
  pulse.darkCellProof,
  keyed.noRivalProof,
  phase.peakProof,
];
export const UPPER_BOUNDS: readonly RateFormula[] = [
  pulse.chernoff,
  pulse.belowResolution,
  keyed.unionBound,
  phase.peakBound,
];
export const GAUSSIAN_RATES: readonly RateFormula[] = [pulse.gaussian, phase.gaussian];
export const TEXTBOOK_RATES: readonly TextbookFormula[] = [
  pulse.multinomial,
  pulse.occupancy,
  spectral.signalToNoise,
];
export const MAI_THEORIES: readonly MaiTheory[] = [
  pulse.maiTheory,
  phase.maiTheory,
  spectral.maiTheory,
];

/** Why no exact method serves this link, or null where one does. */
export function exactObstacle(link: Link): string | null {
  return choose(EXACT_RATES, link) ? null : obstacleIn(EXACT_RATES, link, 'exact method');
}

function solve(link: Link): Pick<Prediction, 'errorFree' | 'notes'> & { exact: number | null } {
  if (ERROR_FREE_PROOFS.some((proof) => serves(proof, link) && proof.proves(link))) {
    return { exact: 0, errorFree: true, notes: [] };
  }
  const rate = choose(EXACT_RATES, link)?.errorRate(link) ?? { failure: exactObstacle(link) };
  return typeof rate === 'number'
    ? { exact: rate, errorFree: false, notes: [] }
    : { exact: null, errorFree: false, notes: [`No exact rate: ${rate.failure}.`] };
}

/** The exact error rate alone; null where `exactObstacle` says why, or where it costs too much. */
export function exactErrorRate(link: Link): number | null {
  return solve({ ...link }).exact;
}

function ratesByUser(link: Link, errorFree: boolean): number[] | null {
  if (errorFree) return receiversOf(link).map(() => 0);
  return choose(EXACT_RATES, link)?.byUser?.(link) ?? null;
}

/**
 * All the theory beside one link. The MAI's histogram and each user's rate are often its dearest
 * parts, and `histogram: false` leaves both out.
 */
export function predict(given: Link, { histogram = true } = {}): Prediction {
  // Methods share their workings by way of the link, and this copy lets them go afterwards.
  const link = { ...given };
  const { exact, errorFree, notes } = solve(link);
  const rateFrom = (table: readonly RateFormula[]): number | null =>
    choose(table, link)?.errorRate(link) ?? null;
  const theory = {
    ...NO_THEORY,
    exact,
    exactByUser: exact !== null && histogram ? ratesByUser(link, errorFree) : null,
    textbook: rateFrom(TEXTBOOK_RATES),
    gaussian: rateFrom(GAUSSIAN_RATES),
    upperBound: errorFree ? 0 : rateFrom(UPPER_BOUNDS),
    ...choose(MAI_THEORIES, link)?.statistics(link, histogram),
  };
  return { theory, errorFree, notes };
}

/** The threshold with the lowest exact error rate; null where theory cannot compare them all. */
export function exactOptimalThreshold(given: Link): number | null {
  const link = { ...given };
  return choose(EXACT_RATES, link)?.optimalThreshold?.(link) ?? null;
}

/** The same, but null too where it would cost many times what one exact rate does. */
export function quickOptimalThreshold(link: Link): number | null {
  return choose(EXACT_RATES, link)?.hasSlowOptimum ? null : exactOptimalThreshold(link);
}

/** The literature's error rate for each count of interferers, from none to all. */
export function textbookErrorRates(link: Link): number[] | null {
  return choose(TEXTBOOK_RATES, link)?.byInterferers(link) ?? null;
}
