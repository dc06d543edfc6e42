import { Resvg } from '@resvg/resvg-js';
import { expect, test } from 'vitest';
import { encodePng } from '../../../src/report/charts/png.js';

test('another decoder reads back each pixel', async () => {
  const [width, height] = [7, 5];
  const pixels = Buffer.from(
    Array.from({ length: 4 * width * height }, (_, at) => (at % 4 === 3 ? 255 : (37 * at) % 256)),
  );
  const png = (await encodePng(width, height, pixels)).toString('base64');
  const size = `width="${width}" height="${height}"`;
  const image = `<image ${size} image-rendering="optimizeSpeed" href="data:image/png;base64,${png}"/>`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" ${size}>${image}</svg>`;
  expect(new Resvg(svg, { font: { loadSystemFonts: false } }).render().pixels).toEqual(pixels);
});

test('600 dots to the inch are recorded as 23,622 to the metre', async () => {
  const png = await encodePng(1, 1, Buffer.alloc(4), 600);
  const at = png.indexOf('pHYs') + 4;
  expect(at).toBeLessThan(png.indexOf('IDAT'));
  expect([png.readUInt32BE(at), png.readUInt32BE(at + 4), png[at + 8]]).toEqual([23622, 23622, 1]);
});
