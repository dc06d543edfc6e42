import type { TopLevelSpec } from 'vega-lite';
import type { PageChart } from '../page-chart.js';
import type { Charts } from '../workers/charts.worker.js';
import { WorkerHandle } from '../workers/handle.js';

const PNG_SCALE = 2;
const KEPT_MS = 60_000;

export const chartWorker = new WorkerHandle<Charts>('charts');

export function svgOf(spec: TopLevelSpec): Promise<string> {
  return chartWorker.call((charts) => charts.svgOf(spec));
}

export function download(name: string, contents: string | Blob): void {
  const href = URL.createObjectURL(
    typeof contents === 'string'
      ? new Blob([contents], { type: 'application/octet-stream' })
      : contents,
  );
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEPT_MS);
}

async function pngOf(svg: string): Promise<Blob> {
  const image = Object.assign(new Image(), {
    src: `data:image/svg+xml,${encodeURIComponent(svg)}`,
  });
  await image.decode();
  const canvas = new OffscreenCanvas(PNG_SCALE * image.width, PNG_SCALE * image.height);
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

/** The chart as the command draws it: on white, with its words and its legend. */
export async function downloadChart(
  { name, spec }: PageChart,
  format: 'svg' | 'png',
): Promise<void> {
  const svg = await svgOf(spec);
  download(`${name}.${format}`, format === 'svg' ? svg : await pngOf(svg));
}
