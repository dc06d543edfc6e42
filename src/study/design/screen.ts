// Exact error rates, a few receivers at a time: most codes are seen to miss at the first receiver.
import { weightOf, type PulseLink } from '../../channel/link.js';
import { memoize } from '../../math/memoize.js';
import { range, sum } from '../../math/sequences.js';
import { maiOnGrids } from '../../theory/pulse/correlator.js';
import { correlatorErrorRate } from '../../theory/pulse/distribution.js';
import { LawBook } from '../../theory/pulse/interference.js';
import { cellSetLaw, litCountDistribution, outcomeCount } from '../../theory/pulse/lit-cells.js';
import { PairProfile } from '../../theory/pulse/pair-profile.js';
import { exactPulseErrorRate } from '../../theory/pulse/predict.js';
import { AllLit, MOST_CELLS } from './all-lit.js';

/** Rates this close, relative to their size, may differ by rounding alone. */
export const ROUNDING = 1e-9;
/** Inclusion and exclusion leaves too few digits of a smaller rate. */
const FINEST_LIMITER_RATE = 1e-16;
/** Up to this weight, going through every set of cells is cheaper than looking for a short cut. */
const FEW_CELLS = 12;
const allLitOf = memoize((cells: number) => new AllLit(cells), MOST_CELLS);

/** The sum of these receivers' error rates. */
type Errors = (receivers: readonly number[]) => number;

function correlatorErrors(link: PulseLink): Errors {
  const book = new LawBook(link);
  return (receivers) => {
    const crowds = receivers.map((user) => book.crowdAt(user));
    const interference = { laws: book.laws, crowds, weights: crowds.map(() => 1 / crowds.length) };
    // The threshold is a whole number, so one step to a pulse loses nothing.
    const mai = maiOnGrids(interference, link.threshold, { left: Infinity })(1)!;
    return crowds.length * correlatorErrorRate(link, mai, link.threshold);
  };
}

/** Without noise, `hard-limiter` and `and` both err just when a 0 finds every cell lit. */
function limiterErrors(link: PulseLink): Errors {
  const profile = new PairProfile(link.code);
  const weight = weightOf(link);
  const outcomes = outcomeCount(link);
  const errorRateAt = (user: number): number => {
    const interferers = range(link.code.codewords.length)
      .filter((other) => other !== user)
      .map((other) => cellSetLaw(link, profile, user, other))
      .filter((law) => law.size > 1)
      .map((law) => [...law].map(([lit, chance]) => [lit, Math.round(chance * outcomes)] as const));
    return allLitOf(weight).chance(interferers, outcomes) / 2;
  };
  return (receivers) => sum(receivers.map(errorRateAt));
}

/** Where every interferer lights one cell at most, evenly, theory needs no budget at all. */
function needsFullTheory(link: PulseLink): boolean {
  const weight = weightOf(link);
  return weight > MOST_CELLS || (weight > FEW_CELLS && litCountDistribution(link, 0) !== null);
}

/**
 * The link's error rate if that is within `target`, and otherwise some figure above `target` that
 * the rate is no less than. null where theory cannot tell.
 */
export function screenedRate(link: PulseLink, target: number): number | null {
  const isLinear = link.receiver === 'correlator';
  if (!isLinear && needsFullTheory(link)) return exactPulseErrorRate(link);
  const users = link.code.codewords.length;
  const errorsOf = (isLinear ? correlatorErrors : limiterErrors)(link);
  const blur = ROUNDING * (isLinear ? target : Math.max(target, FINEST_LIMITER_RATE));
  let rate = 0;
  for (let done = 0; done < users;) {
    // The correlator's receivers share work, so they go in growing groups.
    const count = isLinear ? Math.min(users - done, Math.max(1, done)) : 1;
    rate += errorsOf(range(count).map((user) => done + user)) / users;
    done += count;
    if (rate > target + blur) return rate;
  }
  const isBlurred = rate > target - blur || (!isLinear && rate < FINEST_LIMITER_RATE);
  return isBlurred ? exactPulseErrorRate(link) : rate;
}
