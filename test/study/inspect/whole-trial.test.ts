import { expect, test } from 'vitest';
import { observe } from '../../../src/channel/kinds.js';
import { Random } from '../../../src/math/random.js';
import { seederFor } from '../../../src/montecarlo/splitting/particles.js';
import { Tape } from '../../../src/math/tape.js';
import { wholeTrial } from '../../../src/study/inspect/whole-trial.js';
import { inspectorOf } from '../../support/inspect.js';

const TWO_POLARIZATIONS = [
  { family: 'random', wavelengths: 3, slots: 5, weight: 4, polarizations: 2 },
];

test.each([
  {},
  { offsets: 'chip-synchronous', receiver: 'and', powerSpreadDb: 6, extinctionDb: 8 },
  { offsets: { jitter: 3 }, receiver: 'hard-limiter', beatNoise: true },
  { offsets: { fixed: [0, 30.5, 2.2, 14] }, users: 4, codes: TWO_POLARIZATIONS },
  { codes: TWO_POLARIZATIONS, beatNoise: true, skew: 4.3, threshold: 2 },
  { classes: [{ users: 2, powerDb: 3 }, { weight: 3 }], skew: 0.3 },
  { skew: 200, threshold: 2, beatNoise: true },
  { codes: [{ family: 'cubic', modes: 13 }], users: 4 },
])("a particle's whole trial has its levels in the plain model, with %j", async (settings) => {
  const { link } = (await inspectorOf(settings)).subject;
  const random = new Random('particles');
  for (const particle of [0, 1].flatMap((bit) => seederFor(link)(bit, 15, random))) {
    const { trial, tape } = wholeTrial(link, particle, random);
    const { levels } = observe(link, trial, new Tape().play([...tape], random));
    expect(levels).toEqual(particle.levels.map((level) => expect.closeTo(level, 4)));
  }
});
