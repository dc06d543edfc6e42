import { decisionOf } from '../channel/decision/decision.js';
import { bitsPerSymbol } from '../channel/keying/keying.js';
import { linkKindOf, observe } from '../channel/kinds.js';
import { drawTrial } from '../channel/trial.js';
import { userCount } from '../channel/users.js';
import type { Sampler, SamplingMethod } from './sampler.js';

/** Puts each trial through the plain model: slow, and right for any physics. */
export const plainModelSampling: SamplingMethod<Sampler> = {
  name: 'the plain model',
  handles: 'everything',
  trialCost: (link) => 300 + userCount(link) * linkKindOf(link).interfererCost(link),
  build(link) {
    const [decision, bits] = [decisionOf(link), bitsPerSymbol(link)];
    return {
      sample(user, trials, random, counter) {
        for (let done = 0; done < trials; done++) {
          const trial = drawTrial(link, user, random);
          const observed = observe(link, trial, random);
          const flips = decision.symbolOf(observed, random) ^ trial.bit;
          counter.countSymbol(observed.mai, flips, bits, random);
        }
      },
    };
  },
};
