// Exact error rates, a few receivers at a time: most codes are seen to miss at the first receiver.
import { PULSES } from '../../channel/features.js';
import { weightOf, type PulseLink } from '../../channel/link.js';
import { choose, type Method } from '../../channel/method.js';
import { memoize } from '../../math/memoize.js';
import { range, sum } from '../../math/sequences.js';
import { maiOnGrids } from '../../theory/pulse/correlator.js';
import { correlatorErrorRate } from '../../theory/pulse/mai/distribution.js';
import { DistributionCache } from '../../theory/pulse/mai/interference.js';
import { cellSetCounts, outcomeCount } from '../../theory/pulse/cells/lit-cells.js';
import { PartialCorrelation } from '../../channel/pulse/partial-correlation.js';
import { exactErrorRate } from '../../theory/predict.js';
import { AllLit, MOST_CELLS } from '../../theory/pulse/cells/all-lit.js';

/** Rates this close, relative to their size, may differ by rounding alone. */
export const ROUNDING = 1e-9;
const allLitOf = memoize((cells: number) => new AllLit(cells), MOST_CELLS);

/** The sum of these receivers' error rates. */
type Errors = (receivers: readonly number[]) => number;

function correlatorErrors(link: PulseLink): Errors {
  const cache = new DistributionCache(link);
  return (receivers) => {
    const interfererSets = receivers.map((user) => cache.interferersAt(user));
    const interference = {
      distributions: cache.distributions,
      interfererSets,
      weights: interfererSets.map(() => 1 / interfererSets.length),
    };
    // The threshold is a whole number, so one step to a pulse loses nothing.
    const mai = maiOnGrids(interference, link.threshold, { left: Infinity })(1)!;
    return interfererSets.length * correlatorErrorRate(link, mai, link.threshold);
  };
}

/** Without noise, `hard-limiter` and `and` both err just when a 0 finds every cell lit. */
function limiterErrors(link: PulseLink): Errors {
  const correlation = new PartialCorrelation(link.code);
  const weight = weightOf(link);
  const outcomes = outcomeCount(link);
  const errorRateAt = (user: number): number => {
    const interferers = range(link.code.codewords.length)
      .filter((other) => other !== user)
      .map((other) => cellSetCounts(link, correlation, user, other))
      .filter((counts) => counts.size > 1);
    return allLitOf(weight).chance(interferers, outcomes) / 2;
  };
  return (receivers) => sum(receivers.map(errorRateAt));
}

interface Screen extends Method {
  errorsOf(link: PulseLink): Errors;
  /** Whether receivers share work, and so are best taken in growing groups. */
  readonly sharesWork: boolean;
  /** The least rate of which it keeps enough digits. */
  readonly finestRate: number;
}

export const SCREENS: readonly Screen[] = [
  {
    name: 'convolution, receiver by receiver',
    handles: ['correlator', ...PULSES, 'asynchronous', 'chip-synchronous', 'synchronous'],
    errorsOf: correlatorErrors,
    sharesWork: true,
    finestRate: 0,
  },
  {
    name: 'inclusion and exclusion',
    handles: ['hard-limiter', 'and', ...PULSES, 'chip-synchronous', 'synchronous'],
    limit: (link: PulseLink) => (weightOf(link) > MOST_CELLS ? 'a lighter code' : null),
    errorsOf: limiterErrors,
    sharesWork: false,
    finestRate: 1e-16,
  },
];

/**
 * The link's error rate if that is within `target`, and otherwise some figure above `target` that
 * the rate is no less than. null where theory cannot tell.
 */
export function screenedRate(link: PulseLink, target: number): number | null {
  const screen = choose(SCREENS, link);
  if (screen === undefined) return exactErrorRate(link);
  const users = link.code.codewords.length;
  const errorsOf = screen.errorsOf(link);
  const blur = ROUNDING * Math.max(target, screen.finestRate);
  let rate = 0;
  for (let done = 0; done < users;) {
    const count = screen.sharesWork ? Math.min(users - done, Math.max(1, done)) : 1;
    rate += errorsOf(range(count).map((user) => done + user)) / users;
    done += count;
    if (rate > target + blur) return rate;
  }
  const isBlurred = rate > target - blur || rate < screen.finestRate;
  return isBlurred ? exactErrorRate(link) : rate;
}
