import { stringify } from 'yaml';
import type { Result } from '../../run/result.js';
import { BUDGET_FILE, budgetCsv, budgetTable } from '../budget.js';
import type { Figure, SeriesStyle } from '../charts/figure.js';
import { LEGEND_LINE, legendPath, SYMBOL_RADIUS } from '../charts/symbols.js';
import { footnotesOf, type Table } from '../columns.js';
import { partialWarning } from '../figures.js';
import { noteLines, pointsTable, skippedLines } from '../points-table.js';
import { methodsParagraph } from '../print/methods-paragraph.js';
import { resultsCsv } from '../results-csv.js';
import {
  solutionNotes,
  SOLUTIONS_FILE,
  solutionsCsv,
  solutionsTable,
  solutionsTitle,
} from '../solve/table.js';
import { CARRIED_FILE, carriedCsv, carriedTable, type Carried } from '../sweep/capacity.js';
import { runNames } from '../sweep/entries.js';
import { formatNumber } from '../text-table.js';
import { libraryScripts, STYLE } from './assets.js';
import { startPage } from './browser.js';
import { startDownloads } from './downloads.js';
import { markup, Markup, scriptJson } from './html.js';
import { rescalingsOf } from './rescaling.js';

const MOST_ROWS = 2000;
const MOST_REMARKS = 100;
/** The page loads nothing, and this makes sure. Vega compiles its expressions, hence the eval. */
const POLICY =
  "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval'; style-src 'unsafe-inline'; img-src data:";

/** One HTML file with everything in it, so that it works offline and can be sent by mail. */
export function reportPage(
  results: readonly Result[],
  [main, ...others]: readonly Figure[],
  carried: readonly Carried[] = [],
): string {
  const names = runNames(results);
  const title = names.join(' · ');
  const warning = partialWarning(results);
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<link rel="icon" href="data:,">
<title>${title}</title>
<style>${STYLE}</style>
</head>
<body>
<h1>${title}</h1>
${warning !== null && markup`<p class="warning">${warning}</p>`}
<noscript><p class="warning">The charts need JavaScript. Each is also an SVG file beside this page.</p></noscript>
${figureSection(main)}
${results.map(solutionsSection)}
${carriedSection(carried)}
<p class="quiet hint">Point at a mark for its figures. Click a series to hide it. Ctrl or Shift with the wheel
zooms, dragging pans, and a double click goes back.</p>
${others.map(figureSection)}
${results.map((result, index) => runSection(result, results.length > 1 ? `: ${names[index]}` : ''))}
${libraryScripts()}
<script>(${new Markup(startPage.toString())})(vegaEmbed, (${new Markup(startDownloads.toString())})());</script>
</body>
</html>
`.source;
}

function legendSample(style: SeriesStyle): Markup {
  const [width, height] = [LEGEND_LINE, 12];
  return markup`<svg aria-hidden="true"
width="${width}" height="${height}" viewBox="${-width / 2} ${-height / 2} ${width} ${height}"><path
d="${legendPath(style)}" fill="${style.colour}" transform="scale(${SYMBOL_RADIUS})"/></svg>`;
}

function legendButton(style: SeriesStyle): Markup {
  return markup`<button type="button" aria-pressed="true" data-series="${style.name}">${legendSample(style)}${style.name}</button>`;
}

/** A line that is no series, and so cannot be hidden. */
function legendKey(style: SeriesStyle): Markup {
  return markup`<span>${legendSample(style)}${style.name}</span>`;
}

function figureSection(figure: Figure): Markup {
  const { name, title, caption, series, keys, spec } = figure;
  const downloads = ['svg', 'png'].map(
    (format) =>
      markup`<button type="button" data-format="${format}">Download ${name}.${format}</button>`,
  );
  return markup`<figure id="${name}">
<figcaption><h2>${title}</h2>${caption.map((text) => markup`<p class="quiet">${text}</p>`)}</figcaption>
<div class="legend">${series.map(legendButton)}${keys.map(legendKey)}</div>
<div class="plot"></div>
<p class="downloads">${downloads}</p>
<script type="application/json">${scriptJson({ spec, rescalings: rescalingsOf(figure) })}</script>
</figure>
`;
}

/** The table, and a button that saves it whole as this file. */
function tableOf(table: Table, file: string, csv: string): Markup {
  const { header, rows } = table;
  const body = rows
    .slice(0, MOST_ROWS)
    .map((row) => markup`<tr>${row.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`);
  return markup`<div class="scroll" tabindex="0"><table>
<thead><tr>${header.map((cell) => markup`<th scope="col">${cell}</th>`)}</tr></thead>
<tbody>${body}</tbody>
</table></div>
${footnotesOf(table).map((note) => markup`<p class="quiet">${note}</p>`)}
${rows.length > MOST_ROWS && markup`<p class="quiet">The first ${MOST_ROWS} of ${rows.length} rows. results.csv has every point.</p>`}
<p class="downloads"><button type="button" data-file="${file}">Download ${file}</button><script type="application/json">${scriptJson(csv)}</script></p>`;
}

function remarkList(remarks: readonly string[]): Markup | false {
  const items = remarks.slice(0, MOST_REMARKS).map((remark) => markup`<li>${remark}</li>`);
  const more = remarks.length - items.length;
  if (more > 0) items.push(markup`<li>And ${more} more, in result.json.</li>`);
  return items.length > 0 && markup`<ul class="quiet">${items}</ul>`;
}

function solutionsSection(result: Result): Markup | null {
  if (!result.solutions?.length) return null;
  return markup`<section class="solutions"><h2>${solutionsTitle(result)}</h2>
${tableOf(solutionsTable(result), SOLUTIONS_FILE, solutionsCsv(result))}
${remarkList(solutionNotes(result))}
</section>`;
}

function carriedSection(carried: readonly Carried[]): Markup | null {
  if (carried.length === 0) return null;
  return markup`<section id="users-carried"><h2>Users carried</h2>
<p class="quiet">The most users before the bit error rate, after any decoding, passes each target, by exact theory where there is one and
by simulation elsewhere. – means that no point is known to meet it. Curves that meet none are left out.</p>
${tableOf(carriedTable(carried), CARRIED_FILE, carriedCsv(carried))}</section>`;
}

function budgetSection(result: Result, suffix: string): Markup | null {
  const csv = budgetCsv(result);
  if (csv === null) return null;
  return markup`<section class="points budget"><h2>Link budget${suffix}</h2>
${tableOf(budgetTable(result), BUDGET_FILE, csv)}</section>`;
}

function runSection(result: Result, suffix: string): Markup {
  const { points, skipped, scenario, version, run } = result;
  return markup`<section class="points"><h2>Points${suffix}</h2>
${points.length > 0 ? tableOf(pointsTable(points), 'results.csv', resultsCsv(result)) : markup`<p>No point has a result yet.</p>`}
${remarkList([...noteLines(points), ...skippedLines(skipped)])}
</section>
${budgetSection(result, suffix)}
<section class="methods"><h2>Methods${suffix}</h2><p>${methodsParagraph(result)}</p></section>
<section class="scenario"><h2>Scenario${suffix}</h2>
<p class="quiet">Made by ocdma-sim ${version} with seed ${JSON.stringify(scenario.seed ?? null)}, started at ${run.startedAt},
in ${formatNumber(run.seconds)} s. Running this scenario${scenario.plugins?.length ? ' with the same plug-ins' : ''} gives the same points again.</p>
<pre tabindex="0">${scenarioText(scenario)}</pre>
</section>
`;
}

/** A key to a line, and a code to a line, as people write scenarios. */
function scenarioText({ codes, ...rest }: Result['scenario']): string {
  const inline = (value: unknown): string =>
    stringify([value], { collectionStyle: 'flow', lineWidth: 0, aliasDuplicateObjects: false })
      .trim()
      .slice(1, -1)
      .trim();
  const lines = Object.entries(rest).map(([key, value]) => `${key}: ${inline(value)}`);
  return [...lines, 'codes:', ...codes.map((code) => `  - ${inline(code)}`)].join('\n');
}
