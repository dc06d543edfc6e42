import type { Result } from '../run/result.js';
import { parametersOf } from '../scenario/parameters.js';
import { BUDGET_FILE, budgetCsv } from './budget.js';
import { correctedOf } from './charts/decoding.js';
import type { Files } from './files.js';
import { SOLUTIONS_FILE, solutionsCsv } from './solve/table.js';
import { withClassRows, type ClassPoint } from './class-points.js';
import { flatten, toCsv, type CsvRow } from './csv.js';
import { assumesRandomDelays, TEXTBOOK_ASSUMPTION } from './textbook-assumption.js';

function rowOf(point: ClassPoint): CsvRow {
  const { code, ber, mai, theory, symbolErrorRate: symbols } = point;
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
    ...flatten(
      symbols && { estimate: symbols.estimate, low: symbols.low, high: symbols.high },
      'symbolErrorRate',
    ),
    ...flatten(correctedOf(point), 'corrected'),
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

/**
 * Excel takes a CSV for UTF-8 only after a byte-order mark. Python's `csv` and R would read that
 * mark as part of the first column's name, so Excel gets a copy of its own.
 */
export function csvForExcel(csv: string): string {
  return `\uFEFF${csv}`;
}

/** Every table of a run, by file name. */
export function csvFiles(result: Result): Files {
  const [csv, budget] = [resultsCsv(result), budgetCsv(result)];
  return {
    'results.csv': csv,
    'results-excel.csv': csvForExcel(csv),
    ...(result.solutions && { [SOLUTIONS_FILE]: solutionsCsv(result) }),
    ...(budget !== null && { [BUDGET_FILE]: budget }),
  };
}
