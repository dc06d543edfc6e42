import { gaussLegendre } from '../../math/quadrature.js';
import type { Random } from '../../math/random.js';
import { range, sum } from '../../math/sequences.js';
import type { Detector } from '../detector/detector.js';
import { bitsPerSymbol, keyingOf } from '../keying/keying.js';
import { detectorOf } from '../kinds.js';
import type { Link } from '../link.js';
import { TIE_TOLERANCE } from '../ties.js';
import type { Decision, ErrorChances, Reading } from './decision.js';
import { logNearness, pullOf, SHARPNESS } from './nearness.js';

/** The integral over the winning output ends where its terms have fallen to this share of their sum. */
const NEGLIGIBLE = 1e-6;
const MOST_STEPS = 4000;

export function wrongBits(sent: number, decided: number): number {
  let count = 0;
  for (let rest = sent ^ decided; rest !== 0; rest &= rest - 1) count++;
  return count;
}

/** The correlator with the largest output wins, and ties go at random. Its output is its weakest detector's. */
export class LargestDecision implements Decision {
  readonly detector: Detector;
  private readonly symbols: number;
  private readonly bits: number;
  private readonly sharpness: number;
  private readonly tieRule: { nodes: number[]; weights: number[] };

  constructor(link: Link) {
    this.detector = detectorOf(link);
    this.symbols = keyingOf(link).symbols;
    this.bits = bitsPerSymbol(link);
    this.sharpness = SHARPNESS[link.kind];
    this.tieRule = gaussLegendre(this.detector.lattice ? this.symbols / 2 : 1);
  }

  symbolOf({ levels, fade = 1 }: Reading, random: Random): number {
    const detectors = levels.length / this.symbols;
    const tolerance = TIE_TOLERANCE * fade;
    let [winner, best, ties] = [0, -Infinity, 0];
    for (let symbol = 0, at = 0; symbol < this.symbols; symbol++) {
      let output = Infinity;
      for (const end = at + detectors; at < end; at++)
        output = Math.min(output, this.detector.draw(levels[at], random));
      if (output > best + tolerance) [winner, best, ties] = [symbol, output, 1];
      else if (output >= best - tolerance && random.below(++ties) === 0) winner = symbol;
    }
    return winner;
  }

  errorChances(reading: Reading, sent: number): ErrorChances {
    const groups = this.groupsOf(reading);
    const wins = this.detector.noisy ? this.winsInNoise(groups, sent) : tiesOf(groups, reading);
    return {
      bit: sum(wins.map((chance, symbol) => chance * wrongBits(sent, symbol))) / this.bits,
      symbol: sum(wins.with(sent, 0)),
    };
  }

  /** Some rival must bring every one of its detectors up to the weakest of the word that was sent. */
  logNearness({ levels, fade = 1, lit }: Reading, sent: number, distance: number): number {
    const { detector, symbols } = this;
    const detectors = levels.length / symbols;
    let own = Infinity;
    for (let at = 0; at < detectors; at++) own = Math.min(own, levels[sent * detectors + at]);
    const ownVariance = detectors * detector.varianceAt(own);
    let nearest = -Infinity;
    for (let rival = 0; rival < symbols; rival++) {
      if (rival === sent) continue;
      const within = distance * fade * pullOf(lit?.[rival]);
      let total = 0;
      for (let at = rival * detectors; at < (rival + 1) * detectors; at++) {
        const variance = ownVariance + detector.varianceAt(levels[at], (own + levels[at]) / 2);
        total += logNearness(
          own - levels[at] - TIE_TOLERANCE * fade,
          variance,
          within,
          this.sharpness,
        );
      }
      nearest = Math.max(nearest, total);
    }
    return nearest;
  }

  reach({ levels, fade }: Reading): number {
    return (Math.max(...levels) - Math.min(0, ...levels)) / (fade || 1) || 1;
  }

  private groupsOf({ levels }: Reading): number[][] {
    const detectors = levels.length / this.symbols;
    return range(this.symbols).map((symbol) =>
      levels.slice(symbol * detectors, (symbol + 1) * detectors),
    );
  }

  /** P(k wins) for each rival k, summed over the winning output outwards from where it is likeliest. */
  private winsInNoise(groups: readonly number[][], sent: number): number[] {
    const { detector } = this;
    const weakest = groups.map((levels) => Math.min(...levels));
    const [own, rival] = [weakest[sent], Math.max(...weakest.with(sent, -Infinity))];
    const [ownVariance, rivalVariance] = [own, rival].map((level) => detector.varianceAt(level));
    const meeting =
      (own * rivalVariance + rival * ownVariance) / (ownVariance + rivalVariance || 1);
    // The trapezoid rule converges exponentially on a bell that is a few steps wide.
    const finest =
      Math.sqrt(detector.varianceAt(Math.min(own, rival))) / (groups[0].length > 1 ? 3 : 2);
    const { first, step } = detector.lattice ?? { first: 0, step: finest };
    const middle = Math.round((Math.max(rival, meeting) - first) / step);
    const wins = groups.map(() => 0);
    for (const sign of [1, -1]) {
      for (let away = sign > 0 ? 0 : 1; away < MOST_STEPS; away++) {
        const terms = this.winsAt(groups, first + (middle + sign * away) * step, step).with(
          sent,
          0,
        );
        terms.forEach((term, symbol) => (wins[symbol] += term));
        if (away > 1 && sum(terms) <= NEGLIGIBLE * sum(wins)) break;
      }
    }
    return wins;
  }

  /**
   * The chance that each correlator wins with the output x. With pⱼ the chance of x and Fⱼ that of
   * less, it is pₖ·∫₀¹ Πⱼ≠ₖ (Fⱼ + t·pⱼ) dt, where t breaks ties. Off a lattice there are none.
   */
  private winsAt(groups: readonly number[][], x: number, step: number): number[] {
    const laws = groups.map((levels) => this.weakestAt(levels, x, step));
    const wins = groups.map(() => 0);
    this.tieRule.nodes.forEach((t, node) => {
      const beaten = laws.map(({ less, at }) => (this.detector.lattice ? less + t * at : less));
      const all = beaten.reduce((product, chance) => product * chance, this.tieRule.weights[node]);
      if (all > 0) laws.forEach(({ at }, symbol) => (wins[symbol] += (at * all) / beaten[symbol]));
    });
    return wins;
  }

  /** The chances that the weakest of these detectors gives less than x, and x to within a step. */
  private weakestAt(
    levels: readonly number[],
    x: number,
    step: number,
  ): { less: number; at: number } {
    const { detector } = this;
    let [less, at, more] = [0, 0, 1];
    for (const level of levels) {
      const below = detector.chanceBelow(level, x);
      const here = detector.densityAt(level, x) * (detector.lattice ? 1 : step);
      const reaches = levels.length > 1 ? detector.chanceAbove(level, x) : 1 - below;
      less += (1 - less) * below;
      at = at * reaches + more * here;
      more *= detector.lattice ? reaches - here : reaches;
    }
    return { less, at };
  }
}

function tiesOf(groups: readonly number[][], { fade = 1 }: Reading): number[] {
  const outputs = groups.map((levels) => Math.min(...levels));
  const least = Math.max(...outputs) - TIE_TOLERANCE * fade;
  const tied = outputs.filter((output) => output >= least).length;
  return outputs.map((output) => (output >= least ? 1 / tied : 0));
}
