import { ThresholdDecision } from '../../src/channel/decision/threshold.js';
import { observe } from '../../src/channel/kinds.js';
import { drawTrial } from '../../src/channel/trial.js';
import { construct } from '../../src/codes/catalogue.js';
import { Random } from '../../src/math/random.js';
import { take } from '../../src/math/sequences.js';
import { phaseSampler } from '../../src/montecarlo/phase/sampler.js';
import { samplePlainly } from '../../src/montecarlo/sampler.js';
import { loadKernel } from '../../src/host/kernel-files.js';
import { predict } from '../../src/theory/predict.js';
import { fixture, linkOf } from './links.js';

/** A family's first sequences. */
export function phaseCode(family, modes, users = Infinity) {
  return { kind: 'phase', modes, sequences: take(construct(family, { modes }).list(), users) };
}

export function phaseLink(family, modes, users, settings = {}) {
  return linkOf(phaseCode(family, modes, users), settings);
}

/** Error rates and peaks from an independent brute-force program. */
export const PHASE_CASES = fixture('phase-ber.json').cases.map((entry) => ({
  ...entry,
  link: phaseLink(entry.name.split(',')[0].toLowerCase(), entry.modes, entry.users),
}));

/** Each kind of offsets and each impairment, on links small enough for the plain twin. */
export const PHASE_SETTINGS = [
  ['asynchronous', phaseLink('cubic', 13, 4)],
  ['chip-synchronous', phaseLink('walsh', 8, 4, { offsets: 'chip-synchronous' })],
  ['synchronous', phaseLink('cubic', 13, 5, { offsets: 'synchronous' })],
  ['fixed', phaseLink('gold', 7, 6, { offsets: { fixed: [0, 0.3, 9, -2.5, 1, 4.7] } })],
  ['small jitter', phaseLink('walsh', 8, 6, { offsets: { jitter: 0.5 } })],
  ['jitter past a period', phaseLink('cubic', 5, 3, { offsets: { jitter: 3 } })],
  ['two users', phaseLink('walsh', 8, 2)],
  ['noise', phaseLink('cubic', 13, 3, { noise: { sigma: 15 } })],
  ['unequal powers', phaseLink('cubic', 13, 3, { powerSpreadDb: 10 })],
  ['finite extinction', phaseLink('cubic', 13, 3, { extinctionDb: 10 })],
  [
    'everything at once',
    phaseLink('m-sequence', 15, 3, {
      offsets: { jitter: 1 },
      noise: { sigma: 10 },
      powerSpreadDb: 3,
      extinctionDb: 15,
    }),
  ],
];

const theories = new WeakMap();

/** A link's theory without its histogram, worked out once however many tests ask. */
export function theoryOf(link) {
  if (!theories.has(link)) theories.set(link, predict(link, { histogram: false }).theory);
  return theories.get(link);
}

export function runKernel(link, trials) {
  return samplePlainly(link, phaseSampler(link, loadKernel), trials, new Random('kernel'));
}

/** The same tally from the model written plainly, mode by mode. */
export function runTwin(link, trials) {
  const detector = new ThresholdDecision(link);
  const sample = (user, count, random, counter) => {
    for (let turn = 0; turn < count; turn++) {
      const trial = drawTrial(link, user, random);
      const { mai, levels } = observe(link, trial, random);
      counter.count(mai, detector.decide(levels, random) ^ trial.bit);
    }
  };
  return samplePlainly(link, { sample }, trials, new Random('twin'));
}
