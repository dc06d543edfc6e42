import { expect, test } from 'vitest';
import { decodedField } from '../../../src/channel/phase/field.js';
import { PairClasses } from '../../../src/channel/phase/pairs.js';
import { powerAt } from '../../../src/channel/phase/spectrum.js';
import { range } from '../../../src/math/sequences.js';
import { phaseLink } from '../../support/phase.js';

test.each([
  ['cubic', 13, 'asynchronous', 12],
  ['walsh', 8, 'synchronous', 7],
  ['random-phase', 4, 'asynchronous', 12],
  ['walsh', 4, { fixed: [0, 0, 0.5, 0.5] }, 5],
])(
  'pairs of %s, K=%d, %j share a class only with their equals',
  (family, modes, offsets, count) => {
    const link = phaseLink(family, modes, modes, { offsets });
    const { sequences } = link.code;
    const classes = new PairClasses(link);
    expect(classes.count).toBe(count);
    for (const user of range(modes)) {
      for (const other of range(modes).filter((other) => other !== user)) {
        const fixed = typeof offsets === 'string' ? 0 : offsets.fixed[other] - offsets.fixed[user];
        const { real, imaginary } = decodedField(sequences[user], sequences[other], fixed + 0.3);
        const shared = classes.spectrum(classes.classOf(user, other));
        expect(powerAt(shared, 0.3)).toBeCloseTo(real ** 2 + imaginary ** 2, 9);
      }
    }
  },
);

test('sorting stops at its limit', () => {
  const classes = new PairClasses(phaseLink('random-phase', 4, 4), 5);
  expect([classes.complete, classes.count, classes.classOf(3, 2)]).toEqual([false, 5, -1]);
});
