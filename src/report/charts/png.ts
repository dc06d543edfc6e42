// resvg's own encoder takes three times as long as zlib does, and blocks the calling thread.
import { promisify } from 'node:util';
import { crc32, deflate } from 'node:zlib';

const SIGNATURE = Buffer.from('89504e470d0a1a0a', 'hex');
/** Eight bits for each of red, green, blue and alpha; deflated, and not interlaced. */
const FORMAT = [8, 6, 0, 0, 0];
/** The last of zlib's quick levels. */
const LEVEL = 3;

function word(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

function chunk(name: string, ...data: Buffer[]): Buffer {
  const body = Buffer.concat([Buffer.from(name), ...data]);
  return Buffer.concat([word(body.length - name.length), body, word(crc32(body))]);
}

/** Pixels a metre, across and down. The last byte says that the unit is the metre. */
function resolution(dpi: number): Buffer {
  const perMetre = word(Math.round(dpi / 0.0254));
  return chunk('pHYs', perMetre, perMetre, Buffer.from([1]));
}

/** `pixels` holds each row in turn, four bytes to a pixel. `dpi` gives the size at which it opens. */
export async function encodePng(
  width: number,
  height: number,
  pixels: Buffer,
  dpi?: number,
): Promise<Buffer> {
  const stride = 4 * width;
  // A 0 leads each row, and says that it is not filtered.
  const rows = Buffer.alloc((1 + stride) * height);
  for (let row = 0; row < height; row++)
    pixels.copy(rows, row * (1 + stride) + 1, row * stride, (row + 1) * stride);
  // One large piece of output lets zlib finish without waiting on this thread.
  const packed = await promisify(deflate)(rows, { level: LEVEL, chunkSize: 2 ** 20 });
  return Buffer.concat([
    SIGNATURE,
    chunk('IHDR', word(width), word(height), Buffer.from(FORMAT)),
    ...(dpi === undefined ? [] : [resolution(dpi)]),
    chunk('IDAT', packed),
    chunk('IEND'),
  ]);
}
