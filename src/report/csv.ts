import { stringify } from 'csv-stringify/sync';

export type CsvRow = Readonly<Record<string, string | number | boolean | null | undefined>>;

/** A spreadsheet would run text that starts like this as a formula. */
const FORMULA = /^[=+\-@\t\r＝＋－＠]/;

/** A column for each key of any row. Null is an empty cell, and text stays text. */
export function toCsv(rows: readonly CsvRow[]): string {
  const columns = new Set<string>();
  for (const row of rows) for (const key of Object.keys(row)) columns.add(key);
  return stringify([...rows], {
    header: true,
    columns: [...columns],
    cast: { boolean: String, string: (text) => (FORMULA.test(text) ? `'${text}` : text) },
  });
}

/** Nested figures as columns: `{ delay: { estimate, low } }` gives `delay` and `delayLow`. */
export function flatten(value: unknown, name: string): CsvRow {
  if (Array.isArray(value) || value === undefined) return {};
  if (typeof value !== 'object' || value === null) return { [name]: value as CsvRow[string] };
  const columnOf = (key: string): string =>
    name === '' ? key : key === 'estimate' ? name : name + key[0].toUpperCase() + key.slice(1);
  return Object.assign(
    {},
    ...Object.entries(value).map(([key, inner]) => flatten(inner, columnOf(key))),
  ) as CsvRow;
}
