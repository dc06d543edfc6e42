// The bias on each interferer's state that best imitates its distribution given an error. Each feels
// the others through their mean light, and they are settled together. A poor fit costs time only.
import type { SpectralLink } from '../../channel/link.js';
import { bitPower } from '../../channel/path/power.js';
import { gainsOf, heardBy, thresholdRise } from '../../channel/spectral/decoder.js';
import { noiseOf } from '../../channel/spectral/light.js';
import { powerOf, receiversOf } from '../../channel/users.js';
import { isBalanced } from '../../codes/spectral/overlaps.js';
import { exp, log, log1p } from '../../math/portable.js';
import { range, sum } from '../../math/sequences.js';
import { Output } from '../../theory/spectral/output.js';
import type { SenderState } from './sender-states.js';

export interface DataBias {
  readonly heard: readonly number[];
  /** For each of those users and each state, ln of the factor on the state's chance. */
  readonly logFactors: readonly (readonly number[])[];
  /** ln of a rough error rate. */
  readonly logRate: number;
}

/** In users² × the bins of a word. */
const MOST_FITTING = 5e6;
const MOST_ROUNDS = 24;
/** A misfit of x in ln of the likelihood ratio adds about x² to a score's relative variance. */
const SETTLED = 0.2;

/** The states' chances, each multiplied by exp(strength·logFactor), and brought back to a sum of 1. */
export function biasedChances(
  states: readonly SenderState[],
  logFactors: readonly number[],
  strength = 1,
): number[] {
  const largest = Math.max(...logFactors);
  const weights = states.map(
    ({ chance }, state) => chance * exp(strength * (logFactors[state] - largest)),
  );
  const total = sum(weights);
  return weights.map((weight) => weight / total);
}

/** Whether a fit for every receiver would take seconds. */
export function isCrowded({ code: { words } }: SpectralLink): boolean {
  return words.length ** 2 * words[0].length > MOST_FITTING;
}

/** Fits each receiver and bit once. In a crowd whose receivers all hear the same, one fit serves them all. */
export function biasFitter(
  link: SpectralLink,
  states: readonly SenderState[],
): (user: number, bit: number) => DataBias {
  const fitted: DataBias[] = [];
  const fitFor = (user: number, bit: number): DataBias =>
    (fitted[2 * user + bit] ??= fitDataBias(link, states, user, bit));
  if (!isCrowded(link) || link.powers || !isBalanced(link.code)) return fitFor;
  const [first] = receiversOf(link);
  return (user, bit) => ({ ...fitFor(first, bit), heard: heardBy(link, user) });
}

export function fitDataBias(
  link: SpectralLink,
  states: readonly SenderState[],
  user: number,
  bit: number,
): DataBias {
  const { words, bins } = link.code;
  const noise = noiseOf(link);
  const gains = gainsOf(link, user);
  const heardBins = range(bins).filter((bin) => gains[bin] !== 0);
  const threshold = link.threshold + thresholdRise(link, user);
  const heard = heardBy(link, user);
  const logFactors = heard.map(() => states.map(() => 0));

  let misfit = Infinity;
  for (let round = 0; ; round++) {
    // Each bin's mean power n, and its variance over the bit and over the data.
    const means = new Float64Array(bins);
    const variances = new Float64Array(bins);
    for (const bin of words[user]) means[bin] = bitPower(link, bit);
    let divergence = 0;
    const energies = heard.map((other, index) => {
      let [energy, square] = [0, 0];
      biasedChances(states, logFactors[index]).forEach((chance, state) => {
        energy += chance * states[state].energy * powerOf(link, other);
        square += chance * states[state].square * powerOf(link, other) ** 2;
        if (chance > 0) divergence += chance * log(chance / states[state].chance);
      });
      for (const bin of words[other]) {
        means[bin] += energy;
        variances[bin] += Math.max(0, square - energy ** 2);
      }
      return energy;
    });
    // One stretch stands for each bin, with the same mean n and mean square q.
    const lit = heardBins.filter((bin) => means[bin] > 0);
    const stretches = lit.map((bin) => {
      const power = means[bin] + variances[bin] / means[bin];
      return { gain: gains[bin], power, duration: means[bin] / power };
    });
    const output = new Output(stretches, noise);
    const s = output.saddle(threshold, bit, 0.01)?.s;
    if (round === MOST_ROUNDS || misfit < SETTLED ** 2 || s === undefined) {
      return { heard, logFactors, logRate: output.roughLogError(threshold, bit) - divergence };
    }

    // A bin adds h·n·ℓ(x) to K(s), with x = h·q/(m·n) and ℓ = −ln(1 − x)/x. These are its slopes.
    const byMean = new Float64Array(bins);
    const bySquare = new Float64Array(bins);
    lit.forEach((bin, index) => {
      const h = output.exponentOf(gains[bin], s);
      const x = (h * stretches[index].power) / noise.modes;
      const isSmall = Math.abs(x) < 1e-4;
      const ell = isSmall ? 1 + x / 2 : -log1p(-x) / x;
      const slope = isSmall ? 1 / 2 : (1 / (1 - x) - ell) / x;
      byMean[bin] = h * (ell - x * slope);
      bySquare[bin] = (h * h * slope) / noise.modes;
    });
    misfit = 0;
    heard.forEach((other, index) => {
      let [linear, quadratic] = [0, 0];
      for (const bin of words[other]) {
        linear += byMean[bin] + 2 * (means[bin] - energies[index]) * bySquare[bin];
        quadratic += bySquare[bin];
      }
      const power = powerOf(link, other);
      // Ever shorter steps keep the users from overshooting together.
      const step = 1 / (2 + round / 2);
      states.forEach(({ chance, energy, square }, state) => {
        const wanted = linear * power * energy + quadratic * power ** 2 * square;
        const lack = wanted - logFactors[index][state];
        logFactors[index][state] += step * lack;
        misfit += chance * lack ** 2;
      });
    });
  }
}
