// A weighted sample of data patterns stands for them all. Each one's chance of an error follows
// from its saddle point, at any threshold.
import { SPECTRA, UNEQUAL_POWERS } from '../../channel/features.js';
import type { SpectralLink } from '../../channel/link.js';
import { thresholdRise } from '../../channel/spectral/decoder.js';
import { receiversOf } from '../../channel/users.js';
import { exp } from '../../math/portable.js';
import type { Random } from '../../math/random.js';
import { range, runningSums, sum } from '../../math/sequences.js';
import {
  roughBestThreshold,
  roughLogRate,
  type Mixture,
  type Outcome,
} from '../../theory/spectral/mixture.js';
import { outputOf } from '../../theory/spectral/output.js';
import { pickFrom } from '../importance.js';
import type { SurveyMethod } from '../surveys.js';
import { biasedData } from './biased-data.js';
import { biasFitter, isCrowded } from './mean-field.js';
import { senderStates } from './sender-states.js';

const PATTERNS_PER_BIT = 256;
/** A crowd's patterns are costly, and much alike. */
const PATTERNS_IN_A_CROWD = 64;
const MOST_RECEIVERS = 32;

/** Draws how many others are sending, with a weight. The rare crowded moments make most errors. */
function senderCounts(chances: readonly number[], random: Random): () => [number, number] {
  const possible = chances.filter(Boolean).length;
  const shares = chances.map((chance) => chance && (chance / sum(chances) + 1 / possible) / 2);
  const sums = runningSums(shares);
  return () => {
    const count = pickFrom(sums, random);
    return [count, chances[count] / sum(chances) / shares[count]];
  };
}

/** Patterns that are biased towards errors at the link's threshold. */
function sampledMixture(
  link: SpectralLink,
  random: Random,
  activeInterferers?: readonly number[],
): Mixture {
  const states = senderStates(link);
  const biasFor = biasFitter(link, states);
  const all = receiversOf(link);
  const count = Math.min(all.length, MOST_RECEIVERS);
  const each = Math.ceil((isCrowded(link) ? PATTERNS_IN_A_CROWD : PATTERNS_PER_BIT) / count);
  const drawCount = activeInterferers && senderCounts(activeInterferers, random);
  const mixture = new Map<Outcome, number>();
  for (const user of range(count).map((index) => all[Math.floor((index * all.length) / count)])) {
    const rise = thresholdRise(link, user);
    for (const bit of [0, 1] as const) {
      const draw = biasedData(link, states, biasFor(user, bit));
      for (let pattern = 0; pattern < each; pattern++) {
        const [senders, share] = drawCount?.() ?? [undefined, 1];
        const { interferers, weight } = draw(random, senders);
        const output = outputOf(link, { user, bit, interferers });
        mixture.set({ bit, rise, output }, (share * weight) / (2 * count * each));
      }
    }
  }
  return mixture;
}

export const spectralSurvey: SurveyMethod = {
  name: 'saddle points of sampled data',
  handles: [...SPECTRA, 'asynchronous', ...UNEQUAL_POWERS, 'class-powers'],
  build(link: SpectralLink, random, { activeInterferers }) {
    const first = sampledMixture(link, random, activeInterferers);
    // The bias suits the threshold that it was fitted at, so it is fitted again near the best.
    const near = roughBestThreshold(first);
    const second = sampledMixture({ ...link, threshold: near }, random, activeInterferers);
    const nearest = (threshold: number): Mixture =>
      Math.abs(threshold - link.threshold) < Math.abs(threshold - near) ? first : second;
    return {
      optimalThreshold: () => roughBestThreshold(second),
      errorRateAt: (threshold) => exp(roughLogRate(nearest(threshold), threshold)),
    };
  },
};
