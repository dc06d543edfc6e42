// Ways to find the error rate at every threshold at once, where theory cannot.
import type { Link } from '../channel/link.js';
import { chooseSurely, type Method } from '../channel/method.js';
import type { Random } from '../math/random.js';
import { spectralSurvey } from './spectral/survey.js';
import { surveyLevels, type LevelSurvey, type SurveyOptions } from './splitting/level-survey.js';

export type ThresholdSurvey = Pick<LevelSurvey, 'gaveUp' | 'errorRateAt' | 'optimalThreshold'>;

export interface SurveyMethod extends Method {
  build(link: Link, random: Random, options: SurveyOptions): ThresholdSurvey;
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
  options: SurveyOptions = {},
): ThresholdSurvey {
  return chooseSurely(SURVEYS, link).build(link, random, options);
}
