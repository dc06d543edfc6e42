import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { reproducePaper } from '../../src/report/codes/paper-page.js';
import { scratchFolder } from '../support/cli.js';

test('the paper is reproduced, and differs in just its known errata', async () => {
  const folder = scratchFolder();
  const claims = await reproducePaper(folder);
  expect(claims.filter(({ verdict }) => verdict === 'differs')).toEqual([]);
  expect(claims.filter(({ agrees, erratum }) => agrees && erratum)).toEqual([]);
  const about = (subject) => claims.find((claim) => claim.subject.startsWith(subject));
  expect(about('P2, 7 × 3')).toMatchObject({
    stated: expect.stringMatching(/^98 codewords/),
    found: expect.stringMatching(/^112 codewords/),
  });
  expect(about('CP1, 11 × 5').found).toMatch(/^85 codewords/);
  const peaks = claims.filter(({ subject }) => subject.startsWith('The peak'));
  expect(peaks.map(({ found }) => found)).toEqual(['34.584', '13.494', '17.509']);
  expect(readFileSync(join(folder, 'paper.html'), 'utf8').match(/<img /g)).toHaveLength(5);
});
