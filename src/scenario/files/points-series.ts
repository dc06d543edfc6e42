// Which rows of a table of points make one curve, by the settings that are not numbers to plot.
import { cellIn, type HeadedTable, type TableRow } from './table.js';

/** The columns of a run's results.csv that tell its curves apart, and how a legend puts each. */
const PHRASES = {
  offsets: '…',
  receiver: '…',
  access: '…',
  keying: '…',
  assignment: '… assignment',
  carrier: '… carrier',
  beatNoise: 'beat noise …',
  requestedThreshold: '… threshold',
  requestedMethod: '… method',
  seed: 'seed …',
};
type SeriesColumn = keyof typeof PHRASES;
export const SERIES_COLUMNS = Object.keys(PHRASES) as SeriesColumn[];

type Columns = HeadedTable<SeriesColumn | 'series' | 'code'>['columns'];

/** A run's threshold is a number, or a rule by which it found one. */
export function isThresholdRule(cell: string): boolean {
  return /^(nominal|optimal)$/i.test(cell);
}

/** Each row's series. `name` is that of rows with neither a series nor a code. */
export function seriesOf(rows: readonly TableRow[], columns: Columns, name: string): string[] {
  const cell = (row: TableRow, key: keyof Columns): string =>
    cellIn({ columns }, row, key).replaceAll('\u00A0', ' ');
  const wordIn = (row: TableRow, key: SeriesColumn): string =>
    key === 'requestedThreshold' && !isThresholdRule(cell(row, key))
      ? ''
      : cell(row, key).toLowerCase();
  const varies = (key: SeriesColumn): boolean => {
    const words = new Map<string, string>();
    return rows.some((row) => {
      const [code, word] = [cell(row, 'code'), wordIn(row, key)];
      if (!words.has(code)) words.set(code, word);
      return words.get(code) !== word;
    });
  };
  // Outside a run's own table, each point may well have a seed to itself.
  const isRun = 'requestedThreshold' in columns;
  const varying = SERIES_COLUMNS.filter((key) => (isRun || key !== 'seed') && varies(key));
  return rows.map((row) => {
    const phrases = varying
      .filter((key) => wordIn(row, key) !== '')
      .map((key) => PHRASES[key].split('…').join(wordIn(row, key)));
    return cell(row, 'series') || [cell(row, 'code') || name, ...phrases].join(', ');
  });
}
