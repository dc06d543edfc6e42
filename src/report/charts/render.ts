import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { TopLevelSpec } from 'vega-lite';
import { FONT, type Chart } from './theme.js';

const PNG_SCALE = 2;

export async function renderSvg(spec: TopLevelSpec): Promise<string> {
  // These take most of a second to load, so only a command that draws pays for them.
  const [vega, { compile }] = await Promise.all([import('vega'), import('vega-lite')]);
  const view = new vega.View(vega.parse(compile(spec).spec), { renderer: 'none' });
  try {
    return await view.toSVG();
  } finally {
    view.finalize();
  }
}

export async function renderPng(svg: string): Promise<Uint8Array> {
  const { Resvg } = await import('@resvg/resvg-js');
  const require = createRequire(import.meta.url);
  const fontFiles = ['DejaVuSans', 'DejaVuSans-Bold'].map((name) =>
    require.resolve(`dejavu-fonts-ttf/ttf/${name}.ttf`),
  );
  const font = { fontFiles, loadSystemFonts: false, defaultFontFamily: FONT };
  return new Resvg(svg, { font, fitTo: { mode: 'zoom', value: PNG_SCALE } }).render().asPng();
}

/** The chart as NAME.svg, NAME.png and NAME.vl.json. */
export async function chartFiles({
  name,
  spec,
}: Chart): Promise<Record<string, string | Uint8Array>> {
  const svg = await renderSvg(spec);
  return {
    [`${name}.svg`]: svg,
    [`${name}.png`]: await renderPng(svg),
    [`${name}.vl.json`]: JSON.stringify(spec),
  };
}

/** Writes the chart's files into the folder, and returns their names. */
export async function writeChart(folder: string, chart: Chart): Promise<string[]> {
  const files = await chartFiles(chart);
  mkdirSync(folder, { recursive: true });
  for (const [file, contents] of Object.entries(files)) writeFileSync(join(folder, file), contents);
  return Object.keys(files);
}
