import type { SpectralLink } from '../../channel/link.js';
import { gainsOf, signalOf } from '../../channel/spectral/decoder.js';
import { noiseOf } from '../../channel/spectral/light.js';
import { receiversOf } from '../../channel/users.js';
import { overlapsOf } from '../../codes/spectral/overlaps.js';
import { gaussianTail } from '../../math/gaussian.js';

/**
 * The literature's ½·erfc√(SNR/8), for each count of interferers from none to all. Every user sends
 * a 1, and SNR = signal²/(Σ g²n²/m + c·Σ |g|n + σ²). Short of all, the variance is its mean over
 * which users they are.
 */
export function textbookRates(link: SpectralLink): number[] {
  const { modes, shot, steady } = noiseOf(link);
  const { holders } = overlapsOf(link.code);
  const others = link.code.words.length - 1;
  const receivers = receiversOf(link);
  const rates = new Array<number>(others + 1).fill(0);
  for (const user of receivers) {
    // The variance has a part from the user alone, one from each other user, and one from each pair.
    let [alone, fromEach, fromPairs] = [steady, 0, 0];
    gainsOf(link, user).forEach((gain, bin) => {
      const own = gain > 0 ? 1 : 0;
      const sharers = holders[bin].length - own;
      const [beat, linear] = [gain ** 2 / modes, shot * Math.abs(gain)];
      alone += own * (beat + linear);
      fromEach += sharers * ((2 * own + 1) * beat + linear);
      fromPairs += sharers * (sharers - 1) * beat;
    });
    for (let count = 0; count <= others; count++) {
      const share = count && count / others;
      const pairShare = count > 1 ? (share * (count - 1)) / (others - 1) : 0;
      const variance = alone + share * fromEach + pairShare * fromPairs;
      rates[count] +=
        gaussianTail(signalOf(link, user) / 2 / Math.sqrt(variance)) / receivers.length;
    }
  }
  return rates;
}
