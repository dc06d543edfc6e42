import { expect, test } from 'vitest';
import { estimateOf, simulate } from '../../support/sampling.js';
import { SPECTRAL_CASES } from '../../support/spectral.js';
import { expectWithinStandardErrors } from '../../support/statistics.js';

const tilted = (link) => estimateOf(simulate(link, 3000, 'importance'));

test.each(SPECTRAL_CASES)("tilting meets the independent program's rate for $name", (entry) => {
  const { estimate, standardError } = tilted(entry.link);
  expectWithinStandardErrors(estimate, entry.synchronous, standardError);
  expect(standardError).toBeLessThan(0.1 * estimate);
});

test("tilting meets the independent program's rate for asynchronous users", () => {
  const { link, asynchronous } = SPECTRAL_CASES.find((entry) => entry.asynchronous);
  const { estimate, standardError } = tilted({ ...link, offsets: 'asynchronous' });
  const both = Math.hypot(standardError, asynchronous.standardError);
  expectWithinStandardErrors(estimate, asynchronous.ber, both);
});
