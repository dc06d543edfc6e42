// The distributions of the detectors' levels for a 0 and for a 1, far into the tails in which they
// meet. Since 1 = Σ (gₖ − gₖ₊₁), the samples of level k, weighted by massₖ·(1 − gₖ₊₁/gₖ)/n, together
// stand for the whole channel. They give the error rate at any threshold.
import { Detector } from '../../channel/detector.js';
import { linkKindOf } from '../../channel/kinds.js';
import type { Link } from '../../channel/link.js';
import { minimize } from '../../math/minimize.js';
import { PooledRandom } from '../../math/pooled-random.js';
import type { Random } from '../../math/random.js';
import { range, sum } from '../../math/sequences.js';
import { Descent, LEAST_MASS } from './descent.js';
import { seederFor } from './particles.js';
import { PILOT_CHAINS } from './plan.js';

/** The descents end once what they have not explored is this share of the lowest rate. */
const UNEXPLORED = 0.01;
/** A threshold needs less care than a rate does. */
const PATIENCE = 2;
/** With fewer, the aimed survey now and then takes a dip that is twice as high as the lowest. */
const AIMED_CHAINS = 3 * PILOT_CHAINS;
const GRID_STEPS = 32;
/**
 * Without noise the rate has a narrow dip just above each whole number of pulses, which the grid can
 * step over. So all is scanned finely where the grid is within this factor of its lowest.
 */
const CONTENDING = 30;
const FINE_STEPS = { inEach: 8, inAll: 64 };

export interface WeightedLevels {
  readonly bit: 0 | 1;
  readonly levels: readonly number[];
  readonly fade?: number;
  /** The weights of each bit's samples sum to about ½. */
  weight: number;
}

export interface SurveyOptions {
  /** Entry n is the chance that n others are sending; without it, all are. */
  readonly activeInterferers?: readonly number[];
  /** Gives up once no threshold can beat the link's own by this factor. */
  readonly leastGain?: number;
}

/**
 * A descent with no threshold to aim at strides over the rarer ways to err, and cannot tell which
 * trials noise will carry across. So a second survey aims at the first one's choice.
 */
export function surveyLevels(link: Link, source: Random, options: SurveyOptions = {}): LevelSurvey {
  const random = new PooledRandom(source);
  const first = new LevelSurvey(link, random, options);
  if (first.gaveUp) return first;
  const { activeInterferers } = options;
  return new LevelSurvey(link, random, { activeInterferers }, first.optimalThreshold());
}

export class LevelSurvey {
  readonly samples: WeightedLevels[] = [];
  readonly gaveUp: boolean = false;
  private readonly step: number;
  /** The error rate so far at each multiple of `step`. */
  private readonly rates: number[];

  constructor(
    private readonly link: Link,
    random: Random,
    { activeInterferers, leastGain }: SurveyOptions,
    /** The threshold to descend towards. Without it, each bit goes on until it meets the other. */
    aim?: number,
  ) {
    const seed = seederFor(link);
    const signal = linkKindOf(link).idealSignal(link);
    const ones = seed(1, PILOT_CHAINS, random, activeInterferers);
    // The mean 1 is too high a threshold already. The grid meets the tie with a lone 1 exactly.
    const highest = Math.max(
      signal,
      sum(
        ones.map(({ levels, fade }) =>
          Math.min(sum(levels) / (fade || 1), fade === undefined ? Infinity : 4 * signal),
        ),
      ) / ones.length,
    );
    this.step = (signal / GRID_STEPS) * Math.max(1, 1 << (31 - Math.clz32(highest / signal)));
    this.rates = range(Math.ceil(highest / this.step) + 1).map((index) =>
      index === 0 ? Infinity : 0,
    );

    const parts = strataOf(activeInterferers).flatMap(({ chance, counts }) =>
      ([0, 1] as const).map((bit) => {
        const detector = new Detector(link, aim ?? (bit === 0 ? highest : this.step));
        return {
          chance: chance / 2,
          descent: new Descent(
            detector,
            bit,
            seed(bit, aim === undefined ? PILOT_CHAINS : AIMED_CHAINS, random, counts),
            random,
            PATIENCE,
          ),
        };
      }),
    );
    const massOf = ({ chance, descent }: (typeof parts)[number]): number =>
      chance * descent.population.mass;
    while (parts.length > 0) {
      const [part] = parts.sort((a, b) => massOf(b) - massOf(a));
      const { descent } = part;
      const least = Math.max(LEAST_MASS, UNEXPLORED * Math.min(...this.rates));
      const next = descent.arrived || massOf(part) < least ? null : descent.next;
      this.record(descent, massOf(part), next && descent.population.weightsAt(next));
      if (next === null) parts.shift();
      else descent.descend();
      if (leastGain === undefined) continue;
      const highestOwn = this.errorRateAt(link.threshold) + sum(parts.map(massOf));
      if (highestOwn < leastGain * Math.min(...this.rates)) {
        this.gaveUp = true;
        break;
      }
    }
  }

  /** Good to some tens of per cent, wherever it is not below the lowest rate. */
  errorRateAt(threshold: number, samples: readonly WeightedLevels[] = this.samples): number {
    const detector = new Detector(this.link, threshold);
    let rate = 0;
    for (const { levels, bit, fade, weight } of samples)
      rate += weight * detector.errorChance(levels, bit, fade);
    return rate;
  }

  optimalThreshold(): number {
    const { rates, step } = this;
    const lowest = Math.min(...rates);
    const best = range(rates.length).filter((index) => rates[index] === lowest);
    const middle = step * best[best.length >> 1];
    if (best.length > 2) return middle;
    const contends = (rate: number): boolean => rate <= CONTENDING * lowest;
    const [first, last] = [rates.findIndex(contends) - 1, rates.findLastIndex(contends) + 1];
    const [from, to] = [step * Math.max(1 / 16, first), step * last];
    const steps = Math.min(FINE_STEPS.inAll, FINE_STEPS.inEach * (last - first));
    // Each sample's chance of an error is monotonic, so its worse end shows whether it matters.
    const ends = [new Detector(this.link, from), new Detector(this.link, to)];
    const near = this.samples.filter(
      ({ levels, bit, fade, weight }) =>
        weight * ends[bit].errorChance(levels, bit, fade) > 1e-7 * lowest,
    );
    const refined = minimize((threshold) => this.errorRateAt(threshold, near), from, to, steps);
    return this.errorRateAt(refined, near) < this.errorRateAt(middle, near) ? refined : middle;
  }

  private record({ population }: Descent, mass: number, kept: readonly number[] | null): void {
    const { samples, level } = population;
    const fresh: WeightedLevels[] = [];
    samples.forEach(({ levels, fade }, index) => {
      const weight = (mass * (1 - (kept?.[index] ?? 0))) / samples.length;
      const last = fresh.at(-1);
      if (last?.fade === fade && last?.levels.every((value, at) => value === levels[at]))
        last.weight += weight;
      else if (weight > 0) fresh.push({ bit: level.bit, levels, fade, weight });
    });
    for (let index = 1; index < this.rates.length; index++)
      this.rates[index] += this.errorRateAt(index * this.step, fresh);
    this.samples.push(...fresh);
  }
}

/** The rare moments with the most senders make most errors, so they get populations of their own. */
function strataOf(distribution?: readonly number[]): { chance: number; counts?: number[] }[] {
  if (distribution === undefined) return [{ chance: 1 }];
  const strata = range(3).map(() => distribution.map(() => 0));
  let tail = 0;
  for (let count = distribution.length - 1; count >= 0; count--) {
    tail += distribution[count];
    strata[tail > 0.1 ? 0 : tail > 0.003 ? 1 : 2][count] = distribution[count];
  }
  return strata
    .map((counts) => ({ chance: sum(counts), counts }))
    .filter(({ chance }) => chance > 0);
}
