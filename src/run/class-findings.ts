// From what each class's receivers found to what the point reports.
import { classPower } from '../channel/classes.js';
import { dot, sum } from '../math/sequences.js';
import type { DealtClass } from '../scenario/points/classes.js';
import type { Theory } from '../theory/prediction.js';
import { meanFurtherRates } from './further-rates.js';
import { across, meanErrorRate, type Figure } from './repeats.js';
import type { ClassFindings, ErrorRate, MaiStatistics, ReceiverFindings } from './result.js';
import { worstOf } from './worst-user.js';

function times(figure: number | null, factor: number): number | null {
  return figure === null ? null : figure * factor;
}

/** A class is simulated in units of its own pulse, and reported in those of a 0 dB one. */
export function classFindings(dealt: DealtClass, found: ReceiverFindings): ClassFindings {
  const power = classPower(dealt);
  const { threshold, mai, theory } = found;
  return {
    ...dealt,
    ...found,
    threshold:
      typeof dealt.requestedThreshold === 'number' ? dealt.requestedThreshold : threshold * power,
    mai: {
      ...mai,
      mean: times(mai.mean, power),
      variance: times(mai.variance, power * power),
      max: times(mai.max, power),
      binWidth: mai.binWidth * power,
    },
    theory: {
      ...theory,
      maiMean: times(theory.maiMean, power),
      maiVariance: times(theory.maiVariance, power * power),
    },
  };
}

/** The mean over all receivers: each class counts by its share of the users. */
export function combineClasses(classes: readonly ClassFindings[]): ReceiverFindings {
  if (classes.length === 1) {
    const [{ threshold, ber, mai, theory, worstUser, notes }] = classes;
    return {
      threshold,
      ber,
      ...meanFurtherRates(classes, [1], ([rate]) => rate),
      mai,
      theory,
      ...(worstUser && { worstUser }),
      notes,
    };
  }
  const users = sum(classes.map((own) => own.users));
  const shares = classes.map((own) => own.users / users);
  const thresholds = classes.map(({ threshold }) => threshold);
  const worstUser = worstOf(classes);
  const mixedRate = (rates: ErrorRate[]): ErrorRate =>
    meanErrorRate(rates.map((rate, place) => scaled(rate, shares[place] * shares.length)));
  return {
    threshold: new Set(thresholds).size === 1 ? thresholds[0] : dot(thresholds, shares),
    ber: mixedRate(classes.map(({ ber }) => ber)),
    ...meanFurtherRates(classes, shares, mixedRate),
    mai: mixedMai(classes, shares),
    theory: mixedTheory(classes, shares),
    ...(worstUser && { worstUser }),
    notes: [...new Set(classes.flatMap(({ notes }) => notes))].map((note) => {
      const names = classes.filter(({ notes }) => notes.includes(note)).map(({ name }) => name);
      return names.length === classes.length ? note : `For ${names.join(' and ')}: ${note}`;
    }),
  };
}

function scaled(rate: ErrorRate, factor: number): ErrorRate {
  const [estimate, low, high] = [rate.estimate, rate.low, rate.high].map((figure) =>
    times(figure, factor),
  );
  return { ...rate, estimate, low, high };
}

function mixedMean(figures: readonly Figure[], shares: readonly number[]): number | null {
  return across(figures, (all) => dot(all, shares));
}

/** Var = E[Var within a class + (its mean − the mean)²]. */
function mixedVariance(
  means: readonly (number | null)[],
  variances: readonly Figure[],
  shares: readonly number[],
): number | null {
  const [mean, within] = [mixedMean(means, shares), mixedMean(variances, shares)];
  if (mean === null || within === null) return null;
  const gaps = means.map((own) => (own ?? mean) - mean);
  return within + sum(gaps.map((gap, place) => shares[place] * gap * gap));
}

/** Classes differ in their bins and in their counts of trials, so each keeps its own histogram. */
function mixedMai(classes: readonly ClassFindings[], shares: readonly number[]): MaiStatistics {
  const column = (key: 'mean' | 'variance' | 'max' | 'samples'): (number | null)[] =>
    classes.map(({ mai }) => mai[key]);
  return {
    mean: mixedMean(column('mean'), shares),
    variance: mixedVariance(column('mean'), column('variance'), shares),
    max: across(column('max'), (all) => Math.max(...all)),
    samples: across(column('samples'), sum),
    histogram: null,
    binWidth: classes[0].mai.binWidth / classPower(classes[0]),
  };
}

function mixedTheory(classes: readonly ClassFindings[], shares: readonly number[]): Theory {
  const column = (key: Exclude<keyof Theory, 'maiHistogram' | 'exactByUser'>): (number | null)[] =>
    classes.map(({ theory }) => theory[key]);
  const exactByUser: number[] = [];
  for (const { members, theory } of classes)
    theory.exactByUser?.forEach((rate, place) => (exactByUser[members[place]] = rate));
  return {
    exact: mixedMean(column('exact'), shares),
    exactByUser: classes.every(({ theory }) => theory.exactByUser) ? exactByUser : null,
    textbook: mixedMean(column('textbook'), shares),
    gaussian: mixedMean(column('gaussian'), shares),
    upperBound: mixedMean(column('upperBound'), shares),
    maiMean: mixedMean(column('maiMean'), shares),
    maiVariance: mixedVariance(column('maiMean'), column('maiVariance'), shares),
    maiHistogram: null,
  };
}
