import { TIE_TOLERANCE } from '../../channel/ties.js';
import { bitPower } from '../../channel/path/power.js';
import { logBesselI0 } from '../../math/bessel.js';
import { gaussianTail } from '../../math/gaussian.js';
import { exp, log, pow } from '../../math/portable.js';
import { range, sum } from '../../math/sequences.js';
import { largestFieldOf, type Survey } from './survey.js';

/** Chernoff's parameter, times the largest peak. Any value gives a true bound. */
const TILTS = range(48).map((rung) => 0.02 * pow(1.25, rung));

/** The edges of slices of noise, in standard deviations towards an error. */
const NOISE_EDGES = [-Infinity, ...range(225).map((step) => (step - 72) / 4), Infinity];

/**
 * A true bound on the error rate, which gives every interferer its pair's peak. An error needs
 * |S| ≥ g, the gap from the wanted field to the threshold, and P(|S| ≥ g) ≤ E f(λ|S|) / f(λg). With
 * independent carriers f is I₀, whose mean is a product over the interferers; otherwise f is exp
 * and the fields add in phase. It is 0 only where no error can occur.
 */
export function peakErrorBound(survey: Survey, threshold: number): number {
  const { link, peaks, interfererSets } = survey;
  const logF = link.carrier === 'independent' ? logBesselI0 : (x: number): number => x;
  const largest = peaks.reduce((a, b) => Math.max(a, b), 0) || 1;
  const tilts = TILTS.map((tilt) => tilt / largest);
  const zeroAmplitude = Math.sqrt(bitPower(link, 0));
  const logMeans = tilts.map((tilt) =>
    Float64Array.from(peaks, (peak) => {
      const one = logF(tilt * peak);
      return one + log((1 + exp(logF(tilt * zeroAmplitude * peak) - one)) / 2);
    }),
  );

  const sigma = link.noise?.sigma ?? 0;
  const hazards = [0, 1].flatMap((bit) =>
    noiseSlices(sigma).map(({ chance, worst }) => {
      const level = threshold - TIE_TOLERANCE + (bit === 1 ? worst : -worst);
      const radius = Math.sqrt(Math.max(0, level));
      const gap = bit === 1 ? link.code.modes - radius : radius - zeroAmplitude * link.code.modes;
      return { chance: chance / 2, gap, logs: tilts.map((tilt) => logF(tilt * Math.max(0, gap))) };
    }),
  );
  const bounds = interfererSets.map((interferers) => {
    const largestField = largestFieldOf(survey, interferers);
    const logMean = logMeans.map((logs) =>
      interferers.reduce((total, index) => total + logs[index], 0),
    );
    const parts = hazards.map(({ chance, gap, logs }) => {
      if (gap > largestField) return 0;
      const exponent = logs.reduce((least, each, at) => Math.min(least, logMean[at] - each), 0);
      return Math.max(1e-300, chance * exp(exponent));
    });
    return sum(parts);
  });
  return sum(bounds) / interfererSets.length;
}

function noiseSlices(sigma: number): { chance: number; worst: number }[] {
  if (sigma === 0) return [{ chance: 1, worst: 0 }];
  return NOISE_EDGES.slice(1).map((edge, at) => ({
    chance: gaussianTail(NOISE_EDGES[at]) - gaussianTail(edge),
    worst: Math.min(edge * sigma, Number.MAX_VALUE),
  }));
}
