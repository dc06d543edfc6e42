// Every pattern of the synchronous users' data, at every receiver.
import type { SpectralLink } from '../../channel/link.js';
import { bitPower } from '../../channel/path/power.js';
import { gainsOf, heardBy, thresholdRise } from '../../channel/spectral/decoder.js';
import { noiseOf, type Stretch } from '../../channel/spectral/light.js';
import { powerOf, receiversOf } from '../../channel/users.js';
import { overlapsOf } from '../../codes/spectral/overlaps.js';
import { pow } from '../../math/portable.js';
import { Random } from '../../math/random.js';
import type { Mixture, Outcome } from './mixture.js';
import { keyOf, Output } from './output.js';

/** About two seconds' work, counted in changes to a bin, and in distinct outputs. */
const MOST_CHANGES = 4e7;
const MOST_OUTCOMES = 60_000;
const TAGS = 2 ** 52;

/** Whether the link has few enough patterns to go through them all. */
export function hasFewPatterns(link: SpectralLink): boolean {
  const weight = overlapsOf(link.code).heaviest;
  let changes = 0;
  return receiversOf(link).every(
    (user) => (changes += 2 * weight * pow(2, heardBy(link, user).length)) <= MOST_CHANGES,
  );
}

/** Bins of one gain and power, as one stretch that lasts a bit for each. */
function pooledBins(gains: Float64Array, powers: Float64Array): Stretch[] {
  const byKey = new Map<number, { bin: number; count: number }>();
  for (let bin = 0; bin < gains.length; bin++) {
    const key = keyOf(gains[bin], powers[bin]);
    const known = byKey.get(key);
    if (known) known.count++;
    else if (key !== 0) byKey.set(key, { bin, count: 1 });
  }
  return [...byKey.values()].map(({ bin, count }) => ({
    gain: gains[bin],
    power: powers[bin],
    duration: count,
  }));
}

/**
 * The output depends only on how many bins have each gain and power, so patterns that agree in
 * that make one outcome. They are known by the sum of a random tag for each bin's gain and power.
 * null where too many differ.
 */
export function mixturesByPattern(link: SpectralLink): Mixture[] | null {
  const { words } = link.code;
  const random = new Random('tags');
  const tags = new Map<number, number>();
  const tagOf = (gain: number, power: number): number => {
    const key = keyOf(gain, power);
    if (!tags.has(key)) tags.set(key, key === 0 ? 0 : random.below(TAGS));
    return tags.get(key)!;
  };
  const groups = new Map<string, Map<number, Outcome>>();
  let outcomes = 0;
  const mixtures: Mixture[] = [];

  for (const user of receiversOf(link)) {
    const mixture = new Map<Outcome, number>();
    mixtures.push(mixture);
    const gains = gainsOf(link, user);
    const heard = heardBy(link, user);
    const rise = thresholdRise(link, user);
    const patterns = pow(2, heard.length);
    for (const bit of [0, 1]) {
      const known = groups.get(`${bit} ${rise}`) ?? new Map<number, Outcome>();
      groups.set(`${bit} ${rise}`, known);
      const powers = new Float64Array(gains.length);
      const binTags = new Float64Array(gains.length);
      let tag = 0;
      const add = (sender: number, power: number): void => {
        for (const bin of words[sender]) {
          const next = tagOf(gains[bin], (powers[bin] += power));
          tag += next - binTags[bin];
          tag += tag < 0 ? TAGS : tag >= TAGS ? -TAGS : 0;
          binTags[bin] = next;
        }
      };
      add(user, bitPower(link, bit));
      for (const other of heard) add(other, powerOf(link, other) * bitPower(link, 0));

      // In Gray's order, one user's bit changes from each pattern to the next.
      const steps = heard.map((other) => powerOf(link, other) * (1 - bitPower(link, 0)));
      for (let pattern = 0; pattern < patterns; pattern++) {
        if (pattern > 0) {
          const changed = 31 - Math.clz32(pattern & -pattern);
          add(heard[changed], steps[changed]);
          steps[changed] *= -1;
        }
        if (!known.has(tag)) {
          if (++outcomes > MOST_OUTCOMES) return null;
          const output = new Output(pooledBins(gains, powers), noiseOf(link));
          known.set(tag, { bit, rise, output });
        }
        const outcome = known.get(tag)!;
        mixture.set(outcome, (mixture.get(outcome) ?? 0) + 1 / (2 * patterns));
      }
    }
  }
  return mixtures;
}
