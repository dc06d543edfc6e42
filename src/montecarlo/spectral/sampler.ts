import { SPECTRA, UNEQUAL_POWERS } from '../../channel/features.js';
import type { SpectralLink } from '../../channel/link.js';
import { lightInWord } from '../../channel/spectral/light.js';
import { drawTrial } from '../../channel/trial.js';
import type { Sampler, SamplingMethod } from '../sampler.js';
import { BoundedReceiver } from './bounded-receiver.js';

export const spectralSampling: SamplingMethod<Sampler> = {
  name: 'bounds on thermal light',
  handles: [...SPECTRA, 'asynchronous', ...UNEQUAL_POWERS, 'class-powers'],
  trialCost: ({ code: { bins, words } }: SpectralLink) =>
    500 + 15 * bins + words.length * (100 + 3 * words[0].length),
  build: (link: SpectralLink) => ({
    sample(user, trials, random, counter) {
      const receiver = new BoundedReceiver(link, user);
      for (let done = 0; done < trials; done++) {
        const trial = drawTrial(link, user, random);
        const isWrong = receiver.errs(
          trial.bit as 0 | 1,
          trial.interferers,
          random.uniform(),
          random,
        );
        counter.count(lightInWord(link, trial), Number(isWrong));
      }
    },
  }),
};
