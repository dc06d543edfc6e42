import { expect, test } from 'vitest';
import { observe } from '../../../src/channel/kinds.js';
import { lightOf } from '../../../src/channel/trial.js';
import { Random } from '../../../src/math/random.js';
import { seederFor } from '../../../src/montecarlo/splitting/particles.js';
import { wholeTrial } from '../../../src/study/inspect/whole-trial.js';
import { inspectorOf } from '../../support/inspect.js';

const TWO_POLARIZATIONS = [
  { family: 'random', wavelengths: 3, slots: 5, weight: 4, polarizations: 2 },
];

test.each([
  {},
  { offsets: 'chip-synchronous', receiver: 'and', powerSpreadDb: 6, extinctionDb: 8 },
  { offsets: { jitter: 3 }, receiver: 'hard-limiter' },
  { offsets: { fixed: [0, 30.5, 2.2, 14] }, users: 4, codes: TWO_POLARIZATIONS },
  { codes: TWO_POLARIZATIONS, skew: 4.3, threshold: 2 },
  { classes: [{ users: 2, powerDb: 3 }, { weight: 3 }], skew: 0.3 },
  { skew: 200, threshold: 2 },
  { codes: [{ family: 'cubic', modes: 13 }], users: 4 },
])("a particle's whole trial has its levels in the plain model, with %j", async (settings) => {
  const { link } = (await inspectorOf(settings)).subject;
  const random = new Random('particles');
  for (const particle of [0, 1].flatMap((bit) => seederFor(link)(bit, 15, random))) {
    const { trial, senders } = wholeTrial(link, particle, random);
    const interferers = senders.flatMap((sender) => lightOf(link, sender));
    const { levels } = observe(link, { ...trial, interferers }, random);
    expect(levels).toEqual(particle.levels.map((level) => expect.closeTo(level, 4)));
  }
});
