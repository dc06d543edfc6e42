import { QUANTITIES } from '../../scenario/keys/quantities.js';
import { powerOfTen } from '../charts/text.js';
import {
  columnWidths,
  footnotesOf,
  narrowed,
  squeezedWidths,
  withColumns,
  wrapped,
  type Table,
} from '../columns.js';
import { distinct } from '../sweep/entries.js';
import { tex } from './tex-text.js';

/** In points: the room that a character takes at 8 pt, in figures with their exponents. */
const CHARACTER = 4.4;
/** What a column of a page holds, with a caption. */
const MOST_LINES = 56;
/** These head their rows, or are of no use to a paper's reader even where there is room. */
const NO_COLUMN = ['code', 'stopped by', 'sampling', 'trials'];

const APART = '\\par\\medskip\n';

export interface Run {
  /** Empty where it is the only one. */
  readonly name: string;
  readonly table: Table;
}

/** 1.84e-8 as 1.84×10⁻⁸. */
function typeset(cell: string): string {
  return cell
    .replace(
      /(?<=^|[ (])(-?[\d.]+)e\+?(-?\d+)\b/g,
      (_, digits: string, exponent: string) => `${digits}×${powerOfTen(Number(exponent))}`,
    )
    .replace(/(?<=^|[ (])-(?=\d)/g, '−');
}

/** A key such as `powerDbm` as a reader knows it: "power (dBm)". */
function titleOf(title: string): string {
  const [, key, shownIn] = /^(.*?)(?: \((.*)\))?$/.exec(title)!;
  if (!/[A-Z.]/.test(key) || !Object.hasOwn(QUANTITIES, key)) return title;
  const { name, symbol = '', unit: own } = QUANTITIES[key];
  const unit = shownIn ?? own;
  return (/^[a-z]+$/.test(symbol) ? symbol : name) + (unit ? ` (${unit})` : '');
}

/** The table less the columns that a paper does not want, and the words that head each row. */
function contentsOf({ name, table: all }: Run): { whole: Table; headings: string[] } {
  const wanted = [...all.header.keys()].filter((at) => !NO_COLUMN.includes(all.header[at]));
  const { header, rows } = withColumns(all, wanted);
  const codes = all.rows.map((row) => row[all.header.indexOf('code')]);
  return {
    whole: { ...all, header: header.map(titleOf), rows: rows.map((row) => row.map(typeset)) },
    headings: codes.map((code) => (name ? `${name}: ${code}` : code)),
  };
}

/** One tabular for each column of a page that the rows fill. Each code heads its rows. */
function sourceOf(run: Run, room: number): string {
  const { whole, headings } = contentsOf(run);
  const { table, dropped } = narrowed(whole, room);
  const [natural, widths] = [columnWidths(table), squeezedWidths(table, room)];
  const wraps = widths.map((width, at) => width < natural[at]);
  const line = (row: readonly string[]): string =>
    `${row.map((text, at) => (wraps[at] ? '\\raggedright ' : '') + tex(text)).join(' & ')} \\tabularnewline`;
  const headingLines = (heading: string): string[] =>
    wrapped(heading, room).map(
      (text) => `\\multicolumn{${widths.length}}{@{}l}{\\itshape ${tex(text)}} \\tabularnewline`,
    );

  const isOneCode = run.name === '' && distinct(headings).length === 1;
  const parts: string[][] = [];
  let used = MOST_LINES;
  table.rows.forEach((row, index) => {
    const starts = used >= MOST_LINES;
    if (starts) [parts[parts.length], used] = [[], 0];
    const isNew = !isOneCode && (starts || headings[index] !== headings[index - 1]);
    const above = isNew
      ? [...(starts ? [] : ['\\addlinespace']), ...headingLines(headings[index])]
      : [];
    parts[parts.length - 1].push(...above, line(row));
    used += above.length + Math.max(...row.map((text, at) => wrapped(text, widths[at]).length));
  });

  const columns = widths.map((width, at) =>
    wraps[at] ? `p{${Math.ceil(CHARACTER * width)}pt}` : 'l',
  );
  const titles = line(
    table.header.map((title) => title.replace(/^[a-z]/, (first) => first.toUpperCase())),
  );
  const tabulars = parts.map((lines) =>
    [
      `\\begin{tabular}{@{}${columns.join('')}@{}}`,
      '\\toprule',
      titles,
      '\\midrule',
      ...lines,
      '\\bottomrule',
      '\\end{tabular}',
    ].join('\n'),
  );
  const omitted =
    dropped.length > 0 ? `% Left out for want of room: ${tex(dropped.join(', '))}.\n` : '';
  return omitted + [...tabulars, ...footnotesOf(table).map(tex)].join(APART);
}

/** Each run's table, set with booktabs to this width in pixels. */
export function texTable(runs: readonly Run[], pixels: number): string {
  const room = Math.floor((0.75 * pixels) / CHARACTER);
  return `% Made by ocdma-sim. It needs \\usepackage{booktabs}. In a table: \\input{table}
{\\fontsize{8}{10}\\selectfont\\setlength{\\tabcolsep}{3pt}\\centering
${runs.map((run) => sourceOf(run, room)).join(APART)}\\par}
`;
}
