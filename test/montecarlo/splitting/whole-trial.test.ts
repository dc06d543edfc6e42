import { expect, test } from 'vitest';
import { decisionOf } from '../../../src/channel/decision/decision.js';
import { observe } from '../../../src/channel/kinds.js';
import { buildCode } from '../../../src/codes/build.js';
import { construct } from '../../../src/codes/catalogue.js';
import { Random } from '../../../src/math/random.js';
import { ImportanceFunction } from '../../../src/montecarlo/splitting/importance-function.js';
import { seederFor } from '../../../src/montecarlo/splitting/particles.js';
import { fadingOf, variedPulseLinks } from '../../support/features.js';
import { linkOf, p1Code } from '../../support/links.js';

const cubic = buildCode(construct('cubic', { modes: 13 }), { limit: 6 });
const pulses = p1Code(5, 11, 2, 4);

test.each([
  ...variedPulseLinks().map(([name, link]) => [name, { ...link, beatNoise: false }]),
  ['skew of many bits', linkOf(pulses, { skew: 200, threshold: 2 })],
  ['classes', linkOf(pulses, { receivers: [0, 1], powers: [1, 1, 2, 0.5], skew: 0.3 })],
  ['a phase code', linkOf(cubic, { extinctionDb: 9 })],
  [
    'a keyed phase code',
    linkOf(cubic, { keying: { codeShift: 2 }, fading: fadingOf({ rytov: 1 }) }),
  ],
])(
  'after some moves, a particle reads as its whole trial does in the plain model: %s',
  (_, link) => {
    const random = new Random('particles');
    for (const bit of [0, 1]) {
      const channel = new ImportanceFunction(decisionOf(link), bit, Infinity);
      for (const seed of seederFor(link)(bit, 12, random)) {
        const particle = seed.walk(channel, 20, random);
        const { trial } = particle.played(random);
        const { levels, fade, lit } = observe(link, trial, random);
        expect(levels).toEqual(particle.levels.map((level) => expect.closeTo(level, 6)));
        expect(lit).toEqual(particle.lit?.map((cells) => expect.closeTo(cells, 6)));
        expect(fade).toBe(particle.fade);
      }
    }
  },
);
