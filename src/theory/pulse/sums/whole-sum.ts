import { dot } from '../../../math/sequences.js';
import { zeroFloats } from '../../../math/small-arrays.js';
import { RATE_BEYOND, type ErrorCurve } from '../../decision/error-curve.js';
import { addShifted, mixSums, type Budget, type PartialSum } from './convolve.js';
import type { MaiDistribution, MixedMai } from '../mai/distribution.js';
import type { Interference } from '../mai/interference.js';
import { toWholeDistribution, type WholeDistribution } from '../pairs/piecewise.js';

/**
 * The MAI where every distribution breaks at whole pulses, as it does for ideal pulses under uniform or
 * whole-chip delays. The sum is then a whole number plus m uniform fractions, whose own sum has the
 * Irwin–Hall distribution, so no grid is needed on the way and every term is positive.
 * The function returned lays it on any grid; it gives null if the budget runs out.
 */
export function wholeMai(
  interference: Interference,
  limit: number,
  budget: Budget,
): (stepsPerPulse: number) => MixedMai | null {
  const distributions = interference.distributions.map(toWholeDistribution);
  const start = new WholeSum(distributions, limit);
  const mixture = start.copy();
  start.rows[0][0] = 1;
  const summed = mixSums(interference, start, mixture, budget);
  return (stepsPerPulse) => {
    budget.left -= mixture.rows.length ** 2 * stepsPerPulse * (limit + 10);
    if (summed === null || budget.left < 0) return null;
    return {
      ...onGrid(mixture, limit, stepsPerPulse),
      ratesBySet: (curve) => summed.bySet?.map(rateOfSum(curve, limit, stepsPerPulse)) ?? null,
    };
  };
}

function rateOfSum(
  curve: ErrorCurve,
  limit: number,
  stepsPerPulse: number,
): (sum: WholeSum) => number {
  let steps: Float64Array | undefined;
  const fractions = fractionSums(stepsPerPulse);
  /** `table[m][k]` is the error rate at k whole pulses and m fractions. */
  const table = [Float64Array.from({ length: limit }, (_, whole) => curve.at(whole))];
  const nextRow = (length: number): Float64Array<ArrayBuffer> => {
    const masses = fractions.next().value;
    const means = (steps ??= Float64Array.from({ length: limit * stepsPerPulse }, (_, step) =>
      curve.over(step / stepsPerPulse, 1 / stepsPerPulse),
    ));
    return Float64Array.from({ length }, (_, whole) =>
      masses.reduce(
        (rate, mass, step) => rate + mass * (means[whole * stepsPerPulse + step] ?? RATE_BEYOND),
        0,
      ),
    );
  };
  return ({ rows, beyond }) =>
    rows.reduce(
      (rate, row, m) => rate + dot(row, (table[m] ??= nextRow(row.length))),
      RATE_BEYOND * beyond,
    );
}

function onGrid(mixture: WholeSum, limit: number, stepsPerPulse: number): MaiDistribution {
  const steps = new Float64Array(limit * stepsPerPulse);
  let { beyond } = mixture;
  const fractions = fractionSums(stepsPerPulse);
  for (const row of mixture.rows.slice(1)) {
    const masses = fractions.next().value;
    row.forEach((probability, whole) => {
      if (probability > 0) beyond += addShifted(steps, masses, whole * stepsPerPulse, probability);
    });
  }
  return { atoms: new Map(mixture.rows[0].entries()), steps, stepsPerPulse, beyond };
}

/** The probability in each step of the grid of a sum of m uniforms, for m = 1, 2, … */
function* fractionSums(stepsPerPulse: number): Generator<Float64Array, never> {
  let cdf: Float64Array = Float64Array.of(1);
  for (let m = 1; ; m++) {
    cdf = nextIrwinHall(cdf, m, stepsPerPulse);
    const size = m * stepsPerPulse;
    // The upper half mirrors the lower, where differences of the cdf keep their precision.
    const masses = zeroFloats(size);
    for (let step = 0; 2 * step < size; step++) {
      masses[step] = masses[size - 1 - step] = cdf[step + 1] - cdf[step];
    }
    yield masses;
  }
}

/** The cdf of a sum of m uniforms on the grid from 0 to m, from that of m − 1. */
function nextIrwinHall(cdf: Float64Array, m: number, stepsPerPulse: number): Float64Array {
  const at = (step: number): number => (step < 0 ? 0 : step < cdf.length ? cdf[step] : 1);
  const next = zeroFloats(m * stepsPerPulse + 1);
  for (let step = 0; step < next.length; step++) {
    const x = step / stepsPerPulse;
    next[step] = (x * at(step) + (m - x) * at(step - stepsPerPulse)) / m;
  }
  return next;
}

class WholeSum implements PartialSum<WholeSum> {
  /** `rows[m][k]` is the probability of k whole pulses and m fractions. */
  rows: Float64Array[];
  beyond = 0;
  private spare: Float64Array[] = [];

  constructor(
    private readonly distributions: readonly WholeDistribution[],
    private readonly limit: number,
  ) {
    this.rows = [this.emptyRow(0)];
  }

  get size(): number {
    return 2 * this.rows.length * this.limit;
  }

  add(distribution: number): number {
    const { exactly, between } = this.distributions[distribution];
    const { rows, spare: next } = this;
    const grows = between.some((chance) => chance > 0) && rows[rows.length - 1].length > 0;
    for (const row of next) row.fill(0);
    while (next.length < rows.length + (grows ? 1 : 0)) next.push(this.emptyRow(next.length));

    let work = 0;
    let lost = 0;
    rows.forEach((row, m) => {
      if (row.length === 0) return;
      for (let k = 0; k < exactly.length; k++) {
        if (exactly[k] > 0) lost += addShifted(next[m], row, k, exactly[k]);
        if (between[k] > 0) lost += addShifted(next[m + 1], row, k, between[k]);
      }
      work += (row.length + 8) * exactly.length * (rows.length > 1 ? 2 : 1);
    });
    [this.rows, this.spare] = [next, rows];
    this.beyond += lost;
    return work;
  }

  copy(): WholeSum {
    const twin = new WholeSum(this.distributions, this.limit);
    twin.mixIn(this, 1);
    return twin;
  }

  mixIn(other: WholeSum, weight: number): void {
    other.rows.forEach((row, m) => addShifted((this.rows[m] ??= this.emptyRow(m)), row, 0, weight));
    this.beyond += weight * other.beyond;
  }

  /** m fractions sum to at least m/2 − 2.4√m, all but 1e-15 of the time, which shortens the row. */
  private emptyRow(m: number): Float64Array {
    const least = Math.max(0, m / 2 - 2.4 * Math.sqrt(m));
    return zeroFloats(Math.max(0, Math.ceil(this.limit - least)));
  }
}
