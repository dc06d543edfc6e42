/** Columns padded to line up, under a ruled header. */
export function textTable(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const widths = header.map((title, column) =>
    rows.reduce((width, row) => Math.max(width, row[column].length), title.length),
  );
  return [header, widths.map((width) => '─'.repeat(width)), ...rows]
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column]))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

/** A number to `digits` significant figures, with an exponent where it is very small or large. */
export function formatNumber(value: number | null, digits = 3): string {
  if (value === null) return '–';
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
