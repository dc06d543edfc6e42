import { bitPower, type PhaseLink } from '../../channel/link.js';
import { delayWindow } from '../../channel/phase-window.js';
import type { Prediction, Theory } from '../prediction.js';
import { peakErrorBound } from './bound.js';
import { ExactTheory, LOWEST_RATE, type Failure } from './exact.js';
import { gaussianErrorRate } from './gaussian.js';
import { powerMoment, reachOf, surveyLink, type Survey } from './survey.js';

const NOTES: Record<Failure | 'shared carrier', string> = {
  'too low': `No exact rate: it is below ${LOWEST_RATE}, the accuracy of its integral.`,
  'too costly': 'No exact rate: its integral would take too long to settle.',
  'shared carrier': 'No exact rate: it needs independent carriers.',
};

/** The theory beside one phase link. The histogram is often its dearest part, and may be left out. */
export function predictPhase(link: PhaseLink, { histogram = true } = {}): Prediction {
  const survey = surveyLink(link);
  if (survey === null) {
    return { theory: unsurveyedTheory(link), errorFree: false, notes: [NOTES['too costly']] };
  }
  const upperBound = peakErrorBound(survey, link.threshold);
  const errorFree = upperBound === 0;
  const exact = isIsotropic(survey) ? new ExactTheory(survey, link.threshold) : null;
  const rate = errorFree ? 0 : (exact?.errorRate(link.threshold) ?? 'shared carrier');
  return {
    theory: {
      // The integral's last digits must not carry it past a bound that is tight. A real excess shows.
      exact:
        typeof rate === 'string'
          ? null
          : rate > 1.005 * upperBound
            ? rate
            : Math.min(rate, upperBound),
      textbook: null,
      gaussian: gaussianErrorRate(link, survey.meanPower),
      upperBound,
      maiMean: exact && survey.maiMean,
      maiVariance: exact && survey.maiVariance,
      maiHistogram: exact && histogram ? exact.histogram() : null,
    },
    errorFree,
    notes: typeof rate === 'string' ? [NOTES[rate]] : [],
  };
}

/** The threshold with the lowest error rate; null where theory cannot tell. */
export function optimalPhaseThreshold(link: PhaseLink): number | null {
  const survey = surveyLink(link);
  if (survey === null) return null;
  const { modes } = link.code;
  const zeroField = Math.sqrt(bitPower(link, 0)) * modes;
  const middle = ((zeroField + modes) / 2) ** 2;
  if (peakErrorBound(survey, middle) === 0) return middle;
  // With noise alone, the two levels are equally blurred.
  if (isDark(survey)) return (zeroField ** 2 + modes ** 2) / 2;
  return isIsotropic(survey) ? new ExactTheory(survey, middle).optimalThreshold() : null;
}

function isDark(survey: Survey): boolean {
  return survey.crowds.every((crowd) => reachOf(survey, crowd) === 0);
}

/** Whether the interfering field favours no direction. */
function isIsotropic(survey: Survey): boolean {
  return survey.link.carrier === 'independent' || isDark(survey);
}

/** What holds for any sequences: where delays fill the period, the mean |Θ|² is K. */
function unsurveyedTheory(link: PhaseLink): Theory {
  const { modes, sequences } = link.code;
  const fillsPeriod = ['period', 'chips'].includes(delayWindow(link).kind);
  const maiMean = (sequences.length - 1) * powerMoment(link, 1) * modes;
  return {
    exact: null,
    textbook: null,
    gaussian: fillsPeriod ? gaussianErrorRate(link, modes) : null,
    upperBound: null,
    maiMean: fillsPeriod && link.carrier === 'independent' ? maiMean : null,
    maiVariance: null,
    maiHistogram: null,
  };
}
