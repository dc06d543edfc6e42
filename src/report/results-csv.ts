import type { ErrorRate, Result } from '../run/result.js';
import { parametersOf } from '../scenario/points/parameters.js';
import { BUDGET_FILE, budgetCsv } from './budget.js';
import type { Files } from './files.js';
import { SOLUTIONS_FILE, solutionsCsv } from './solve/table.js';
import { withClassRows, type ClassPoint } from './class-points.js';
import { flatten, toCsv, type CsvRow } from './csv.js';
import { assumesRandomDelays, TEXTBOOK_ASSUMPTION } from './textbook-assumption.js';

function rateCells(rate: ErrorRate | undefined, name: string): CsvRow {
  return flatten(rate && { estimate: rate.estimate, low: rate.low, high: rate.high }, name);
}

function rowOf(point: ClassPoint): CsvRow {
  const { code, ber, mai, theory, corrected } = point;
  return {
    ...parametersOf(point),
    ...(point.classes && {
      class: point.className ?? 'all',
      classUsers: point.classUsers ?? point.users,
    }),
    size: code.size,
    bound: code.bound,
    measuredKappa: point.measuredKappa,
    measuredAutocorrelation: point.measuredAutocorrelation,
    measuredCrossCorrelation: point.measuredCrossCorrelation,
    threshold: point.keying ? null : point.threshold,
    ber: ber.estimate,
    berLow: ber.low,
    berHigh: ber.high,
    upperLimit: ber.upperLimit,
    errors: ber.errors,
    trials: ber.trials,
    method: ber.method,
    stoppedBy: ber.stoppedBy,
    effectiveSampleSize: ber.effectiveSampleSize,
    exact: theory.exact,
    textbook: theory.textbook,
    textbookAssumes: assumesRandomDelays(point) ? TEXTBOOK_ASSUMPTION : null,
    gaussian: theory.gaussian,
    upperBound: theory.upperBound,
    maiMean: mai.mean,
    maiVariance: mai.variance,
    maiMax: mai.max,
    theoryMaiMean: theory.maiMean,
    theoryMaiVariance: theory.maiVariance,
    ...flatten(point.spread?.ber ?? undefined, 'spreadBer'),
    ...flatten(point.spread?.exact ?? undefined, 'spreadExact'),
    ...flatten(point.network, ''),
    ...rateCells(point.symbolErrorRate, 'symbolErrorRate'),
    ...rateCells(corrected?.ber, 'correctedBer'),
    ...rateCells(corrected?.wordErrorRate, 'wordErrorRate'),
    ...flatten(corrected?.textbook, 'correctedTextbook'),
    ...rateCells(point.outage, 'outage'),
    worstUser: point.worstUser?.user ?? null,
    worstUserExact: point.worstUser?.exact ?? null,
    ...flatten(point.derived, 'derived'),
    codewords: point.codewords,
    notes: point.notes.join(' '),
  };
}

/** One row for each point and each of its classes, and one column for each parameter and figure. */
export function resultsCsv(result: Result): string {
  return toCsv(withClassRows(result.points).map(rowOf));
}

/** Every table of a run, by file name. */
export function csvFiles(result: Result): Files {
  const [csv, budget] = [resultsCsv(result), budgetCsv(result)];
  return {
    'results.csv': csv,
    // Excel takes a CSV for UTF-8 only after a byte-order mark, which Python's `csv` and R would
    // read as part of the first column's name.
    'results-excel.csv': `\uFEFF${csv}`,
    ...(result.solutions && { [SOLUTIONS_FILE]: solutionsCsv(result) }),
    ...(budget !== null && { [BUDGET_FILE]: budget }),
  };
}
