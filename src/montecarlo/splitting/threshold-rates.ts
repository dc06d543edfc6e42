// The error rate at every threshold, from weighted readings that stand for the whole channel.
import type { Reading } from '../../channel/decision/decision.js';
import { ThresholdDecision } from '../../channel/decision/threshold.js';
import { detectorOf, linkKindOf } from '../../channel/kinds.js';
import type { Link } from '../../channel/link.js';
import { TIE_TOLERANCE } from '../../channel/ties.js';
import { minimize } from '../../math/minimize.js';
import { range } from '../../math/sequences.js';

const GRID_STEPS = 32;
/**
 * Without noise the rate has a narrow dip just above each whole number of pulses, which the grid can
 * step over. So all is scanned finely where the grid is within this factor of its lowest.
 */
const CONTENDING = 30;
const FINE_STEPS = { inEach: 8, inAll: 64 };

export interface WeightedReading extends Reading {
  readonly bit: 0 | 1;
  /** The weights of each bit's readings sum to about ½. */
  readonly weight: number;
}

export class ThresholdRates {
  readonly step: number;
  private readonly readings: WeightedReading[] = [];
  /** The error rate so far at each multiple of `step`. */
  private readonly rates: number[];

  /** The grid reaches `highest`, and meets the tie with a lone 1 exactly. */
  constructor(
    private readonly link: Link,
    readonly highest: number,
  ) {
    const signal = linkKindOf(link).idealSignal(link);
    this.step = (signal / GRID_STEPS) * Math.max(1, 1 << (31 - Math.clz32(highest / signal)));
    this.rates = range(Math.ceil(highest / this.step) + 1).map((at) => (at === 0 ? Infinity : 0));
  }

  get lowest(): number {
    return Math.min(...this.rates);
  }

  add(readings: readonly WeightedReading[]): void {
    for (let index = 1; index < this.rates.length; index++)
      this.rates[index] += this.errorRateAt(index * this.step, readings);
    this.readings.push(...readings);
  }

  /** Good to some tens of per cent, wherever it is not below the lowest rate. */
  errorRateAt(threshold: number, readings: readonly WeightedReading[] = this.readings): number {
    const decision = new ThresholdDecision(this.link, threshold);
    let rate = 0;
    for (const { levels, bit, fade, weight } of readings)
      rate += weight * decision.errorChance(levels, bit, fade);
    return rate;
  }

  optimalThreshold(): number {
    const { rates, step, lowest, link } = this;
    const best = range(rates.length).filter((index) => rates[index] === lowest);
    const middle = step * best[best.length >> 1];
    if (best.length > 2 && !detectorOf(link).lattice) return middle;
    const contends = (rate: number): boolean => rate <= CONTENDING * lowest;
    const [first, last] = [rates.findIndex(contends) - 1, rates.findLastIndex(contends) + 1];
    const [from, to] = [step * Math.max(1 / 256, first), step * last];
    const steps = Math.min(FINE_STEPS.inAll, FINE_STEPS.inEach * (last - first));
    // Each reading's chance of an error is monotonic, so its worse end shows whether it matters.
    const ends = [from, to].map((threshold) => new ThresholdDecision(link, threshold));
    const near = this.readings.filter(
      ({ levels, bit, fade, weight }) =>
        weight * ends[bit].errorChance(levels, bit, fade) > 1e-6 * lowest,
    );
    const rateAt = (threshold: number): number => this.errorRateAt(threshold, near);
    const refined = minimize(rateAt, from, to, steps);
    return this.betweenCounts(rateAt(refined) < rateAt(middle) ? refined : middle);
  }

  /** All thresholds between two counts are alike, unless a tracked fade scales them. This is their middle. */
  private betweenCounts(threshold: number): number {
    const { link } = this;
    const { lattice } = detectorOf(link);
    if (!lattice || link.fading?.tracking) return threshold;
    const detectors = linkKindOf(link).detectorCount?.(link) ?? 1;
    const count = Math.ceil((threshold / detectors - TIE_TOLERANCE - lattice.first) / lattice.step);
    const middle = detectors * (lattice.first + (count - 0.5) * lattice.step);
    return middle > 0 ? middle : threshold;
  }
}
