// Rare errors of spectral-amplitude codes. The interferers' data are drawn with a bias. Given them,
// the bins' energies are tilted to the saddle point, and the detector's noise is integrated.
import { SPECTRA, UNEQUAL_POWERS } from '../../channel/features.js';
import type { SpectralLink } from '../../channel/link.js';
import { thresholdRise } from '../../channel/spectral/decoder.js';
import { exp } from '../../math/portable.js';
import { outputOf } from '../../theory/spectral/output.js';
import type { SamplingMethod, TiltedCase, TiltedSampler } from '../sampler.js';
import { biasedData, type BiasedData } from './biased-data.js';
import { biasFitter } from './mean-field.js';
import { scoreOutput } from './score.js';
import { senderStates } from './sender-states.js';

const LEAST_RATE = 1e-300;

function tiltedCase(link: SpectralLink, draw: BiasedData, user: number, bit: 0 | 1): TiltedCase {
  const threshold = link.threshold + thresholdRise(link, user);
  return {
    score(random) {
      const { interferers, weight } = draw(random);
      const output = outputOf(link, { user, bit, interferers });
      const s = output.saddle(threshold, bit, 0.2)?.s ?? 0;
      return weight * scoreOutput(output, s, threshold, bit, random);
    },
  };
}

export const spectralTilting: SamplingMethod<TiltedSampler> = {
  name: 'tilted thermal light',
  handles: [...SPECTRA, 'asynchronous', ...UNEQUAL_POWERS, 'class-powers'],
  paysBelow: 0.02,
  trialCost: ({ code, offsets }: SpectralLink) => {
    const pulses = code.words.length * code.words[0].length;
    return 5000 + 100 * code.bins + (offsets === 'synchronous' ? 15 : 100) * pulses;
  },
  build(link: SpectralLink) {
    const states = senderStates(link);
    const biasFor = biasFitter(link, states);
    return {
      roughRate: (user, bit) => Math.max(LEAST_RATE, exp(biasFor(user, bit).logRate)),
      prepare: (user, bit) =>
        tiltedCase(link, biasedData(link, states, biasFor(user, bit)), user, bit),
    };
  },
};
