import { ThresholdDecision } from '../../channel/decision/threshold.js';
import { TIE_TOLERANCE } from '../../channel/ties.js';
import { weightOf, type PulseLink } from '../../channel/link.js';
import { bitPower } from '../../channel/path/power.js';
import { opticsOf, sumsLinearly } from '../../channel/pulse/optics.js';
import { exp, log, pow } from '../../math/portable.js';
import { range, sum } from '../../math/sequences.js';
import { decisiveMai } from '../decision/error-curve.js';
import { sumOver, type Interference } from './mai/interference.js';
import { groupBySignal, type SignalGroup } from './mai/own-light.js';
import { logMgf } from './pairs/piecewise.js';
import { lightsWholeCells } from './cells/lit-cells.js';

/** Any tilt gives a true bound; these are close enough together to find a good one. */
const TILTS = range(64).map((index) => 0.01 * pow(1.15, index));
/** Steps of MAI over which noise is summed. */
const NOISE_STEPS = 512;

/** Chernoff's bound on P(MAI ≥ x) for a `sign` of 1, or on P(MAI ≤ x) for −1. */
function tailBound(
  { distributions, interfererSets, weights }: Interference,
  sign: 1 | -1,
): (x: number) => number {
  const logMgfs = TILTS.map((tilt) => {
    const perDistribution = distributions.map((distribution) => logMgf(distribution, sign * tilt));
    const perSet = interfererSets.map((interferers) => sumOver(interferers, perDistribution));
    const top = perSet.reduce((a, b) => Math.max(a, b));
    return top + log(perSet.reduce((all, logMgf, i) => all + weights[i] * exp(logMgf - top), 0));
  });
  return (x) => exp(Math.min(0, ...TILTS.map((tilt, i) => logMgfs[i] - sign * tilt * x)));
}

/**
 * A true bound on the error rate of any receiver, without beat noise. Powers must be spread.
 *
 * The chance of an error is monotonic in the MAI, so it lies under a staircase, and each stair
 * needs only a tail probability. A limiter passes no more than the correlator, and the darkest cell
 * of `and` holds no more than the mean. Where pulses light whole cells, all those left dark must fire.
 */
export function chernoffBound(link: PulseLink, interference: Interference): number {
  return sum(
    groupBySignal(link, interference).map((group) => group.share * groupBound(link, group)),
  );
}

function groupBound(link: PulseLink, { signal, interference }: SignalGroup): number {
  const detector = new ThresholdDecision(link);
  const weight = weightOf(link);
  const detectors = opticsOf(link).detectorPerCell ? weight : 1;
  const countsDark = opticsOf(link).detectorPerCell && lightsWholeCells(link);
  const chanceAt = (mai: number, bit: number): number =>
    countsDark && bit === 0
      ? pow(detector.errorChanceAt(0, 0, weight), Math.max(0, weight - Math.floor(mai)))
      : detector.errorChanceAt((signal * bitPower(link, bit) + mai) / detectors, bit, detectors);
  const atLeast = tailBound(interference, 1);

  let onZero: number;
  let onOne = Math.min(1, detectors * chanceAt(0, 1));
  const mayImprove = sumsLinearly(link) && onOne > 0;
  const atMost = mayImprove ? tailBound(interference, -1) : (): number => 1;
  if (detector.noisy) {
    const step = (countsDark ? weight : decisiveMai(link, link.threshold)) / NOISE_STEPS;
    const stairs = (bit: number, chance: (index: number) => number): number =>
      range(NOISE_STEPS).reduce(
        (total, k) =>
          total + Math.abs(chanceAt((k + 1) * step, bit) - chanceAt(k * step, bit)) * chance(k),
        0,
      );
    const end = NOISE_STEPS * step;
    onZero =
      chanceAt(0, 0) + stairs(0, (k) => atLeast(k * step)) + (1 - chanceAt(end, 0)) * atLeast(end);
    if (mayImprove) onOne = chanceAt(end, 1) + stairs(1, (k) => atMost((k + 1) * step));
  } else {
    onZero = atLeast(link.threshold - signal * bitPower(link, 0) - TIE_TOLERANCE);
    onOne *= atMost(link.threshold - signal);
  }
  // The margins cover rounding where the bound is tight, and underflow.
  return Math.min(1, ((Math.min(1, onZero) + onOne) / 2) * (1 + 1e-9) + 1e-300);
}
