import { Detector } from '../channel/detector.js';
import { linkKindOf, observe } from '../channel/kinds.js';
import { drawTrial } from '../channel/trial.js';
import { sizeOf } from '../codes/kinds.js';
import type { Sampler, SamplingMethod } from './sampler.js';

/** Puts each trial through the plain model: slow, and right for any physics. */
export const plainModelSampling: SamplingMethod<Sampler> = {
  name: 'the plain model',
  handles: 'everything',
  trialCost: (link) => 300 + sizeOf(link.code) * linkKindOf(link).interfererCost(link),
  build(link) {
    const detector = new Detector(link);
    return {
      sample(user, trials, random, counter) {
        for (let done = 0; done < trials; done++) {
          const trial = drawTrial(link, user, random);
          const { mai, levels } = observe(link, trial, random);
          counter.count(mai, detector.decide(levels, random) ^ trial.bit);
        }
      },
    };
  },
};
