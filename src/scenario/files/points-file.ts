// A table of measured or published error rates, to draw beside simulated ones.
import { InputError } from '../../errors.js';
import { LIMITS } from '../../limits.js';
import type { Notice } from './listing.js';
import { conversionOf, isSetting, OWN_AXIS } from './points-columns.js';
import { ASK, rateTables, type RateTable } from './points-curves.js';
import { isThresholdRule, seriesOf } from './points-series.js';
import { cellIn, parseTable, type TableRow } from './table.js';

export interface ReferencePoint {
  readonly series: string;
  /** Its settings, by the scenario's names for them, such as `{ users: 8 }`. `x` is the chart's own axis. */
  readonly at: Readonly<Record<string, number>>;
  readonly ber: number;
  /** The ends of its error bar, if it has one. */
  readonly low?: number;
  readonly high?: number;
  /** Whether the rate is only known to be below `ber`. */
  readonly upperLimit?: boolean;
}

const BELOW = /^(<=?|≤)\s*/;
/** As papers print a rate: 6.3×10^-14, 6.3 x 10⁻¹⁴, 10^{-9}. */
const POWER_OF_TEN =
  /^([<≤]=?\s*)?(?:([\d.,]+)\s*(?:[×xX*·]|\\times)\s*)?10(?:\^|\*\*|(?=[-−]))[{(]?([-−+]?\d+)[})]?$/;
/** No link is as slow, so such a bit rate is in some unit that the title leaves out. */
const LEAST_BIT_RATE = 1e4;

function withExponents(row: TableRow): TableRow {
  const cells = row.cells.map((cell) => {
    const [, below = '', digits = '1', exponent] = POWER_OF_TEN.exec(cell.normalize('NFKC')) ?? [];
    return exponent && /[^\d-]/.test(cell) ? `${below}${digits}e${exponent}` : cell;
  });
  return { ...row, cells };
}

/** `name` is the series of the rows that give none. `titles` stand in for the file's header. */
export function parsePoints(
  text: string,
  name: string,
  notice?: Notice,
  titles?: readonly string[],
): ReferencePoint[] {
  const table = parseTable(text, notice);
  if (table.rows.length > LIMITS.points)
    throw new InputError(
      `${table.rows.length} points are over the limit of ${LIMITS.points}. Keep those you need.`,
    );
  const curves = rateTables({ ...table, rows: table.rows.map(withExponents) }, titles, notice);
  if (OWN_AXIS in curves[0].columns)
    notice?.(
      "Nothing says what x is, so it is taken for the chart's own x axis, in that axis's unit.",
    );
  return curves.flatMap((curve) => pointsIn(curve, name));
}

function pointsIn(table: RateTable, name: string): ReferencePoint[] {
  const { rows, columns, header } = table;
  const settings = Object.keys(columns).filter(isSetting);
  const conversions = Object.fromEntries(
    [...settings, 'ber'].map((key) => [key, conversionOf(key, cellIn(table, header, key))]),
  );
  const settingIn = (row: TableRow, key: string): number => {
    const value = conversions[key](table.number(row, columns[key]!));
    if (
      Number.isFinite(value) &&
      (key !== 'bitRate' || value >= LEAST_BIT_RATE || 'seed' in columns)
    )
      return value;
    throw new InputError(
      `${key} cannot be ${cellIn(table, row, key)}. If that is in another unit, put it in the title, as in "bit rate (Gb/s)", or ${ASK}.`,
      { line: row.line },
    );
  };
  const isNamed = 'series' in columns || 'code' in columns;
  const names = seriesOf(rows, columns, table.name || name).map((series) =>
    isNamed && table.name ? `${series}, ${table.name}` : series,
  );
  const drifting = seriesWithDriftingThreshold(table, names);
  return rows.map((row, index) => {
    const series = names[index];
    const given = settings.filter(
      (key) => cellIn(table, row, key) !== '' && !(key === 'threshold' && drifting.has(series)),
    );
    // With none given, the first column's own refusal says that it is empty.
    const at = (given.length > 0 ? given : settings).map(
      (key) => [key, settingIn(row, key)] as const,
    );
    return { series, at: Object.fromEntries(at), ...rateIn(table, row, conversions.ber) };
  });
}

/** A threshold that a run found anew at each point is a result, and must not split the curve. */
function seriesWithDriftingThreshold(table: RateTable, names: readonly string[]): Set<string> {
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

function rateIn(
  table: RateTable,
  row: TableRow,
  toRate: (value: number) => number,
): Omit<ReferencePoint, 'series' | 'at'> {
  const refuse = (problem: string): never => {
    throw new InputError(problem, { line: row.line });
  };
  const bare = { ...row, cells: row.cells.map((cell) => cell.replace(BELOW, '')) };
  const [ber, low, high] = (['ber', 'low', 'high'] as const).map((name) => {
    const column = table.columns[name] ?? -1;
    if (!row.cells[column]) return null;
    const rate = toRate(table.number(bare, column));
    if (rate >= 0 && rate <= 1) return rate;
    return refuse(
      `${name} is ${rate}, but a rate lies from 0 to 1. If it is a logarithm or a percentage, title it "log ber" or "ber (%)", or ${ASK}.`,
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
