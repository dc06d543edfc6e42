import stringWidth from 'string-width';
import { range } from '../math/sequences.js';
import {
  columnWidths,
  footnotesOf,
  GAP,
  narrowed,
  NONE,
  squeezedWidths,
  totalWidth,
  withColumns,
  wrapped,
  type Table,
} from './columns.js';

function ruled({ header, rows }: Table, widths: readonly number[]): string {
  const linesOf = (row: readonly string[]): string[] => {
    const cells = row.map((cell, column) => wrapped(cell, widths[column]));
    return range(Math.max(...cells.map(({ length }) => length))).map((line) =>
      cells
        .map(
          ({ [line]: text = '' }, column) =>
            text + ' '.repeat(widths[column] - stringWidth(text) + GAP),
        )
        .join('')
        .trimEnd(),
    );
  };
  return [header, widths.map((width) => '─'.repeat(width)), ...rows].flatMap(linesOf).join('\n');
}

/**
 * Columns padded to line up, under a ruled header. To stay within `width`, cells wrap between words.
 * If that is not enough, the last columns go on in another table, after the first column again.
 */
export function textTable(header: Table['header'], rows: Table['rows'], width = Infinity): string {
  const table = { header, rows };
  if (width === Infinity) return ruled(table, columnWidths(table));
  const widths = squeezedWidths(table, width);
  const fits = (count: number): boolean => totalWidth(widths.slice(0, count)) <= width;
  if (fits(header.length) || header.length <= 2) return ruled(table, widths);
  const count = Math.max(2, range(header.length).findLast(fits) ?? 0);
  const columns = range(header.length);
  return [columns.slice(0, count), [0, ...columns.slice(count)]]
    .map((own) => withColumns(table, own))
    .map((part) => textTable(part.header, part.rows, width))
    .join('\n\n');
}

/** The table within `width`, with a line that names the columns left out and the place that has them. */
export function fittedTable(whole: Table, width: number, restIn: string): string {
  const { table, dropped } = narrowed(whole, width);
  const text = textTable(table.header, table.rows, width);
  const remarks = footnotesOf(table);
  if (dropped.length > 0) remarks.push(`Not shown: ${dropped.join(', ')}. See ${restIn}.`);
  return remarks.length === 0 ? text : `${text}\n\n${remarks.join('\n')}`;
}

/** A number to `digits` significant figures, with an exponent where it is very small or large. */
export function formatNumber(value: number | null, digits = 3): string {
  if (value === null) return NONE;
  const size = Math.abs(value);
  if (size !== 0 && (size < 0.01 || size >= 1e6)) {
    return value.toExponential(digits - 1).replace('e+', 'e');
  }
  return String(size >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits)));
}

/** A whole number of any size: in full up to `longest` digits, then cut short with an exponent. */
export function formatDigits(
  digits: string,
  { longest, decimals }: { readonly longest: number; readonly decimals: number },
): string {
  if (digits.length <= longest) return digits;
  return `${digits[0]}.${digits.slice(1, 1 + decimals)}e${digits.length - 1}`;
}

export function counted(number: number, thing: string): string {
  return `${number} ${thing}${number === 1 ? '' : 's'}`;
}
