// What a point's settings come to, for axes, tables and CSV files.
import { parametersOf } from '../scenario/points/parameters.js';
import type { PointSettings } from '../scenario/point.js';
import type { Quantity } from '../scenario/keys/quantities.js';
import { NONE, type Column } from './columns.js';
import { formatNumber } from './text-table.js';

interface DerivedFigure extends Pick<Quantity, 'name' | 'unit'> {
  readonly column: string;
  /** What a table divides it by. */
  readonly per?: number;
}

/** By their keys in a point's `derived`. Where there is little room, the last go first. */
export const DERIVED: Readonly<Record<string, DerivedFigure>> = {
  powerDbm: { name: 'Received power', unit: 'dBm', column: 'received dBm' },
  skew: { name: 'Skew', unit: 'chips', column: 'skew, chips' },
  bitRate: { name: 'Bit rate', unit: 'bit/s', column: 'Gb/s', per: 1e9 },
  chipRate: { name: 'Chip rate', unit: 'chip/s', column: 'Gchip/s', per: 1e9 },
  netBitRate: { name: 'Net bit rate', unit: 'bit/s', column: 'net Gb/s', per: 1e9 },
  rytov: { name: 'Rytov variance', column: 'Rytov' },
  averageDbm: { name: 'Mean received power', unit: 'dBm', column: 'mean dBm' },
  photonsPerBit: { name: 'Photons per bit', column: 'photons/bit' },
  spectralEfficiency: { name: 'Spectral efficiency', unit: 'bit/s/Hz', column: 'bit/s/Hz' },
  q: { name: 'Q factor', unit: 'derived from the error rate', column: 'Q from BER' },
};

export function derivedFigure({ derived }: PointSettings, key: string): number | null {
  const value: unknown = derived?.[key as keyof typeof derived];
  return typeof value === 'number' ? value : null;
}

/** A figure that was given is a setting, and has no second column. An ideal link's are left to the CSV. */
export const DERIVED_COLUMNS = Object.entries(DERIVED).map(
  ([key, { column, unit, per = 1 }]): Column<PointSettings> => [
    column,
    (point) => {
      const value = derivedFigure(point, key);
      const isIdeal = (point.derived?.powerDbm ?? point.derived?.photonsPerBit) === undefined;
      if (value === null || isIdeal || typeof parametersOf(point)[key] === 'number') return NONE;
      return formatNumber(value / per, unit === 'dBm' ? 4 : 3);
    },
  ],
);

export const SPARE_DERIVED = DERIVED_COLUMNS.map(([title]) => title).reverse();
/** So many of the last serve only to compare links, and follow the rates in a table. */
export const COMPARING = 4;
