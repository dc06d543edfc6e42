// Ways to find the error rate at every threshold at once, where theory cannot.
import type { Link } from '../channel/link.js';
import { chooseSurely, type Method } from '../channel/method.js';
import type { Random } from '../math/random.js';
import { spectralSurvey } from './spectral/survey.js';
import { surveyLevels } from './splitting/level-survey.js';

export interface ThresholdSurvey {
  errorRateAt(threshold: number): number;
  optimalThreshold(): number;
}

export interface SurveyOptions {
  /** Entry n is the chance that n others are sending; without it, all are. */
  readonly activeInterferers?: readonly number[];
  /** Gives up once no threshold can beat the link's own by this factor, or if that is dear to find out. */
  readonly leastGain?: number;
}

export interface SurveyMethod extends Method {
  /** null where it gave up. */
  build(link: Link, random: Random, options: SurveyOptions): ThresholdSurvey | null;
}

export const SURVEYS: readonly SurveyMethod[] = [
  spectralSurvey,
  {
    name: "splitting's levels",
    handles: 'everything',
    build: surveyLevels,
  },
];

export function surveyThresholds(
  link: Link,
  random: Random,
  options: Omit<SurveyOptions, 'leastGain'> = {},
): ThresholdSurvey {
  return chooseSurely(SURVEYS, link).build(link, random, options)!;
}
