import { createRequire } from 'node:module';
import { setImmediate } from 'node:timers/promises';
import type { TopLevelSpec } from 'vega-lite';
import { encodePng } from './png.js';
import { textWidth } from './text.js';
import { FONT, type Chart } from './theme.js';

const PNG_SCALE = 2;
const NO_RESVG = 'the package @resvg/resvg-js has no binary installed for this machine';

interface TextItem {
  readonly fontSize?: number;
  readonly fontWeight?: string | number;
  readonly limit?: number;
}

function measure({ fontSize = 11, fontWeight, limit }: TextItem, text: unknown): number {
  const width = textWidth(String(text ?? ''), fontSize) * (fontWeight === 'bold' ? 1.13 : 1);
  return limit ? Math.min(width, limit) : width;
}

/** These are slow to load, so only a command that draws pays for them. */
const loadVega = (): Promise<[typeof import('vega'), typeof import('vega-lite')]> =>
  Promise.all([import('vega'), import('vega-lite')]);

let resvg: Promise<typeof import('@resvg/resvg-js') | null> | undefined;

/** null where npm has no binary of it for this machine, or was told to omit optional packages. */
function loadResvg(): NonNullable<typeof resvg> {
  return (resvg ??= import('@resvg/resvg-js').catch(() => {
    process.emitWarning(`no PNG is written, since ${NO_RESVG}. Each chart is still an SVG.`);
    return null;
  }));
}

/**
 * Starts to load Vega. A failure shows when something is drawn. resvg waits: it asks Node.js for a
 * report to learn the C library, and that has to stop every busy worker.
 */
export function preloadCharts(): void {
  loadVega().catch(() => {});
}

let lastSvg: Promise<unknown> = Promise.resolve();

/** Charts are laid out one at a time, so that other threads can make one's PNG during the next. */
export function renderSvg(spec: TopLevelSpec): Promise<string> {
  const svg = lastSvg.then(() => layOut(spec));
  lastSvg = Promise.allSettled([svg]).then(() => setImmediate());
  return svg;
}

async function layOut(spec: TopLevelSpec): Promise<string> {
  const [vega, { compile }] = await loadVega();
  // Without a canvas, Vega guesses at widths a third too large, which leaves ragged margins.
  (vega as unknown as { textMetrics: { width: typeof measure } }).textMetrics.width = measure;
  const view = new vega.View(vega.parse(compile(spec).spec), { renderer: 'none' });
  try {
    return await view.toSVG();
  } finally {
    view.finalize();
  }
}

/** In pixels. */
export function sizeOf(svg: string): { width: number; height: number } {
  const [, width, height] = /viewBox="0 0 (\S+) (\S+)"/.exec(svg) ?? [];
  return { width: Number(width), height: Number(height) };
}

/** The regular face, then the bold. */
export function fontFiles(): string[] {
  const require = createRequire(import.meta.url);
  return ['DejaVuSans', 'DejaVuSans-Bold'].map((name) =>
    require.resolve(`dejavu-fonts-ttf/ttf/${name}.ttf`),
  );
}

export async function renderPng(svg: string, scale = PNG_SCALE): Promise<Uint8Array> {
  const { renderAsync } = (await loadResvg()) ?? {};
  if (!renderAsync) throw new Error('cannot draw a PNG here. End the name in .svg instead.');
  const font = { fontFiles: fontFiles(), loadSystemFonts: false, defaultFontFamily: FONT };
  // resvg's pixels are multiplied by their alpha, which changes nothing where all are opaque.
  const options = { font, background: 'white', fitTo: { mode: 'zoom', value: scale } } as const;
  const { width, height, pixels } = await renderAsync(svg, options);
  return encodePng(width, height, pixels, 96 * scale);
}

/** The chart as NAME.svg, NAME.vl.json and, where it can be drawn, NAME.png. */
export async function chartFiles(
  { name, spec }: Chart,
  drawn?: { svg: string; pngScale: number },
): Promise<Record<string, string | Uint8Array>> {
  const svg = drawn?.svg ?? (await renderSvg(spec));
  return {
    [`${name}.svg`]: svg,
    ...((await loadResvg()) && { [`${name}.png`]: await renderPng(svg, drawn?.pngScale) }),
    [`${name}.vl.json`]: JSON.stringify(spec),
  };
}
