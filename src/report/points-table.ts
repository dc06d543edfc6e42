import type { PointResult, Result } from '../run/result.js';
import { thresholdDigits } from '../run/threshold-digits.js';
import { describePoint, parametersOf, sweptParameters } from '../scenario/points/parameters.js';
import type { SkippedPoint } from '../scenario/plan.js';
import type { PointSettings } from '../scenario/point.js';
import { withClassRows, type ClassPoint } from './class-points.js';
import { budgetTable, BUDGET_FILE } from './budget.js';
import type { Estimate } from './charts/marks.js';
import { NONE, tableOf, type Column, type Table } from './columns.js';
import { COMPARING, DERIVED_COLUMNS, SPARE_DERIVED } from './derived.js';
import { estimateText, intervalText, limitText } from './interval-text.js';
import { groupedNotes } from './notes.js';
import { solutionNotes, SOLUTIONS_FILE, solutionsTable, solutionsTitle } from './solve/table.js';
import { CARRIED_FILE, carriedTable, usersCarried, type Carried } from './sweep/capacity.js';
import { distinct } from './sweep/entries.js';
import { namingKeys, settingColumns } from './setting-columns.js';
import { nominalThresholds } from './sweep/thresholds.js';
import { counted, fittedTable, formatNumber, textTable } from './text-table.js';
import { textbookCaveat } from './textbook-assumption.js';

/** A user within this factor of the mean is not worth naming. */
const EVEN = 1.01;
const MOST_BUDGETS = 6;

/** Both ends are given, as an interval need not be centred on its estimate. */
function withInterval(figures: Estimate | undefined): string {
  if (!figures || figures.high === null || figures.low === null) return NONE;
  const { estimate, low, high } = figures;
  if (!estimate && high > 0) return `< ${limitText(high)}`;
  if (low === high) return formatNumber(estimate);
  return `${estimateText(estimate ?? 0, low, high)} (${intervalText(low, high)})`;
}

function rateText({ ber: { estimate, low, high, upperLimit } }: PointResult): string {
  if (estimate === null) return upperLimit && high !== null ? `< ${limitText(high)}` : NONE;
  return low === null || high === null ? formatNumber(estimate) : estimateText(estimate, low, high);
}

function betweenDraws({ spread }: PointResult): string {
  const { min = null, max = null } = spread?.exact ?? spread?.ber ?? {};
  return min === null || max === null ? NONE : `${formatNumber(min)} to ${formatNumber(max)}`;
}

/** The number that a named threshold stood for. A nominal one that never changes needs no column. */
function thresholdColumn(points: readonly PointResult[]): Column<ClassPoint> {
  const nominalVaries = nominalThresholds(points).length > 1;
  const anyOptimal = points.some(({ requestedThreshold }) => requestedThreshold === 'optimal');
  return [
    'at threshold',
    ({ threshold, classes, className, keying }) =>
      !keying && (classes ? className : nominalVaries || anyOptimal)
        ? formatNumber(threshold, thresholdDigits(threshold, 4))
        : NONE,
  ];
}

const CLASS_COLUMN: Column<ClassPoint> = [
  'class',
  ({ classes, className }) => className ?? (classes ? 'all' : NONE),
];

const RESULT_COLUMNS: Column<PointResult>[] = [
  ['auto κ', ({ measuredAutocorrelation = null }) => formatNumber(measuredAutocorrelation)],
  ['cross κ', ({ measuredCrossCorrelation = null }) => formatNumber(measuredCrossCorrelation)],
  // A result saved by 0.1 has only the larger of the two.
  [
    'measured κ',
    (point) => formatNumber('measuredCrossCorrelation' in point ? null : point.measuredKappa),
  ],
  ['BER', rateText],
  [
    '95% interval',
    ({ ber: { upperLimit, low, high } }) =>
      upperLimit || low === null || high === null ? NONE : intervalText(low, high),
  ],
  ['exact', ({ theory }) => formatNumber(theory.exact)],
  ['symbol errors', ({ symbolErrorRate }) => withInterval(symbolErrorRate)],
  ['outage', ({ outage }) => withInterval(outage)],
  ['decoded BER', (point) => withInterval(point.corrected?.ber)],
  ['word errors', (point) => withInterval(point.corrected?.wordErrorRate)],
  ['decoded, textbook', (point) => formatNumber(point.corrected?.textbook ?? null)],
  [
    'worst user',
    ({ worstUser, theory }) =>
      worstUser && worstUser.exact > EVEN * (theory.exact ?? 0)
        ? `${worstUser.user}: ${formatNumber(worstUser.exact)}`
        : NONE,
  ],
  ['between draws', betweenDraws],
  ['textbook', ({ theory }) => formatNumber(theory.textbook)],
  ['gaussian', ({ ber, theory }) => formatNumber(ber.method === 'theory' ? theory.gaussian : null)],
  [
    'upper bound',
    ({ ber, theory }) =>
      formatNumber(
        ber.method === 'theory' || (ber.estimate ?? theory.exact) === null
          ? theory.upperBound
          : null,
      ),
  ],
  [
    'MAI mean',
    ({ mai, theory, network }) => formatNumber(network ? null : (mai.mean ?? theory.maiMean)),
  ],
  [
    'MAI var',
    ({ mai, theory, network }) =>
      formatNumber(network ? null : (mai.variance ?? theory.maiVariance)),
  ],
  ['throughput', ({ network }) => withInterval(network?.throughput)],
  ['packet errors', ({ network }) => withInterval(network?.packetErrorRate)],
  ['textbook approx.', ({ network }) => formatNumber(network?.textbook?.packetErrorRate ?? null)],
  ['delay', ({ network }) => (network?.unstable ? 'unstable' : withInterval(network?.delay))],
  ['trials', ({ ber, network }) => formatNumber(network ? null : ber.trials, 2)],
  ['sampling', ({ ber, network }) => (network || ber.method === 'theory' ? NONE : ber.method)],
  ['stopped by', ({ ber }) => ber.stoppedBy ?? NONE],
];

/** What goes first where there is little room. A column that is not named here always stays. */
const LEAST_NEEDED = [
  'stopped by',
  'MAI var',
  'MAI mean',
  'sampling',
  'trials',
  ...SPARE_DERIVED.slice(0, COMPARING),
  'measured κ',
  'auto κ',
  'cross κ',
  'textbook approx.',
  'gaussian',
  'textbook',
  'worst user',
  'upper bound',
  'between draws',
  'symbol errors',
  'at threshold',
];
/** These go last, after a code or a number of users that every row shares. */
const BESIDE_TRAFFIC = ['exact', '95% interval', 'BER', 'packet errors'];

function spareColumns(points: readonly PointResult[]): string[] {
  const isShared = (key: string): boolean =>
    distinct(points.map((point) => parametersOf(point)[key])).length === 1;
  const hasRates = points.every(({ ber, theory }) => (ber.high ?? theory.exact) !== null);
  return [
    ...LEAST_NEEDED.filter((title) => hasRates || title !== 'upper bound'),
    ...['code', 'users'].filter(isShared),
    ...SPARE_DERIVED,
    ...(points.every(({ network }) => network) ? BESIDE_TRAFFIC : []),
    ...(points.every(({ corrected }) => corrected) ? ['95% interval', 'word errors'] : []),
  ];
}

/** The points' swept settings and chief figures. A column with nothing in it is left out. */
export function pointsTable(points: readonly PointResult[]): Table {
  const columns = [
    ...settingColumns(points),
    CLASS_COLUMN,
    ...DERIVED_COLUMNS.slice(0, -COMPARING),
    thresholdColumn(points),
    ...RESULT_COLUMNS,
    ...DERIVED_COLUMNS.slice(-COMPARING),
  ];
  const caveat = textbookCaveat(points);
  const footnotes = { textbook: caveat, 'textbook approx.': caveat };
  return { ...tableOf(withClassRows(points), columns), spare: spareColumns(points), footnotes };
}

export function noteLines(points: readonly PointResult[]): string[] {
  const varying = namingKeys(points.map((point) => ({ settings: parametersOf(point) })));
  const swept = sweptParameters(points).filter((key) => varying.includes(key));
  return groupedNotes(
    points,
    ({ notes }) => notes,
    (point) => describePoint(point, swept),
  );
}

export function skippedLines(skipped: readonly SkippedPoint[]): string[] {
  const swept = sweptParameters(skipped.filter((point) => 'users' in point));
  const name = (point: SkippedPoint): string => {
    if ('users' in point) return `Skipped ${describePoint(point, swept)}`;
    const { family, ...parameters } = point.code;
    const numbers = Object.entries(parameters).filter(([, value]) => typeof value === 'number');
    return `Skipped ${[family, ...numbers.map((entry) => entry.join(' '))].join(', ')}`;
  };
  return groupedNotes(skipped, ({ reason }) => [reason], name);
}

/** What `--dry-run` prints. */
export function planText(
  points: readonly PointSettings[],
  skipped: readonly SkippedPoint[],
  width = Infinity,
): string {
  const { header, rows } = tableOf(points, [
    ...settingColumns(points),
    ...DERIVED_COLUMNS,
    ['codewords', ({ code }) => code.size],
  ]);
  const count = `${counted(points.length, 'point')}, ${skipped.length} skipped.`;
  return [textTable(header, rows, width), '', ...skippedLines(skipped), count].join('\n');
}

function budgetText(result: Result, width: number): string {
  const table = budgetTable(result);
  if (table.rows.length === 0) return '';
  if (table.rows.length > MOST_BUDGETS)
    return `The link budget of each point is in ${BUDGET_FILE}.`;
  return `Link budget\n${fittedTable(table, width, BUDGET_FILE)}`;
}

function solvedText(result: Result, width: number): string {
  const { solutions = [], skipped, missing, complete } = result;
  const remarks = [...solutionNotes(result), ...skippedLines(skipped)];
  if (!complete)
    remarks.push(`Incomplete: ${solutions.length} solved, and ${missing.length} not yet.`);
  const table = solutions.length > 0 && fittedTable(solutionsTable(result), width, SOLUTIONS_FILE);
  return [solutionsTitle(result), table, remarks.join('\n'), budgetText(result, width)]
    .filter(Boolean)
    .join('\n\n');
}

export function resultText(
  result: Result,
  width = Infinity,
  carried: readonly Carried[] = [],
): string {
  if (result.solutions) return solvedText(result, width);
  const { points, skipped, missing, complete } = result;
  const remarks = [...noteLines(points), ...skippedLines(skipped)];
  if (!complete)
    remarks.push(
      `Incomplete: of ${missing.length + points.length} points, ${missing.length} not reached and ${points.filter(({ ber }) => ber.stoppedBy === 'interrupted').length} cut short.`,
    );
  return [
    points.length > 0 && fittedTable(pointsTable(points), width, 'results.csv'),
    remarks.join('\n'),
    budgetText(result, width),
    carried.length > 0 &&
      `Users carried at each bit error rate${points.some(({ corrected }) => corrected) ? ' after decoding' : ''}\n${fittedTable(carriedTable(carried), width, CARRIED_FILE)}`,
  ]
    .filter(Boolean)
    .join('\n\n');
}

/** What a run prints, for a terminal of any width. */
export async function runText(result: Result, target?: number): Promise<(width: number) => string> {
  const isSwept = distinct(result.points.map(({ users }) => users)).length > 1;
  const carried = isSwept ? await usersCarried([result], target) : [];
  return (width) => resultText(result, width, carried);
}
