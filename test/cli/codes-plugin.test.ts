import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { ocdma } from '../support/cli.js';

const plugin = ['--plugin', resolve('examples/canceller.js'), '--json'];
const answer = (...words) => JSON.parse(ocdma(['codes', ...words, ...plugin]).stdout);

test("a plug-in's family is described, built and tabled", () => {
  // It has p(p − 1) words of weight p, in p² slots.
  const family = ['spare-prime', '--weight', '5'];
  expect(answer('info', ...family)).toMatchObject({ size: '20', weight: 5, slots: 25 });
  expect(answer('build', ...family).codewords).toHaveLength(20);
  expect(answer('table', resolve('examples/canceller.yaml'))).toMatchObject([
    { size: '42', weight: 7, slots: 49 },
  ]);
});
