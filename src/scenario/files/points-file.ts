// A table of measured or published error rates, to draw beside simulated ones.
import { InputError } from '../../errors.js';
import { LIMITS } from '../../limits.js';
import { shortName } from '../parameters.js';
import { QUANTITIES } from '../quantities.js';
import type { Notice } from './listing.js';
import { isThresholdRule, SERIES_COLUMNS, seriesOf, type SeriesColumn } from './points-series.js';
import { cellIn, parseTable, underHeader, type HeadedTable, type TableRow } from './table.js';
import { excerpt } from './text.js';

export interface ReferencePoint {
  readonly series: string;
  /** Its settings, by the scenario's names for them, such as `{ users: 8 }`. */
  readonly at: Readonly<Record<string, number>>;
  readonly ber: number;
  /** The ends of its error bar, if it has one. */
  readonly low?: number;
  readonly high?: number;
  /** Whether the rate is only known to be below `ber`. */
  readonly upperLimit?: boolean;
}

/** Each column's other spellings. */
const SETTINGS: Record<string, readonly string[]> = Object.fromEntries(
  Object.entries(QUANTITIES).map(([key, { aliases = [] }]) => [shortName(key), aliases]),
);
const COLUMNS: Record<string, readonly string[]> = {
  ...SETTINGS,
  ...(Object.fromEntries(SERIES_COLUMNS.map((key) => [key, []])) as Record<SeriesColumn, []>),
  ber: ['bit error rate', 'error rate', 'error probability', 'Pe'],
  low: ['ber low', 'lower'],
  high: ['ber high', 'upper'],
  series: ['label', 'name', 'source'],
  code: [],
};

type Column = keyof typeof COLUMNS;
type Setting = keyof typeof SETTINGS;

/** The units that a header may name, where another is a likely slip. */
const UNITS: Partial<Record<Column, RegExp>> = {
  powerDbm: /^dbm$/i,
  bitRate: /^(bit\/s|b\/s|bps)$/i,
  jitter: /^chips?$/i,
  darkCurrent: /^a$/i,
  temperature: /^k$/i,
  ber: /^(?!.*(%|log|ppm|db|10|e-))/i,
};
const BELOW = /^(<=?|≤)\s*/;

/** `name` is the series of the rows that give none. */
export function parsePoints(text: string, name: string, notice?: Notice): ReferencePoint[] {
  const table = underHeader(parseTable(text, notice), COLUMNS, ['ber']);
  const settings = (Object.keys(SETTINGS) as Setting[]).filter(
    (key) => table && key in table.columns,
  );
  if (table === null || settings.length === 0) {
    throw new InputError(
      'no header names both the error rate and what it was measured against. Start with a row such as "users,ber" or "powerDbm,ber".',
    );
  }
  checkUnits(table);
  const { rows, header } = table;
  if (rows.length === 0)
    throw new InputError('there are no points under this header. Add a row for each.', {
      line: header.line,
    });
  if (rows.length > LIMITS.points)
    throw new InputError(
      `${rows.length} points are over the limit of ${LIMITS.points}. Keep those you need.`,
    );
  const names = seriesOf(rows, table.columns, name);
  const drifting = seriesWithDriftingThreshold(table, names);
  return rows.map((row, index) => {
    const series = names[index];
    const given = settings.filter(
      (key) => cellIn(table, row, key) !== '' && !(key === 'threshold' && drifting.has(series)),
    );
    // With none given, the first column's own refusal says that it is empty.
    const at = (given.length > 0 ? given : settings).map(
      (key) => [key, table.number(row, table.columns[key] ?? -1)] as const,
    );
    return { series, at: Object.fromEntries(at), ...rateIn(table, row) };
  });
}

/** A threshold that a run found anew at each point is a result, and must not split the curve. */
function seriesWithDriftingThreshold(
  table: HeadedTable<Column>,
  names: readonly string[],
): Set<string> {
  const last = new Map<string, string>();
  const drifting = new Set<string>();
  table.rows.forEach((row, index) => {
    if (!isThresholdRule(cellIn(table, row, 'requestedThreshold'))) return;
    const [series, found] = [names[index], cellIn(table, row, 'threshold')];
    if ((last.get(series) ?? found) !== found) drifting.add(series);
    last.set(series, found);
  });
  return drifting;
}

function checkUnits({ header, columns }: HeadedTable<Column>): void {
  for (const [column, allowed] of Object.entries(UNITS) as [Column, RegExp][]) {
    const title = cellIn({ columns }, header, column);
    const unit = /[([]([^([]*)[)\]]$|%/.exec(title);
    if (unit && !allowed.test((unit[1] ?? unit[0]).trim())) {
      throw new InputError(
        `the column ${excerpt(title)} is not in the units of a scenario's ${column}. Convert it, and name it ${column}.`,
        { line: header.line },
      );
    }
  }
}

function rateIn(table: HeadedTable<Column>, row: TableRow): Omit<ReferencePoint, 'series' | 'at'> {
  const refuse = (problem: string): never => {
    throw new InputError(problem, { line: row.line });
  };
  const bare = { ...row, cells: row.cells.map((cell) => cell.replace(BELOW, '')) };
  const [ber, low, high] = (['ber', 'low', 'high'] as const).map((name) => {
    const column = table.columns[name] ?? -1;
    if (!row.cells[column]) return null;
    const rate = table.number(bare, column);
    if (rate >= 0 && rate <= 1) return rate;
    return refuse(
      `${name} is ${rate}, but a rate lies from 0 to 1. Write it as 1e-9, not as a logarithm or a percentage.`,
    );
  });
  if (!ber) {
    if (high) return { ber: high, upperLimit: true };
    return refuse(
      `ber is ${ber ?? 'empty'}, which a log axis cannot show. Where no error was seen, write an upper limit, such as <1e-9.`,
    );
  }
  if (BELOW.test(row.cells[table.columns.ber ?? -1])) return { ber, upperLimit: true };
  if (low === null && high === null) return { ber };
  if (low === null || high === null || low > ber || high < ber)
    return refuse('low and high are the ends of the error bar. Give both, with ber between them.');
  return { ber, low, high };
}
