import { readFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { fontFiles, sizeOf } from '../charts/render.js';
import { SOLID } from '../charts/theme.js';

const POINTS_PER_PIXEL = 72 / 96;
/** With no date of its own, one chart always gives the same bytes. */
const NO_DATE = new Date(0);

/** A vector PDF with its font embedded, at least `leastWidth` pixels wide. */
export async function renderPdf(svg: string, leastWidth: number): Promise<Uint8Array> {
  const [{ default: Document }, { default: drawSvg }] = await Promise.all([
    import('pdfkit'),
    import('svg-to-pdfkit'),
  ]);
  const drawn = sizeOf(svg);
  const [width, height] = [drawn.width, drawn.height].map((side) => side * POINTS_PER_PIXEL);
  const pageWidth = Math.max(width, leastWidth * POINTS_PER_PIXEL);
  const info = { Creator: 'ocdma-sim', CreationDate: NO_DATE };
  // An empty name keeps out the default font, which PDF readers must supply and publishers refuse.
  const document = new Document({ size: [pageWidth, height], margin: 0, font: '', info });
  document.registerFont('text', readFileSync(fontFiles()[0]));
  // PDF has no dash pattern with gaps of 0, which is how a chart says that a line is solid.
  const drawing = svg.replaceAll(` stroke-dasharray="${SOLID.join()}"`, '');
  drawSvg(document, drawing, (pageWidth - width) / 2, 0, {
    width,
    height,
    fontCallback: () => 'text',
  });
  document.end();
  return buffer(document);
}
