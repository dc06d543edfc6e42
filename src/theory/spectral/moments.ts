// Means and variances over the users' data, delays and powers.
import type { SpectralLink } from '../../channel/link.js';
import { bitPower, spreadOf } from '../../channel/path/power.js';
import { powerOf, receiversOf } from '../../channel/users.js';
import { overlapsOf } from '../../codes/spectral/overlaps.js';

/** The mean and variance of the other users' light in the wanted word's bins. */
export function maiMoments(link: SpectralLink): { maiMean: number; maiVariance: number } {
  const { sharedWith } = overlapsOf(link.code);
  const zero = bitPower(link, 0);
  const spread = spreadOf(link);
  // An asynchronous user mixes two bits as u and 1 − u, and E[u² + (1 − u)²] = 2/3.
  const dataVariance = ((1 - zero) ** 2 / 4) * (link.offsets === 'synchronous' ? 1 : 2 / 3);
  const dataMean = (1 + zero) / 2;
  const mean = spread.moment(1) * dataMean;
  const variance = spread.moment(2) * (dataMean ** 2 + dataVariance) - mean ** 2;

  const receivers = receiversOf(link);
  let [first, second] = [0, 0];
  for (const user of receivers) {
    let [total, squares] = [0, 0];
    sharedWith(user).forEach((bins, other) => {
      total += bins * powerOf(link, other);
      squares += (bins * powerOf(link, other)) ** 2;
    });
    first += (total * mean) / receivers.length;
    second += (squares * variance + (total * mean) ** 2) / receivers.length;
  }
  return { maiMean: first, maiVariance: Math.max(0, second - first ** 2) };
}
