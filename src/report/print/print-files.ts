// What `--style` writes for a paper.
import type { Result } from '../../run/result.js';
import type { Drawing, Figure } from '../charts/figure.js';
import { chartFiles, renderSvg, sizeOf } from '../charts/render.js';
import type { Chart } from '../charts/theme.js';
import type { Sheet } from '../charts/view.js';
import { partialWarning } from '../figures.js';
import type { Files } from '../files.js';
import { pointsTable } from '../points-table.js';
import { solutionsTable, solutionsTitle } from '../solve/table.js';
import { distinct, entriesOf, offAxes, runNames, sharedSettings } from '../sweep/entries.js';
import { methodsParagraph } from './methods-paragraph.js';
import { onSheet } from './on-sheet.js';
import { renderPdf } from './pdf.js';
import { pgfCurves } from './pgf-curves.js';
import { pgfMap } from './pgf-map.js';
import { pgfTimeline } from './pgf-timeline.js';
import { texTable } from './tex-table.js';
import { tex } from './tex-text.js';

/** 600 dots to the inch. */
const PNG_SCALE = 600 / 96;
const USUAL_MARGINS = 60;
/** In pixels: how much narrower than its sheet a chart may be left. */
const SLACK = 4;
const MOST_FITTINGS = 3;
const MOST_OVERHANG = 1.1;

const isFigure = (chart: Chart): chart is Figure => 'plot' in chart;

/** Labels take room that is known only once they are drawn, so the chart is measured and drawn again. */
async function fitted(
  chart: Chart,
  width: number,
): Promise<{ printed: Drawing; sheet: Sheet; svg: string }> {
  let sheet = { width, margins: USUAL_MARGINS };
  for (let round = 1; ; round++) {
    const printed = isFigure(chart) ? chart.redraw({ sheet }) : onSheet(chart, sheet);
    const svg = await renderSvg(printed.spec);
    const excess = sizeOf(svg).width - width;
    if ((excess <= 0 && (excess >= -SLACK || round > 1)) || round === MOST_FITTINGS)
      return { printed, sheet, svg };
    sheet = { width, margins: Math.min(width / 2, sheet.margins + excess + 1) };
  }
}

/** A picture that is more than curves or cells comes in as its PDF. */
function texOf(chart: Chart, sheet: Sheet): string {
  if (!isFigure(chart))
    return `% Made by ocdma-sim. It needs \\usepackage{graphicx}.\n\\includegraphics[width=\\linewidth]{${chart.name}.pdf}%\n`;
  const { name, plot } = chart;
  if (plot.type === 'curves') return pgfCurves(name, plot, sheet);
  return plot.type === 'map' ? pgfMap(name, plot, sheet) : pgfTimeline(name, plot, sheet);
}

/** A chart's list of its settings is the one paragraph that is no sentence. */
function captionOf(title: string, paragraphs: readonly (string | null)[]): string {
  const sentences = paragraphs.flatMap((text) =>
    !text ? [] : text.endsWith('.') ? text : `Settings: ${text}.`,
  );
  return [`${title}.`, ...sentences].join(' ');
}

function textFiles(name: string, text: string): Files {
  return { [`${name}.txt`]: `${text}\n`, [`${name}.tex`]: `${tex(text)}%\n` };
}

/** The chart for a column this many pixels wide, in every format, and its caption. */
export async function printedChartFiles(
  chart: Chart,
  width: number,
  onNotice?: (message: string) => void,
): Promise<Files> {
  const { printed, sheet, svg } = await fitted(chart, width);
  const { name, title, caption } = printed;
  if (sizeOf(svg).width > MOST_OVERHANG * width)
    onNotice?.(
      `Warning: ${name} is wider than the column, so its type will print small. Draw less.`,
    );
  return {
    ...(await chartFiles(printed, { svg, pngScale: PNG_SCALE })),
    [`${name}.pdf`]: await renderPdf(svg, width),
    [`${name}.tex`]: texOf(printed, sheet),
    ...textFiles(`${name}-caption`, captionOf(title, caption)),
  };
}

/** The table of points, or of solutions, with its caption, and the methods paragraph. */
export function printedTextFiles(results: readonly Result[], width: number): Files {
  const names = runNames(results);
  const entries = entriesOf(results);
  const paragraphs = results.map(
    (result, index) => (results.length > 1 ? `${names[index]}: ` : '') + methodsParagraph(result),
  );
  const methods = {
    'methods.txt': `${paragraphs.join('\n\n')}\n`,
    'methods.tex': `${paragraphs.map(tex).join('\n\n')}\n`,
  };
  if (entries.length === 0) return methods;
  const runs = results
    .map((result, index) => ({
      name: results.length > 1 ? names[index] : '',
      table: result.solutions ? solutionsTable(result) : pointsTable(result.points),
    }))
    .filter(({ table }) => table.rows.length > 0);
  const titles = results.map((result) =>
    result.solutions ? `Values of ${solutionsTitle(result)}` : 'Results at each point',
  );
  const caption = captionOf(distinct(titles).join('. '), [
    sharedSettings(entries.map((entry) => offAxes(entry, []))),
    runs.some(({ table }) => table.rows.flat().some((cell) => cell.startsWith('< ')))
      ? 'A rate after < is an upper limit.'
      : null,
    partialWarning(results),
  ]);
  return { ...methods, 'table.tex': texTable(runs, width), ...textFiles('table-caption', caption) };
}
