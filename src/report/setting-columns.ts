import { CODE_PARAMETERS } from '../scenario/points/parameters.js';
import type { PointSettings } from '../scenario/point.js';
import type { Column } from './columns.js';
import { distinct, settingsOf, varyingKeys } from './sweep/entries.js';
import { settingColumn } from './sweep/quantities.js';

/** The code, whatever else tells these rows apart, and the users. */
export function namingKeys(rows: Parameters<typeof varyingKeys>[0]): string[] {
  const swept = varyingKeys(rows).filter(
    (key) => !CODE_PARAMETERS.includes(key) && key !== 'users',
  );
  return distinct(['code', ...swept, 'users']);
}

export function settingColumns(points: readonly PointSettings[]): Column<PointSettings>[] {
  const own = settingsOf(points);
  const keys = namingKeys(points.map((point) => ({ settings: own(point) })));
  return keys.map((key) => settingColumn(key, own));
}
