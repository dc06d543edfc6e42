// Lower bounds on an error rate that need no codewords, so that a hopeless code is never built.
import { featuresOf, PULSES } from '../../channel/features.js';
import { handlesAll, type Method } from '../../channel/method.js';
import type { PulseConstruction } from '../../codes/family.js';
import { memoize } from '../../math/memoize.js';
import { pow } from '../../math/portable.js';
import { range } from '../../math/sequences.js';
import type { Specification } from './specification.js';
import { ROUNDING } from './screen.js';

/** Past this many users the lower bounds underflow. */
const MOST_USERS = 256;

type Shape = Pick<PulseConstruction, 'grid' | 'weight' | 'kappa' | 'constraints'>;

/** Whether a lower bound shows that `users`, or some smaller count, must miss the target. */
export function mustMiss(code: Shape, users: number, specification: Specification): boolean {
  for (let count = Math.min(users, MOST_USERS); count >= 2; count >>= 1) {
    if (lowerBound(code, count, specification) > specification.ber * (1 + ROUNDING)) return true;
  }
  return false;
}

/** No choice of `users` codewords of this shape, however shifted, has a lower error rate. */
export function lowerBound(
  code: Shape,
  users: number,
  { receiver, offsets }: Pick<Specification, 'receiver' | 'offsets'>,
): number {
  const features = featuresOf({ receiver, offsets });
  return LOWER_BOUNDS.find((method) => handlesAll(method, features))?.rate(code, users) ?? 0;
}

interface LowerBound extends Method {
  rate(code: Shape, users: number): number;
}

export const LOWER_BOUNDS: readonly LowerBound[] = [
  {
    name: 'pigeonholes for pulses',
    handles: ['correlator', ...PULSES, 'synchronous'],
    rate: (code, users) => pigeonholeBound(code, users, true),
  },
  {
    name: 'pigeonholes for cells',
    handles: ['hard-limiter', 'and', ...PULSES, 'synchronous'],
    rate: (code, users) => pigeonholeBound(code, users, false),
  },
  {
    name: "Jensen's inequality",
    handles: ['correlator', ...PULSES, 'asynchronous', 'chip-synchronous'],
    rate: meanMaiBound,
  },
  {
    name: 'covering a 1-D codeword',
    handles: ['hard-limiter', 'and', ...PULSES, 'chip-synchronous'],
    rate: ({ grid: { wavelengths, slots, polarizations }, weight }, users) =>
      wavelengths > 1 ? 0 : coverBound(polarizations * slots, weight, users - 1)[weight] / 2,
  },
];

/**
 * With too few cells for each user to keep one to itself, others cover all of some user's cells.
 * With twice as many pulses as cells, some user's cells hold ω pulses of others, which is enough for
 * a correlator. That user errs when it sends a 0 and the ω or fewer owners send a 1, unswapped.
 */
function pigeonholeBound({ grid, weight }: Shape, users: number, isLinear: boolean): number {
  const cells = grid.polarizations * grid.wavelengths * grid.slots;
  const isCrowded = users + weight - 1 > cells || (isLinear && users * weight >= 2 * cells);
  return isCrowded ? pow(2 * grid.polarizations, -Math.min(weight, users - 1)) / (2 * users) : 0;
}

/**
 * The MAI I never passes κ per interferer, so P(I ≥ ω) ≥ E(I − ω)⁺ / (its largest value). That mean
 * is convex, so by Jensen's inequality it only falls when each bit in the window brings its mean
 * MAI, and that is least when the load on the wavelengths is even.
 */
function meanMaiBound({ grid, weight, kappa, constraints }: Shape, users: number): number {
  const others = users - 1;
  const ownMeetings = constraints.includes('AM-OPPW') ? weight : weight ** 2;
  const meetings = ((users * weight ** 2) / grid.wavelengths - ownMeetings) / others;
  const perBit = meetings / (2 * grid.polarizations * grid.slots);
  const headroom = others * (kappa ?? weight) - weight;
  if (headroom <= 0) return 0;
  let excess = 0;
  let chance = pow(4, -others);
  for (let ones = 2 * others; ones * perBit > weight; ones--) {
    excess += chance * (ones * perBit - weight);
    chance *= ones / (2 * others - ones + 1);
  }
  return excess / headroom / 2;
}

/**
 * For a 1-D code and each count of dark cells, a lower bound under the chance that `others` interferers
 * light them all. An interferer lights ω/2T of the dark cells on average, and the lower bound takes the
 * worst distribution with that mean, which lies on two counts.
 */
const coverBound = memoize((shifts: number, weight: number, others: number): number[] => {
  if (others === 0) return range(weight + 1).map((dark) => (dark === 0 ? 1 : 0));
  const after = coverBound(shifts, weight, others - 1);
  return after.map((_, dark) => {
    const mean = (dark * weight) / (2 * shifts);
    let least = 1;
    for (let few = 0; few <= mean; few++) {
      for (let many = Math.floor(mean) + 1; many <= dark; many++) {
        const share = (mean - few) / (many - few);
        least = Math.min(least, (1 - share) * after[dark - few] + share * after[dark - many]);
      }
    }
    return least;
  });
}, 1024);
