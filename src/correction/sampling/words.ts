// The rates after decoding, on any link. No estimated rate is ever raised to a power: each factor
// of each product comes from symbols, or runs, of its own.
import type { Decision, ErrorChances } from '../../channel/decision/decision.js';
import { ThresholdDecision } from '../../channel/decision/threshold.js';
import { bitsPerSymbol } from '../../channel/keying/keying.js';
import { receiversOf } from '../../channel/users.js';
import { exp, pow } from '../../math/portable.js';
import type { Random } from '../../math/random.js';
import { range, sum } from '../../math/sequences.js';
import {
  holdOf,
  holdsPerWord,
  mendable,
  type Correction,
  type DecodedRates,
} from '../block-code.js';
import { added, addOne, atLeast, mixIn, noErrors, repeated, type Counts } from '../counts.js';
import { decodedRates, mixedHold, type HoldErrors } from '../hold.js';
import { sampleHolds, subsets, type HeldPlan, type Weighted } from './ladders.js';
import { planFrom, survey, trialsOf, type PilotGoal } from './pilot.js';
import type { SymbolReading } from './receiver.js';
import type { HeldLink } from './slow-state.js';

/** A symbol with under this share of the nearest one's chance is judged only now and then. */
const FAR = 1e-2;
/** Whole words are sent as they come if this many of so many fail. */
const COMMON = { failures: 4, words: 32 };
/** A product's variance grows with its factors, so beyond this many each must be more precise. */
const FACTORS_PER_EFFORT = 9;
const MOST_ROTATIONS = 16;
const THRESHOLDS = { ratio: 1.015, steps: 16 };

/** Unbiased estimates of each symbol's chances over the noise, which can be dear to work out. */
export function chancesOf(
  decision: Decision,
  readings: readonly SymbolReading[],
  random: Random,
): ErrorChances[] {
  const logs = readings.map((reading) => decision.logNearness(reading, reading.symbol, 0));
  const nearest = logs.reduce((most, one) => Math.max(most, one), -Number.MAX_VALUE);
  const none = { bit: 0, symbol: 0 };
  return readings.map((reading, at) => {
    const judged = Math.min(1, exp(logs[at] - nearest) / FAR);
    if (judged < 1 && !(random.uniform() < judged)) return none;
    const { bit, symbol } = decision.errorChances(reading, reading.symbol);
    return { bit: bit / judged, symbol: symbol / judged };
  });
}

/** The hold in which each keyed symbol errs, independently, with chances of its own. */
function holdOfChances(code: Correction, chances: readonly ErrorChances[]): HoldErrors {
  const each = chances.length / holdOf(code);
  const symbols = noErrors(mendable(code) + 1);
  const besideBit = new Float64Array(symbols.length);
  for (let first = 0; first < chances.length; first += each) {
    let [wrong, wrongBits] = [0, 0];
    for (let at = first; at < first + each; at++) {
      wrong += (1 - wrong) * Math.min(1, chances[at].symbol);
      wrongBits += chances[at].bit;
    }
    if (wrong === 0) continue;
    addOne(besideBit, wrong);
    mixIn(besideBit, symbols, wrongBits / chances.length);
    addOne(symbols, wrong);
  }
  return { symbols, besideBit };
}

export class WordSampler implements PilotGoal<HoldErrors> {
  readonly frames: number;
  readonly mostWitnesses: number;
  readonly countsMildHolds: boolean;
  private readonly holds: number;
  /** The most holds that a failure can need. */
  private readonly factors: number;

  constructor(
    private readonly held: HeldLink,
    private readonly code: Correction,
  ) {
    this.holds = holdsPerWord(code);
    this.frames = (holdOf(code) * code.symbolBits) / bitsPerSymbol(held.link);
    this.mostWitnesses = Math.min(holdOf(code), mendable(code) + 1);
    this.factors = Math.min(this.holds, mendable(code) + 1);
    this.countsMildHolds = this.factors > 1;
  }

  score(readings: readonly SymbolReading[], _: unknown, random: Random): HoldErrors {
    return holdOfChances(this.code, chancesOf(this.held.decision, readings, random));
  }

  badness({ symbols }: HoldErrors): number {
    return atLeast(symbols, this.mostWitnesses);
  }

  /** A hold's part in the word error rate, among others like the mean. */
  worths(holds: readonly Weighted<HoldErrors>[]): number[] {
    const others = repeated(this.meanOf(holds).symbols, this.holds - 1);
    const cap = mendable(this.code) + 1;
    return holds.map(({ score }) => added(score.symbols.with(0, 0), others)[cap]);
  }

  /** Without a plan, words fail often enough to be sent as they come. null if none can be made to. */
  plan(random: Random): HeldPlan | undefined | null {
    const failures = range(COMMON.words).map(() => this.estimate(undefined, random).wordErrorRate);
    if (sum(failures) >= COMMON.failures) return undefined;
    const { held } = this;
    return planFrom(
      held,
      this,
      survey(held, this, random),
      Math.max(1, this.factors / FACTORS_PER_EFFORT),
    );
  }

  /** The threshold near the link's own that has the lowest rate after decoding, in a pilot run. */
  bestThreshold(random: Random): number {
    const { held, code } = this;
    const { ratio, steps } = THRESHOLDS;
    // Nearest first, which a tie favours.
    const decisions = range(2 * steps + 1).map((index) => {
      const factor = pow(ratio, index % 2 === 0 ? index / 2 : -(index + 1) / 2);
      const threshold = Number((held.link.threshold * factor).toPrecision(4));
      return new ThresholdDecision(held.link, index === 0 ? held.link.threshold : threshold);
    });
    const goal: PilotGoal<HoldErrors[]> = {
      frames: this.frames,
      mostWitnesses: this.mostWitnesses,
      countsMildHolds: this.countsMildHolds,
      score: (readings) =>
        decisions.map((decision) => holdOfChances(code, chancesOf(decision, readings, random))),
      badness: ([own]) => this.badness(own),
      worths: () => [],
    };
    const { holds } = survey(held, goal, random);
    const rates = decisions.map((_, at) => {
      const own = holds.map(({ score, weight }) => ({ score: score[at], weight }));
      return decodedRates(code, this.meanOf(own)).ber;
    });
    return decisions[rates.indexOf(Math.min(...rates))].threshold;
  }

  /** Rough symbols that one estimate puts through a receiver. */
  trialsOf(plan: HeldPlan | undefined): number {
    const cost = (own: HeldPlan): number => trialsOf(own, this.frames, this.held.users);
    if (plan === undefined) return this.holds * this.frames;
    return this.factors * cost(plan) + (this.holds - 1) * this.frames;
  }

  /** One unbiased estimate. */
  estimate(plan: HeldPlan | undefined, random: Random): DecodedRates {
    const { held, code, holds, factors } = this;
    const receivers = receiversOf(held.link);
    const user = receivers[random.below(receivers.length)];
    const plainHold = (): HoldErrors =>
      this.score(held.send(held.draw(user, random), this.frames, random), null, random);
    const rest = range(holds - 1).map(() => plainHold().symbols);
    const t = mendable(code);
    if (plan === undefined)
      return decodedRates(code, plainHold(), rest.reduce(added, noErrors(t + 1)));
    // The holds of one word go to one receiver.
    const runs = range(factors).map(() =>
      this.meanOf(sampleHolds(held, plan, this, holds > 1 ? [user] : receivers, random)),
    );
    const spoilt = rest.map((symbols) => atLeast(symbols, 1));
    const [all, beside] = [holds, holds - 1].map((count) => inverseWays(spoilt, count, t + 1));
    const turns = Math.min(factors, MOST_ROTATIONS);
    const rates = { ber: 0, wordErrorRate: 0 };
    for (let turn = 0; turn < turns; turn++) {
      const order = [...runs.slice(turn), ...runs.slice(0, turn)];
      const symbols = order.map((run) => run.symbols);
      rates.wordErrorRate += reaching(t + 1, noErrors(t + 1), symbols, holds, all) / turns;
      rates.ber += reaching(t, order[0].besideBit, symbols.slice(1), holds - 1, beside) / turns;
    }
    return rates;
  }

  /** Weights need not add up to 1, so the chance of no error is what the others leave. */
  private meanOf(holds: readonly Weighted<HoldErrors>[]): HoldErrors {
    const mean = mixedHold(
      this.code,
      holds.map(({ score }) => score),
      holds.map(({ weight }) => weight),
    );
    mean.symbols[0] = Math.max(0, 1 - atLeast(mean.symbols, 1));
    return mean;
  }
}

/**
 * The chance that `start` and G holds come to `needed` wrong symbols. It is a sum over k, where the
 * k-th spoilt hold is the one that gets there. With a the chance that a hold is spoilt,
 * P(k or more are) = C(G, k)·aᵏ·E[1/C(k + X, k)], where X of G − k other holds are.
 */
function reaching(
  needed: number,
  start: Counts,
  runs: readonly Counts[],
  holds: number,
  inverseWays: readonly number[],
): number {
  let [counts, chance] = [start.slice(), atLeast(start, needed)];
  runs.forEach((run, index) => {
    const spoilt = run.map((own, wrong) => (wrong > 0 ? (own * (holds - index)) / (index + 1) : 0));
    counts = added(counts.fill(0, needed), spoilt);
    chance += atLeast(counts, needed) * inverseWays[index + 1];
  });
  return chance;
}

/** E[1/C(k + X, k)] for k from 1 to `most`, where X counts the spoilt among the first G − k holds. */
function inverseWays(spoilt: readonly number[], holds: number, most: number): number[] {
  const counts = noErrors(Math.min(holds, 4 * most + 32));
  const means: number[] = [];
  for (let k = holds; k > 0; k--) {
    if (k <= most) means[k] = sum(counts.map((chance, x) => chance && chance / subsets(k + x, k)));
    if (k > 1) addOne(counts, spoilt[holds - k]);
  }
  return means;
}
