import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readText } from '../../../src/host/read-files.js';
import { LIMITS } from '../../../src/limits.js';
import { scratchFolder } from '../../support/cli.js';

const TEXT = 'name: café λ\n\nusers: 4\n';

function saved(bytes) {
  const path = join(scratchFolder(), 'mes données.txt');
  writeFileSync(path, bytes);
  return path;
}

test.each([
  ['a byte-order mark', Buffer.from(`\uFEFF${TEXT}`)],
  ['CRLF', TEXT.replaceAll('\n', '\r\n')],
  ['CR', TEXT.replaceAll('\n', '\r')],
  ['UTF-16', Buffer.from(`\uFEFF${TEXT}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\uFEFF${TEXT}`, 'utf16le').swap16()],
  ['unmarked UTF-16', Buffer.from(TEXT, 'utf16le')],
])('a file with %s gives the plain text', (_, bytes) => {
  expect(readText(saved(bytes))).toBe(TEXT);
});

test.each([
  ['PK\x03\x04\x14\0', /xlsx.*Save As > CSV UTF-8/],
  ['MATLAB 5.0 MAT-file, Platform: GLNXA64\0', /\.mat file.*writematrix/],
  ['\x93NUMPY\x01\0', /\.npy file.*np\.load/],
])('a file that opens with %j is named, with the way to export it', (opening, message) => {
  expect(() => readText(saved(Buffer.from(opening, 'latin1')))).toThrow(message);
});

test('what cannot be read is refused, with the file and the cause', () => {
  const folder = scratchFolder();
  expect(() => readText(folder)).toThrow(`${folder}: this is a folder`);
  expect(() => readText(join(folder, 'absent'))).toThrow('absent: there is no such file');
  expect(() => readText(saved(Buffer.from('a\ncafé', 'latin1')))).toThrow(/txt:2: .*UTF-8/);
  expect(() => readText(saved('\x7fELF\0\0'))).toThrow('not UTF-8 or UTF-16 text');
  const large = saved('');
  truncateSync(large, LIMITS.fileBytes + 1);
  expect(() => readText(large)).toThrow('over the limit of 64 MB');
});
