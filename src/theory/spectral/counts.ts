// Codes like Hadamard's, whose gains are all ±1. The number of users that send a 1 then fixes the
// output's mean and variance, whichever users they are. The higher cumulants do differ a little from
// one pattern to the next, and are taken at their means for that number.
import type { SpectralLink } from '../../channel/link.js';
import { bitPower } from '../../channel/path/power.js';
import { detectionOf, gainsOf } from '../../channel/spectral/decoder.js';
import { noiseOf, type Stretch } from '../../channel/spectral/light.js';
import { receiversOf } from '../../channel/users.js';
import { isBalanced, overlapsOf } from '../../codes/spectral/overlaps.js';
import { exp, log } from '../../math/portable.js';
import { range, runningSums } from '../../math/sequences.js';
import type { Mixture, Outcome } from './mixture.js';
import { Output } from './output.js';

/** A bin's power that is rarer than this is left out. */
const RAREST = 1e-14;
/** Receivers are taken one by one while their distinct kinds, times users², stay within this. */
const MOST_WORK = 2.1e6;

/** For the word's bins and then the rest: how many there are with each count of other users. */
type Sharing = readonly Map<number, number>[];

export function hasUnitGains(link: SpectralLink): boolean {
  const { most, heaviest } = overlapsOf(link.code);
  return detectionOf(link) === 'complementary' && isBalanced(link.code) && heaviest === 2 * most;
}

/** The mean over these receivers. */
function sharingAt(link: SpectralLink, receivers: readonly number[]): Sharing {
  const { holders } = overlapsOf(link.code);
  const sides = [new Map<number, number>(), new Map<number, number>()];
  for (const user of receivers) {
    gainsOf(link, user).forEach((gain, bin) => {
      const side = sides[gain > 0 ? 0 : 1];
      const sharers = holders[bin].length - (gain > 0 ? 1 : 0);
      side.set(sharers, (side.get(sharers) ?? 0) + 1 / receivers.length);
    });
  }
  return sides;
}

/** A mixture for each receiver; null where there are too many that differ. */
export function mixturesByCount(link: SpectralLink): Mixture[] | null {
  const sharings = receiversOf(link).map((user) => sharingAt(link, [user]));
  const names = sharings.map((sides) => sides.map((side) => [...side].sort().join(' ')).join('|'));
  if (new Set(names).size > Math.max(1, MOST_WORK / link.code.words.length ** 2)) return null;
  const known: Record<string, Mixture> = {};
  return names.map((name, index) => (known[name] ??= mixtureOf(link, sharings[index])));
}

/** One mixture for all the receivers, whose higher cumulants are their mean too. */
export function meanMixtureByCount(link: SpectralLink): Mixture {
  return mixtureOf(link, sharingAt(link, receiversOf(link)));
}

/** One outcome for each wanted bit and each number of other users that send a 1. */
function mixtureOf(link: SpectralLink, sides: Sharing): Mixture {
  const others = link.code.words.length - 1;
  const logFactorials = runningSums(range(others + 1).map((n) => log(n || 1)));
  const logChoose = (n: number, k: number): number =>
    logFactorials[n] - logFactorials[k] - logFactorials[n - k];
  const zero = bitPower(link, 0);

  /** The mean number of bins at each power. The ones among a bin's users are hypergeometric. */
  const binsByPower = (side: Map<number, number>, ones: number): [number, number][] => {
    const bins = new Map<number, number>();
    for (const [sharers, count] of side) {
      for (let lit = Math.max(0, ones + sharers - others); lit <= Math.min(ones, sharers); lit++) {
        const ways = logChoose(sharers, lit) + logChoose(others - sharers, ones - lit);
        const chance = exp(ways - logChoose(others, ones));
        const power = lit + zero * (sharers - lit);
        if (chance > RAREST) bins.set(power, (bins.get(power) ?? 0) + count * chance);
      }
    }
    return [...bins];
  };

  const mixture = new Map<Outcome, number>();
  for (let ones = 0; ones <= others; ones++) {
    const chance = exp(logChoose(others, ones) - (others + 1) * Math.LN2);
    const [inWord, outside] = sides.map((side) => binsByPower(side, ones));
    for (const bit of [0, 1]) {
      const own = bitPower(link, bit);
      const stretches: Stretch[] = [
        ...inWord.map(([power, duration]) => ({ gain: 1, power: own + power, duration })),
        ...outside.map(([power, duration]) => ({ gain: -1, power, duration })),
      ];
      mixture.set({ bit, rise: 0, output: new Output(stretches, noiseOf(link)) }, chance);
    }
  }
  return mixture;
}
