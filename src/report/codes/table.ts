// Codes' properties side by side.
import type { CodeProperties } from '../../study/codes/properties.js';
import { STYLE_WIDTHS } from '../chart-options.js';
import { NONE, tableOf, type Table } from '../columns.js';
import { toCsv } from '../csv.js';
import { texTable } from '../print/tex-table.js';
import { textTable } from '../text-table.js';
import { shareOfBound, shortSize } from './text.js';

export type TableFormat = 'text' | 'markdown' | 'latex' | 'csv';

function lengthText({ polarizations, wavelengths, slots, bins, modes }: CodeProperties): string {
  if (slots === null) return bins === undefined ? `${modes} modes` : `${bins} bins`;
  const sides = [polarizations ?? 1, wavelengths ?? 1].filter((count) => count > 1);
  return [...sides, slots].join(' × ');
}

function correlationText(value: number | null, { isMeasured }: CodeProperties): string {
  return value === null ? NONE : `${isMeasured || value === 0 ? '' : '≤ '}${value}`;
}

/** Without the columns that apply to none of the codes. */
function propertyTable(codes: readonly CodeProperties[]): Table {
  return tableOf(codes, [
    ['Code', ({ label }) => label],
    ['Size', ({ size }) => shortSize(size)],
    ['Length', lengthText],
    ['Weight', ({ weight, weights }) => weights?.join(', ') ?? String(weight ?? NONE)],
    ['Auto-correlation', (code) => correlationText(code.autocorrelation, code)],
    ['Cross-correlation', (code) => correlationText(code.crossCorrelation, code)],
    ['In phase', ({ maxInPhaseCorrelation }) => String(maxInPhaseCorrelation ?? NONE)],
    ['Bound', ({ bound, boundName }) => (bound ? `${shortSize(bound)} (${boundName})` : NONE)],
    ['Size / bound', shareOfBound],
  ]);
}

function markdown({ header, rows }: Table): string {
  const line = (cells: readonly string[]): string => `| ${cells.join(' | ')} |`;
  const escaped = (cell: string): string => cell.replace(/[\\|*_`<[$]/g, '\\$&');
  return [header, header.map(() => '---'), ...rows.map((row) => row.map(escaped))]
    .map(line)
    .join('\n');
}

function csv(codes: readonly CodeProperties[]): string {
  return toCsv(
    codes.map((code) => ({
      code: code.label,
      size: code.size,
      polarizations: code.polarizations,
      wavelengths: code.wavelengths,
      slots: code.slots,
      bins: code.bins,
      modes: code.modes,
      weight: code.weights?.join(' ') ?? code.weight,
      autocorrelation: code.autocorrelation,
      crossCorrelation: code.crossCorrelation,
      inPhaseCorrelation: code.maxInPhaseCorrelation,
      measured: code.isMeasured,
      bound: code.bound,
      boundName: code.boundName,
      shareOfBound: code.ratio,
    })),
  );
}

/** `width` is the terminal's, for plain text. */
export function codeTable(
  codes: readonly CodeProperties[],
  format: TableFormat = 'text',
  width = Infinity,
): string {
  const table = propertyTable(codes);
  const writers = {
    text: () => textTable(table.header, table.rows, width),
    markdown: () => markdown(table),
    latex: () => texTable([{ name: '', table }], STYLE_WIDTHS['ieee-wide']),
    csv: () => csv(codes),
  };
  return writers[format]().trimEnd();
}
