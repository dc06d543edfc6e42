// The theory of phase codes, each method with the features that it handles.
import { DELAYS, UNEQUAL_POWERS } from '../../channel/features.js';
import type { PhaseLink } from '../../channel/link.js';
import { delayWindow } from '../../channel/phase/window.js';
import { bitPower } from '../../channel/path/power.js';
import { oncePer } from '../../math/memoize.js';
import type { ErrorFreeProof, ExactMethod, MaiTheory, RateFormula } from '../method.js';
import { peakErrorBound } from './bound.js';
import { ExactTheory, LOWEST_RATE, type Failure } from './exact.js';
import { gaussianErrorRate } from './gaussian.js';
import { largestFieldOf, powerMoment, surveyLink, type Survey } from './survey.js';

const FAILURES: Record<Failure, string> = {
  'too low': `it is below ${LOWEST_RATE}, the accuracy of its integral`,
  'too costly': 'its integral would take too long to settle',
};

const INDEPENDENT_CARRIERS = ['phase', ...DELAYS, 'sigma', ...UNEQUAL_POWERS] as const;
const ANY_CARRIERS = [...INDEPENDENT_CARRIERS, 'shared-carrier'] as const;

// Workings that several methods share.
const surveyFor = oncePer(surveyLink);
const boundFor = oncePer((link: PhaseLink) => {
  const survey = surveyFor(link);
  return survey && peakErrorBound(survey, link.threshold);
});
/** null unless the interfering field favours no direction. */
const integralFor = oncePer((link: PhaseLink) => {
  const survey = surveyFor(link);
  const isIsotropic = survey !== null && (link.carrier === 'independent' || isDark(survey));
  return isIsotropic ? new ExactTheory(survey, link.threshold) : null;
});

function isDark(survey: Survey): boolean {
  return survey.interfererSets.every((interferers) => largestFieldOf(survey, interferers) === 0);
}

/** Where delays fill the period, the mean |Θ|² is K for any sequences. */
function fillsPeriod(link: PhaseLink): boolean {
  return ['period', 'chips'].includes(delayWindow(link).kind);
}

export const hankelIntegral: ExactMethod = {
  name: 'Hankel integral',
  handles: INDEPENDENT_CARRIERS,
  errorRate(link: PhaseLink) {
    const rate = integralFor(link)?.errorRate(link.threshold) ?? 'too costly';
    if (typeof rate === 'string') return { failure: FAILURES[rate] };
    // The integral's last digits must not carry it past a bound that is tight. A real excess shows.
    const bound = boundFor(link) ?? 1;
    return rate > 1.005 * bound ? rate : Math.min(rate, bound);
  },
  byUser: (link: PhaseLink) => integralFor(link)?.ratesByUser(link.threshold) ?? null,
  hasSlowOptimum: true,
  optimalThreshold(link: PhaseLink) {
    const survey = surveyFor(link);
    if (survey === null) return null;
    const { modes } = link.code;
    const zeroField = Math.sqrt(bitPower(link, 0)) * modes;
    const middle = ((zeroField + modes) / 2) ** 2;
    if (peakErrorBound(survey, middle) === 0) return middle;
    // With noise alone, the two levels are equally blurred.
    if (isDark(survey)) return (zeroField ** 2 + modes ** 2) / 2;
    return new ExactTheory(survey, middle).optimalThreshold();
  },
};

export const noiseAlone: ExactMethod = {
  ...hankelIntegral,
  name: 'noise alone',
  handles: ANY_CARRIERS,
  limit: (link: PhaseLink) =>
    integralFor(link) === null ? 'independent carriers, or no interference at all' : null,
};

export const peakProof: ErrorFreeProof = {
  name: 'sum of the peak fields',
  handles: ANY_CARRIERS,
  proves: (link: PhaseLink) => boundFor(link) === 0,
};

export const peakBound: RateFormula = {
  name: "Chernoff's bound on the peak fields",
  handles: ANY_CARRIERS,
  errorRate: boundFor,
};

export const gaussian: RateFormula = {
  name: 'Gaussian field',
  handles: ANY_CARRIERS,
  errorRate(link: PhaseLink) {
    const meanPower = surveyFor(link)?.meanPower ?? (fillsPeriod(link) ? link.code.modes : null);
    return meanPower === null ? null : gaussianErrorRate(link, meanPower);
  },
};

export const maiTheory: MaiTheory = {
  name: 'Hankel integral',
  handles: ANY_CARRIERS,
  statistics(link: PhaseLink, histogram) {
    const [survey, integral] = [surveyFor(link), integralFor(link)];
    if (survey !== null && integral !== null) {
      return {
        maiMean: survey.maiMean,
        maiVariance: survey.maiVariance,
        maiHistogram: histogram ? integral.histogram() : null,
      };
    }
    const { modes, sequences } = link.code;
    const maiMean = (sequences.length - 1) * powerMoment(link, 1) * modes;
    const isKnown = fillsPeriod(link) && link.carrier === 'independent';
    return { maiMean: isKnown ? maiMean : null, maiVariance: null, maiHistogram: null };
  },
};
