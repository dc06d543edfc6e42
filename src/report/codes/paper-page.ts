import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { PaperClaim } from '../../study/codes/paper-tables.js';
import { VERSION } from '../../version.js';
import { writeChart, type DrawOptions } from '../chart-files.js';
import { renderSvg } from '../charts/render.js';
import { toCsv } from '../csv.js';
import { STYLE } from '../page/assets.js';
import { markup, type Markup } from '../page/html.js';
import { paperSections, type PaperSection } from './paper.js';

const TITLE = 'Large Families of Optimal Two-Dimensional Optical Orthogonal Codes';
export const PAPER_PAGE = 'paper.html';

export interface ReproducedClaim extends PaperClaim {
  readonly section: string;
  /** `differs` is a difference that no erratum explains. */
  readonly verdict: 'agrees' | 'erratum' | 'differs';
}

function verdictOn({ agrees, erratum }: PaperClaim): ReproducedClaim['verdict'] {
  return agrees ? 'agrees' : erratum ? 'erratum' : 'differs';
}

function claimRow({ subject, stated, found, agrees, erratum }: PaperClaim): Markup {
  const verdict = agrees ? 'Agrees' : erratum ? `Erratum. ${erratum}` : 'Differs';
  return markup`<tr class="${agrees ? '' : 'warning'}">${[subject, stated, found, verdict].map((cell) => markup`<td>${cell}</td>`)}</tr>\n`;
}

async function sectionMarkup({ title, claims, chart, notes = [] }: PaperSection): Promise<Markup> {
  const picture = chart
    ? `data:image/svg+xml,${encodeURIComponent(await renderSvg(chart.spec))}`
    : null;
  return markup`<h2>${title}</h2>
<table><tr><th>Case</th><th>The paper</th><th>Found here</th><th>Verdict</th></tr>
${claims.map(claimRow)}</table>
${notes.map((note) => markup`<p class="${note.startsWith('Erratum') ? 'warning' : 'quiet'}">${note}</p>`)}
${picture !== null && markup`<img alt="${title}" src="${picture}">`}\n`;
}

async function page(sections: readonly PaperSection[]): Promise<string> {
  return markup`<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>${TITLE}, reproduced</title>
<style>${STYLE} img { max-width: 100%; margin-top: 0.8rem; } td, th { white-space: normal; text-align: left; } table { width: 100%; table-layout: fixed; }</style>
<h1>${TITLE}</h1>
<p>The paper of Omrani, Garg, Kumar, Elia and Bhambhani, reproduced by ocdma-sim ${VERSION}.
Each code is built, and measured over every shift. Figures 1 and 4 are diagrams, with nothing to compute.</p>
${await Promise.all(sections.map(sectionMarkup))}</html>
`.source;
}

/** Writes one page of the paper's tables and figures, with each chart's files and the claims as CSV. */
export async function reproducePaper(
  folder: string,
  options: DrawOptions = {},
): Promise<ReproducedClaim[]> {
  const sections = paperSections();
  const claims = sections.flatMap(({ title, claims: own }) =>
    own.map((claim) => ({ section: title, ...claim, verdict: verdictOn(claim) })),
  );
  const charts = sections.flatMap(({ chart }) => chart ?? []);
  await writeChart(folder, charts, options);
  writeFileSync(join(folder, PAPER_PAGE), await page(sections));
  writeFileSync(join(folder, 'claims.csv'), toCsv(claims));
  return claims;
}
