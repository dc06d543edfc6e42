// The nominal threshold suits an ideal link. This finds out where it is far from the best.
import { ThresholdDecision } from '../channel/decision/threshold.js';
import {
  CLASSIC_RECEIVERS,
  DELAYS,
  DETECTOR_NOISE,
  PULSES,
  UNEQUAL_POWERS,
  USER_CLASSES,
} from '../channel/features.js';
import { linkKindOf } from '../channel/kinds.js';
import type { Link, PulseLink } from '../channel/link.js';
import { chooseSurely, serves, type Method } from '../channel/method.js';
import { bitPower } from '../channel/path/power.js';
import { gaussianTail } from '../math/gaussian.js';
import type { Random } from '../math/random.js';
import { LOWEST_RATE } from '../montecarlo/splitting/descent.js';
import { SURVEYS } from '../montecarlo/surveys.js';
import { exactErrorRate, quickOptimalThreshold } from '../theory/predict.js';
import type { Theory } from '../theory/prediction.js';
import type { ThresholdChoice } from './job.js';
import { thresholdDigits } from './threshold-digits.js';

/** A threshold is worth telling of if it lowers the rate by this factor. */
const GAIN = 10;

/** A 1 gives the nominal level or more, so no lower threshold can do better. */
const NEVER_FADES: Method = {
  name: 'an ideal pulse link',
  handles: [
    'correlator',
    'hard-limiter',
    'and',
    ...PULSES,
    ...DELAYS,
    ...USER_CLASSES,
    'powerSpreadDb',
  ],
};
/** Nor can a higher one, since a 1 gives no more. */
const NEVER_GROWS: Method = {
  ...NEVER_FADES,
  handles: ['hard-limiter', 'and', ...PULSES, ...DELAYS, ...USER_CLASSES, 'powerSpreadDb'],
};

/**
 * The interfering field favours no direction, and the nominal threshold is halfway in amplitude. The
 * best gains about ½·√(P₀/P₁), from the rates on 0s and on 1s, which is under 4 even at 1e-30.
 */
const HALFWAY_FIELD: Method = {
  name: 'an ideal phase link',
  handles: ['phase', ...DELAYS, ...USER_CLASSES, 'powerSpreadDb'],
};

/**
 * A higher threshold loses each 1 that meets no interference. While the mean MAI is under a quarter
 * of the signal, that is likelier than MAI as strong as the signal.
 */
function isSound(link: Link, maiMean: number | null): boolean {
  const isLight = (maiMean ?? Infinity) < linkKindOf(link).idealSignal(link) / 4;
  return (
    serves(NEVER_GROWS, link) ||
    serves(HALFWAY_FIELD, link) ||
    (isLight && serves(NEVER_FADES, link))
  );
}

const LIKE_USERS = [
  ...PULSES,
  'asynchronous',
  'chip-synchronous',
  ...DETECTOR_NOISE,
  ...UNEQUAL_POWERS,
] as const;
const SUMS_LIKE_HITS: Method = {
  name: 'a correlator among like users',
  handles: ['correlator', ...LIKE_USERS],
};
/** From this mean, in pulses, the MAI is close to Gaussian. */
const MANY_HITS = 30;

/**
 * In a crowd the exact optimum is dear, and a Gaussian gives it well. With a mean MAI of twice the
 * signal or more, the best threshold lies only a few standard deviations from either bit.
 */
function bestInCrowd(link: Link, { maiMean, maiVariance }: Theory): ThresholdChoice | null {
  if (maiMean === null || maiVariance === null || !serves(SUMS_LIKE_HITS, link)) return null;
  const one = linkKindOf(link).idealSignal(link);
  if (maiMean < Math.max(MANY_HITS, 2 * one)) return null;
  const zero = one * bitPower(link, 0);
  const threshold = maiMean + (one + zero) / 2;
  const sigma = Math.sqrt(maiVariance + new ThresholdDecision(link).sigmaAt(threshold) ** 2);
  return { threshold, rate: gaussianTail((one - zero) / 2 / sigma), isExact: false };
}

const BEATS_AMONG_LIKE_USERS: Method = {
  name: 'beat noise among like users',
  handles: [...LIKE_USERS, ...CLASSIC_RECEIVERS, 'beatNoise'],
  limit: (link: PulseLink) =>
    link.beatNoise && link.powerSpreadDb <= 6 ? null : 'beat noise and a spread of 6 dB at most',
};

/**
 * With m pulses of MAI in each of ω cells, beating spreads the level by about m·√ω. From m = √ω/2
 * that is half the signal or more, so no threshold errs under a tenth of the time.
 */
function isDrownedInBeats(link: Link, maiMean: number | null): boolean {
  if (maiMean === null || !serves(BEATS_AMONG_LIKE_USERS, link)) return false;
  const cells = linkKindOf(link).idealSignal(link);
  return maiMean / cells >= Math.max(1, Math.sqrt(cells) / 2);
}

export function betterThanNominal(
  link: Link,
  theory: Theory,
  random: Random,
): ThresholdChoice | undefined {
  if (theory.exact === 0 || isSound(link, theory.maiMean)) return undefined;
  if (isDrownedInBeats(link, theory.maiMean)) return undefined;
  const inCrowd = bestInCrowd(link, theory);
  // A crowd lifts every 0 above the nominal threshold.
  if (inCrowd) return (theory.exact ?? 0.5) >= GAIN * inCrowd.rate ? inCrowd : undefined;
  const threshold = theory.exact === null ? null : quickOptimalThreshold(link);
  const rate = threshold === null ? null : exactErrorRate({ ...link, threshold });
  if (theory.exact === null || threshold === null || rate === null)
    return betterBySurvey(link, random);
  return theory.exact >= GAIN * rate ? { threshold, rate, isExact: true } : undefined;
}

/** Whether a network's nominal threshold needs no check, which would cost a replication. */
export function isSoundInNetwork(link: Link): boolean {
  return serves(NEVER_FADES, link) || serves(HALFWAY_FIELD, link);
}

export function betterBySurvey(
  link: Link,
  random: Random,
  activeInterferers?: readonly number[],
): ThresholdChoice | undefined {
  const survey = chooseSurely(SURVEYS, link).build(link, random, {
    activeInterferers,
    leastGain: GAIN,
  });
  if (survey === null) return undefined;
  const threshold = survey.optimalThreshold();
  const rate = survey.errorRateAt(threshold);
  const isBetter = survey.errorRateAt(link.threshold) >= GAIN * Math.max(rate, LOWEST_RATE);
  return isBetter ? { threshold, rate, isExact: false } : undefined;
}

/** As in "about 2e-9 at a threshold of 7.53". */
export function describeChoice({ threshold, rate, isExact }: ThresholdChoice): string {
  const figure = isExact
    ? rate === 0
      ? '0'
      : rate.toExponential(1)
    : rate < LOWEST_RATE
      ? `under ${LOWEST_RATE}`
      : `about ${rate.toExponential(0)}`;
  return `${figure} at a threshold of ${Number(threshold.toPrecision(thresholdDigits(threshold, 3)))}`;
}
