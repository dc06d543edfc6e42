// Each point's gains and losses from launch to detector, and the sources of its noise.
import type { PointResult, Result } from '../run/result.js';
import { parametersOf } from '../scenario/points/parameters.js';
import { NONE, tableOf, type Column, type Table } from './columns.js';
import { toCsv, type CsvRow } from './csv.js';
import { settingColumns } from './setting-columns.js';
import { answersOf } from './solve/answers.js';
import { distinct } from './sweep/entries.js';

export const BUDGET_FILE = 'budget.csv';
const KEY =
  "Gains and losses are those of one pulse. Shares are of the noise's variance on a 1, without other users' pulses.";

/** With `solve`, only the solutions' points. */
function budgeted(result: Result): PointResult[] {
  const points = result.solutions ? answersOf([result]).map(({ point }) => point) : result.points;
  return points.filter(({ budget }) => budget);
}

/** By their titles, in the order of the link. */
function figuresOf({ budget }: PointResult): Record<string, number>[] {
  const [launch, ...steps] = budget!.steps;
  return [
    { 'launch dBm': launch.powerDbm },
    Object.fromEntries(steps.map(({ name, gainDb }) => [`${name} dB`, gainDb])),
    { 'detector dBm': (steps.at(-1) ?? launch).powerDbm },
    Object.fromEntries(budget!.noise.map(({ name, share }) => [`${name} %`, 100 * share])),
  ];
}

export function budgetTable(result: Result): Table {
  const points = budgeted(result);
  const figures = new Map(points.map((point) => [point, figuresOf(point)]));
  const columns = [0, 1, 2, 3].flatMap((part) =>
    distinct([...figures.values()].flatMap((own) => Object.keys(own[part]))).map(
      (title): Column<PointResult> => [
        title,
        (point) => figures.get(point)![part][title]?.toFixed(1) ?? NONE,
      ],
    ),
  );
  return { ...tableOf(points, [...settingColumns(points), ...columns]), footnotes: { code: KEY } };
}

/** null where no point has a budget. */
export function budgetCsv(result: Result): string | null {
  const rows = budgeted(result).map(
    (point) => Object.assign(parametersOf(point), ...figuresOf(point)) as CsvRow,
  );
  return rows.length > 0 ? toCsv(rows) : null;
}
