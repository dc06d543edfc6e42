// Rare errors of spectral-amplitude codes. The interferers' data are drawn with a bias. Given them,
// the bins' energies are tilted to the saddle point, and the detector's noise is integrated.
import { SPECTRA, UNEQUAL_POWERS } from '../../channel/features.js';
import type { SpectralLink } from '../../channel/link.js';
import { thresholdRise } from '../../channel/spectral/decoder.js';
import { noiseOf, stretchesOf } from '../../channel/spectral/light.js';
import { exp } from '../../math/portable.js';
import { runningSums } from '../../math/sequences.js';
import { Output } from '../../theory/spectral/output.js';
import { pickFrom } from '../importance.js';
import type { SamplingMethod, TiltedCase, TiltedSampler } from '../sampler.js';
import { biasedChances, fitDataBias, type DataBias } from './mean-field.js';
import { scoreOutput } from './score.js';
import { drawSender, senderStates, type SenderState } from './sender-states.js';

/** A trial takes the bias at one of these strengths, in case the fit is too weak or too strong. */
const STRENGTHS = [
  { strength: 1, share: 0.6 },
  { strength: 1.6, share: 0.15 },
  { strength: 0.5, share: 0.15 },
  { strength: 0.2, share: 0.05 },
  { strength: 0, share: 0.05 },
];
const SHARE_SUMS = runningSums(STRENGTHS.map(({ share }) => share));
const LEAST_RATE = 1e-300;

function tiltedCase(
  link: SpectralLink,
  states: readonly SenderState[],
  { heard, logFactors }: DataBias,
  user: number,
  bit: 0 | 1,
): TiltedCase {
  const threshold = link.threshold + thresholdRise(link, user);
  const chances = STRENGTHS.map(({ strength }) =>
    logFactors.map((factors) => biasedChances(states, factors, strength)),
  );
  const sums = chances.map((byUser) => byUser.map(runningSums));
  return {
    score(random) {
      const drawn = sums[pickFrom(SHARE_SUMS, random)].map((own) => pickFrom(own, random));
      // The chance of these states under the whole mixture, over their true chance.
      let excess = 0;
      STRENGTHS.forEach(({ share }, at) => {
        excess += drawn.reduce(
          (ratio, state, index) => (ratio * chances[at][index][state]) / states[state].chance,
          share,
        );
      });
      const interferers = drawn.map((state, index) =>
        drawSender(link, heard[index], states[state], random),
      );
      const lit = stretchesOf(link, { user, bit, interferers }).filter(({ power }) => power > 0);
      const output = new Output(lit, noiseOf(link));
      const s = output.saddle(threshold, bit, 0.2)?.s ?? 0;
      return scoreOutput(output, s, threshold, bit, random) / excess;
    },
  };
}

export const spectralTilting: SamplingMethod<TiltedSampler> = {
  name: 'tilted thermal light',
  handles: [...SPECTRA, 'asynchronous', ...UNEQUAL_POWERS, 'class-powers'],
  trialCost: ({ code, offsets }: SpectralLink) => {
    const pulses = code.words.length * code.words[0].length;
    return 2000 + 500 * code.bins + (offsets === 'synchronous' ? 30 : 400) * pulses;
  },
  build(link: SpectralLink) {
    const states = senderStates(link);
    const fitted: DataBias[] = [];
    const biasFor = (user: number, bit: number): DataBias =>
      (fitted[2 * user + bit] ??= fitDataBias(link, states, user, bit));
    return {
      roughRate: (user, bit) => Math.max(LEAST_RATE, exp(biasFor(user, bit).logRate)),
      prepare: (user, bit) => tiltedCase(link, states, biasFor(user, bit), user, bit),
    };
  },
};
