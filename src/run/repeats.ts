import { max, mean, min, sampleStandardDeviation, variance } from 'simple-statistics';
import { meanInterval } from '../math/intervals.js';
import { range, sum } from '../math/sequences.js';
import { averageNetworkResults } from '../network/statistics/summary.js';
import type { Theory } from '../theory/prediction.js';
import { meanFurtherRates } from './further-rates.js';
import type {
  ClassFindings,
  ErrorRate,
  Findings,
  MaiStatistics,
  PointResult,
  ReceiverFindings,
  Spread,
} from './result.js';
import { worstOf } from './worst-user.js';

export type Figure = number | null | undefined;

/** `combine` over the figures; null unless every draw has one. */
export function across<Value>(
  figures: readonly Figure[],
  combine: (all: number[]) => Value,
): Value | null {
  return figures.every((figure) => typeof figure === 'number') ? combine([...figures]) : null;
}

function acrossBins(
  histograms: readonly (readonly number[] | null)[],
  combine: (all: number[]) => number,
): number[] | null {
  const bins = across(
    histograms.map((histogram) => histogram?.length),
    max,
  );
  return bins === null
    ? null
    : range(bins).map((bin) => combine(histograms.map((all) => all?.[bin] ?? 0)));
}

/** The variance of an even mixture: the mean of the variances plus the variance of the means. */
function mixedVariance(means: readonly Figure[], variances: readonly Figure[]): number | null {
  const [between, within] = [across(means, variance), across(variances, mean)];
  return between === null || within === null ? null : between + within;
}

function spreadOf(values: number[]): Spread {
  return { min: min(values), max: max(values), standardDeviation: sampleStandardDeviation(values) };
}

export function meanErrorRate(rates: readonly ErrorRate[]): ErrorRate {
  const [first] = rates;
  const unknown = rates.find(({ high }) => high === null);
  if (unknown) return unknown;
  const upperLimit = rates.every((rate) => rate.upperLimit);
  const { estimate, low, high } = meanInterval(
    rates.map((rate) => ({
      estimate: rate.estimate ?? 0,
      low: rate.low ?? 0,
      // An estimate of 0 is a proved one, and adds no doubt to the other draws' errors.
      high: rate.estimate === 0 && !upperLimit ? 0 : (rate.high ?? 1),
    })),
  );
  const tilted = rates.filter(({ method }) => method !== 'plain' && method !== 'theory');
  const simulated = rates.find(({ method }) => method !== 'theory');
  // The draw that fell shortest speaks for the point.
  const order = [
    'interrupted',
    'maxTrials',
    'maxPackets',
    'unscored',
    'below',
    'precision',
    'errors',
  ] as const;
  return {
    estimate: upperLimit && rates.some((rate) => rate.estimate === null) ? null : estimate,
    low,
    high,
    upperLimit,
    errors: across(
      rates.map((rate) => rate.errors),
      sum,
    ),
    trials: across(
      rates.map((rate) => rate.trials),
      sum,
    ),
    method: tilted[0]?.method ?? simulated?.method ?? 'theory',
    stoppedBy:
      order.find((reason) => rates.some((rate) => rate.stoppedBy === reason)) ?? first.stoppedBy,
    effectiveSampleSize:
      tilted.length > 0 ? sum(tilted.map((rate) => rate.effectiveSampleSize ?? 0)) : null,
  };
}

function meanMai(all: readonly MaiStatistics[]): MaiStatistics {
  const means = all.map((mai) => mai.mean);
  return {
    mean: across(means, mean),
    variance: mixedVariance(
      means,
      all.map((mai) => mai.variance),
    ),
    max: across(
      all.map((mai) => mai.max),
      max,
    ),
    samples: across(
      all.map((mai) => mai.samples),
      sum,
    ),
    histogram: acrossBins(
      all.map((mai) => mai.histogram),
      sum,
    ),
    binWidth: all[0].binWidth,
  };
}

function meanTheory(all: readonly Theory[]): Theory {
  const column = (key: Exclude<keyof Theory, 'maiHistogram' | 'exactByUser'>): Figure[] =>
    all.map((theory) => theory[key]);
  return {
    exact: across(column('exact'), mean),
    exactByUser: acrossBins(
      all.map((theory) => theory.exactByUser ?? null),
      mean,
    ),
    textbook: across(column('textbook'), mean),
    gaussian: across(column('gaussian'), mean),
    upperBound: across(column('upperBound'), mean),
    maiMean: across(column('maiMean'), mean),
    maiVariance: mixedVariance(column('maiMean'), column('maiVariance')),
    maiHistogram: acrossBins(
      all.map((theory) => theory.maiHistogram),
      mean,
    ),
  };
}

/** The mean over a point's draws. Its interval is the simulation's; `spread` is the assignment's. */
export function combineDraws(draws: readonly Findings[]): Findings & Pick<PointResult, 'draws'> {
  if (draws.length === 1) return draws[0];
  const classes = draws.flatMap((draw) => draw.classes ?? []);
  const names = [...new Set(classes.map(({ name }) => name))];
  return {
    ...meanFindings(draws),
    codewords: draws[0].codewords,
    measuredKappa: across(
      draws.map(({ measuredKappa }) => measuredKappa),
      max,
    ),
    ...(draws[0].measuredKappa !== null && {
      measuredAutocorrelation: max(draws.map((draw) => draw.measuredAutocorrelation!)),
      measuredCrossCorrelation: max(draws.map((draw) => draw.measuredCrossCorrelation!)),
    }),
    ...(names.length > 0 && {
      classes: names.map((name) => meanClass(classes.filter((own) => own.name === name))),
    }),
    draws,
  };
}

/** Each draw from a file of mixed weights puts other users in a class. The first draw's are listed. */
function meanClass(draws: readonly ClassFindings[]): ClassFindings {
  if (draws.length === 1) return draws[0];
  const { theory, ...found } = meanFindings(draws);
  const isSteady = new Set(draws.map(({ members }) => members.join())).size === 1;
  return { ...draws[0], ...found, theory: isSteady ? theory : { ...theory, exactByUser: null } };
}

function meanFindings(draws: readonly ReceiverFindings[]): ReceiverFindings {
  const worstUser = worstOf(draws);
  const networks = draws.flatMap(({ network }) => network ?? []);
  const notes = [...new Set(draws.flatMap((draw) => draw.notes))].map((note) =>
    draws.every((draw) => draw.notes.includes(note)) ? note : `In some draws: ${note}`,
  );
  const thresholds = draws.map(({ threshold }) => threshold);
  return {
    threshold: new Set(thresholds).size === 1 ? thresholds[0] : mean(thresholds),
    ber: meanErrorRate(draws.map(({ ber }) => ber)),
    ...meanFurtherRates(
      draws,
      draws.map(() => 1 / draws.length),
      meanErrorRate,
    ),
    mai: meanMai(draws.map(({ mai }) => mai)),
    theory: meanTheory(draws.map(({ theory }) => theory)),
    ...(networks.length > 0 && { network: averageNetworkResults(networks) }),
    ...(worstUser && { worstUser }),
    notes,
    spread: {
      ber: across(
        draws.map(({ ber }) => ber.estimate),
        spreadOf,
      ),
      exact: across(
        draws.map(({ theory }) => theory.exact),
        spreadOf,
      ),
    },
  };
}
