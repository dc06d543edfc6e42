import type { SpectralLink } from '../../channel/link.js';
import { detectionOf, gainsOf, signalOf } from '../../channel/spectral/decoder.js';
import { noiseOf } from '../../channel/spectral/light.js';
import { receiversOf } from '../../channel/users.js';
import { overlapsOf } from '../../codes/spectral/overlaps.js';
import { gaussianTail } from '../../math/gaussian.js';

/**
 * The literature's ½·erfc√(SNR/8), for each count of interferers from none to all. Every user sends
 * a 1, and SNR = signal²/(Σ g²n²/m + c·Σ |g|n + σ²). Short of all, the variance is its mean over
 * which users they are. Where words share one bin, papers take n² as n times the mean load, K·ω/N.
 */
export function textbookRates(link: SpectralLink): number[] {
  const { modes, shot, steady } = noiseOf(link);
  const { bins, words } = link.code;
  const { holders, most, lightest, heaviest } = overlapsOf(link.code);
  const takesMeanLoad =
    most === 1 && lightest === heaviest && detectionOf(link) === 'complementary';
  const others = words.length - 1;
  const receivers = receiversOf(link);
  const rates = new Array<number>(others + 1).fill(0);
  for (const user of receivers) {
    // The word's own bins have g = 1. The other users add to Σ |g|n, Σ g²n and Σ g²n².
    const signal = signalOf(link, user);
    let [light, beat, withOwn, inPairs] = [0, 0, 0, 0];
    gainsOf(link, user).forEach((gain, bin) => {
      const own = gain > 0 ? 1 : 0;
      const sharers = holders[bin].length - own;
      light += Math.abs(gain) * sharers;
      beat += gain ** 2 * sharers;
      withOwn += 2 * own * sharers;
      inPairs += gain ** 2 * sharers * (sharers - 1);
    });
    for (let count = 0; count <= others; count++) {
      const share = count && count / others;
      const pairShare = count > 1 ? (share * (count - 1)) / (others - 1) : 0;
      const load = signal + share * beat;
      const squaredLoad = takesMeanLoad
        ? (load * (count + 1) * heaviest) / bins
        : load + share * withOwn + pairShare * inPairs;
      const variance = squaredLoad / modes + shot * (signal + share * light) + steady;
      rates[count] += gaussianTail(signal / 2 / Math.sqrt(variance)) / receivers.length;
    }
  }
  return rates;
}
