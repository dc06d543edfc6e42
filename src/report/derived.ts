// What a point's hardware comes to, for tables and CSV files.
import type { PointSettings } from '../scenario/point.js';
import type { Column } from './columns.js';
import type { CsvRow } from './csv.js';
import { formatNumber } from './text-table.js';

/** The power and the skew are settings already, unless a fibre sets them. */
export const DERIVED_COLUMNS: readonly Column<PointSettings>[] = [
  ['received dBm', ({ fibre, derived }) => formatNumber((fibre && derived?.powerDbm) ?? null, 4)],
  ['skew, chips', ({ fibre, derived }) => formatNumber((fibre && derived?.skew) ?? null)],
  ['Gchip/s', ({ derived }) => formatNumber(derived?.chipRate ? derived.chipRate / 1e9 : null)],
];

export function derivedCells({ derived }: PointSettings): CsvRow {
  if (!derived) return {};
  const { powerDbm, skew, chipRate } = derived;
  return { derivedPowerDbm: powerDbm, derivedSkew: skew, derivedChipRate: chipRate };
}
