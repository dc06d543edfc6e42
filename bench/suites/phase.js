// The phase kernel against its plain twin, and its cost as the modes and users grow.
import { ThresholdDecision } from '../../dist/channel/decision/threshold.js';
import { observe } from '../../dist/channel/kinds.js';
import { drawTrial } from '../../dist/channel/trial.js';
import { Random } from '../../dist/math/random.js';
import { phaseSampler } from '../../dist/montecarlo/phase/sampler.js';
import { samplePlainly } from '../../dist/montecarlo/sampler.js';
import { loadKernel } from '../../dist/host/kernel-files.js';
import { idealLink } from '../../dist/study/phase/claim.js';
import { phaseSubject } from '../../dist/study/phase/subject.js';
import { atLeast, atMost, reported, runAlone, timeSideBySide } from '../measure.js';

const TRIALS = 500_000;
const TWIN_TRIALS = 4000;

function linkOf(family, modes, users) {
  return idealLink(phaseSubject({ family, modes, users }).code, 'independent');
}

/** A task that runs `trials` trials through the kernel, on K modes of this family. */
export function phaseKernelTask(family, modes, users, trials = TRIALS) {
  const link = linkOf(family, modes, users);
  const sampler = phaseSampler(link, loadKernel);
  const random = new Random('bench');
  return () => samplePlainly(link, sampler, trials, random);
}

function twinTask(link) {
  const detector = new ThresholdDecision(link);
  const random = new Random('bench');
  return () => {
    let errors = 0;
    for (let count = 0; count < TWIN_TRIALS; count++) {
      const trial = drawTrial(link, count % link.code.sequences.length, random);
      errors += detector.decide(observe(link, trial, random).levels, random) ^ trial.bit;
    }
    return errors;
  };
}

/** Sequences that share no tables, in numbers that outgrow the tables' memory. */
export function crowdOfStrangers() {
  return phaseKernelTask('random-phase', 127, 300, 20_000)().errors;
}

export default async function phase() {
  const seconds = await timeSideBySide({
    twin: twinTask(linkOf('cubic', 127, 16)),
    small: phaseKernelTask('cubic', 31, 16),
    middle: phaseKernelTask('cubic', 127, 16),
    large: phaseKernelTask('cubic', 509, 16),
    crowd: phaseKernelTask('cubic', 127, 64),
    strangers: phaseKernelTask('random-phase', 127, 64),
  });
  const perInterferer = (time) => (1e9 * time) / TRIALS / 63;
  const speedUp = seconds.twin / TWIN_TRIALS / (seconds.middle / TRIALS);
  const { megabytes } = runAlone(import.meta.url, 'crowdOfStrangers');
  return [
    atLeast('Kernel against its plain twin, K=127, 16 users', speedUp, 20),
    atMost('Cost of a trial, K=509 against K=31', seconds.large / seconds.small, 1.5),
    reported('One interferer, cubic, K=127, 64 users', perInterferer(seconds.crowd), ' ns'),
    reported('The same, random-phase', perInterferer(seconds.strangers), ' ns'),
    atMost('Memory, random-phase, K=127, 300 users', megabytes, 500, ' MB'),
  ];
}
