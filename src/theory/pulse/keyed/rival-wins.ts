// BER ≤ (1/M) Σ_s Σ_r≠s P(r beats s | s) · wrongBits(s, r)/log₂M, where a tie counts half.
// With two symbols that is the rate itself.
import { LargestDecision } from '../../../channel/decision/largest.js';
import { GaussianDetector } from '../../../channel/detector/gaussian.js';
import { alphabetsOf, bitsPerSymbol, keyingOf } from '../../../channel/keying/keying.js';
import { detectorOf } from '../../../channel/kinds.js';
import { isPhotodiode, type PulseLink } from '../../../channel/link.js';
import { TIE_TOLERANCE } from '../../../channel/ties.js';
import { receiversOf } from '../../../channel/users.js';
import { gaussianTail } from '../../../math/gaussian.js';
import { exp } from '../../../math/portable.js';
import { sum } from '../../../math/sequences.js';
import { convolveInterferers, type Budget } from '../sums/convolve.js';
import { JointLight, JointSum } from './joint-light.js';
import { wordPairsOf } from './word-pairs.js';

/** Terms below a floor are dropped. It is lowered until they come to no more than `DROPPED` of the rate. */
const FLOORS = [1e-14, 1e-24, 1e-44, 1e-90];
const DROPPED = 1e-5;
/** The operations in one integral over a detector's outputs. */
const INTEGRAL_COST = 3e5;

export interface RivalWins {
  /** The sum above at each watched receiver. */
  readonly byUser: number[];
  readonly rate: number;
  /** The most that dropped terms could add to the rate. */
  readonly dropped: number;
}

/** null past the budget. */
export function rivalWins(link: PulseLink, budget: Budget): RivalWins | null {
  // Noise that ignores the level leaves only the difference to matter. Otherwise an irrational
  // slope keeps unequal pairs of levels apart.
  const detector = detectorOf(link);
  const slope = detector.varianceAt(0) === detector.varianceAt(1) ? 1 : Math.PI;
  const keyOf = (first: number, second: number): number =>
    Math.round((second - slope * first) / TIE_TOLERANCE);
  const found = wordPairsOf(link, keyOf, budget);
  if (found === null) return null;
  const { pairs, distributions } = found;
  const sets = pairs.map(({ interferers }) => interferers);
  const dark = new JointLight(keyOf);
  dark.put(0, 0, 1);
  const { bound, chance } = contestOf(link, keyOf, budget);

  let wins: RivalWins | null = null;
  for (const floor of FLOORS) {
    const byUser = receiversOf(link).map(() => 0);
    let dropped = 0;
    const finish = ({ light, lost }: JointSum, set: number): void => {
      const { levels, weight, place } = pairs[set];
      dropped += (2 * weight * lost) / byUser.length;
      for (const value of light.values.values()) {
        levels.forEach(([first, second], sent) => {
          const both = [first + value.first, second + value.second];
          const [own, rival] = [both[sent], both[1 - sent]];
          const most = value.chance * bound(own, rival);
          if (most < floor) dropped += (weight * most) / byUser.length;
          else byUser[place] += weight * value.chance * chance(own, rival);
        });
      }
    };
    const start = new JointSum(distributions, floor, dark);
    if (!convolveInterferers(sets, start, finish, budget) || budget.left < 0) break;
    wins = { byUser, rate: sum(byUser) / byUser.length, dropped };
    if (isSettled(wins)) break;
  }
  return wins;
}

export function isSettled({ rate, dropped }: RivalWins): boolean {
  return dropped <= DROPPED * rate;
}

type Contest = (own: number, rival: number) => number;

/** The chance, over the noise, that the rival's output beats the sent word's, and a quick bound on it. */
function contestOf(
  link: PulseLink,
  keyOf: JointLight['keyOf'],
  budget: Budget,
): { chance: Contest; bound: Contest } {
  const detector = detectorOf(link);
  if (detector instanceof GaussianDetector) {
    const chance: Contest = (own, rival) => {
      const sigma = Math.sqrt(detector.varianceAt(own) + detector.varianceAt(rival));
      if (sigma > 0) return gaussianTail((own - rival) / sigma);
      return Math.abs(own - rival) <= TIE_TOLERANCE ? 0.5 : Number(rival > own);
    };
    return { chance, bound: chance };
  }
  const decision = new LargestDecision(twoSymbolTwin(link));
  const known = new Map<number, number>();
  return {
    chance(own, rival) {
      const key = keyOf(own, rival);
      if (!known.has(key) && (budget.left -= INTEGRAL_COST) >= 0)
        known.set(key, decision.errorChances({ levels: [own, rival] }, 0).symbol);
      return known.get(key) ?? NaN;
    },
    // For any x between them, the rival must reach x or the sent word fall short of it.
    bound(own, rival) {
      const between = (own + rival) / 2;
      const reach = (level: number): number =>
        exp(-((between - level) ** 2) / (2 * detector.varianceAt(level, between)));
      return rival >= own ? 1 : Math.min(1, reach(own) + reach(rival));
    },
  };
}

/** A link with the same frames and detectors, whose frames carry one bit each. */
function twoSymbolTwin(link: PulseLink): PulseLink {
  const { noise } = link;
  return {
    ...link,
    code: alphabetsOf(link),
    keying: { codeShift: 2 },
    receivers: [(receiversOf(link)[0] * keyingOf(link).symbols) / 2],
    noise: isPhotodiode(noise) ? { ...noise, bitRate: noise.bitRate / bitsPerSymbol(link) } : noise,
  };
}
