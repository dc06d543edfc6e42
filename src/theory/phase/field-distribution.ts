import { ThresholdDecision } from '../../channel/decision/threshold.js';
import { TIE_TOLERANCE } from '../../channel/ties.js';
import { maiBinWidth } from '../../channel/kinds.js';
import type { PhaseLink } from '../../channel/link.js';
import { bitPower } from '../../channel/path/power.js';
import { PANEL_RADIANS, panelRule, type Rule } from '../../math/panels.js';
import { acos, exp } from '../../math/portable.js';
import { sum } from '../../math/sequences.js';
import type { SmoothPart } from './smooth-part.js';

/** Noise beyond this many standard deviations is below the integral's accuracy. */
const NOISE_LIMIT = 9;

/** A histogram ends where less than this lies beyond, or at the simulation's last bin. */
const HISTOGRAM_TAIL = 1e-8;
const MOST_BINS = 4096;

/** Fields of exactly known sizes, each in a uniform direction. */
export interface Rings {
  readonly sizes: Float64Array;
  readonly chances: Float64Array;
}

/** The distribution of the interfering field S, averaged over the receivers, in three parts. */
export interface FieldDistribution {
  /** The chance that S is 0. */
  readonly dark: number;
  /** Where one interferer shines alone. The distribution's steps lie here. */
  readonly rings: readonly Rings[];
  readonly rest: SmoothPart;
}

/** The bit error rate at this threshold. */
export function errorRateOf(
  distribution: FieldDistribution,
  link: PhaseLink,
  threshold: number,
): number {
  const detector = new ThresholdDecision(link, threshold);
  const radii = decisionRadii(detector, distribution.rest.highestFrequency);
  const rates = [0, 1].map((bit) => {
    const wanted = Math.sqrt(bitPower(link, bit)) * link.code.modes;
    const inside = sum(
      radii.nodes.map((radius, at) => radii.weights[at] * distribution.rest.inside(wanted, radius)),
    );
    return (
      distribution.dark * detector.errorChanceAt(wanted ** 2, bit) +
      sum(
        distribution.rings.map((rings) =>
          ringErrors(rings, wanted, threshold - TIE_TOLERANCE, bit),
        ),
      ) +
      (bit === 1 ? inside : distribution.rest.chance - inside)
    );
  });
  return sum(rates) / 2;
}

/** The chance of each bin of |S|². */
export function histogramOf(distribution: FieldDistribution, link: PhaseLink): number[] {
  const width = maiBinWidth(link);
  const bins = new Array<number>(MOST_BINS).fill(0);
  bins[0] = distribution.dark;
  for (const { sizes, chances } of distribution.rings) {
    sizes.forEach((size, at) => {
      bins[Math.min(MOST_BINS - 1, Math.floor(size ** 2 / width + TIE_TOLERANCE))] += chances[at];
    });
  }
  let beyond = distribution.rest.chance;
  for (let bin = 0; bin < MOST_BINS && beyond > HISTOGRAM_TAIL; bin++) {
    const edge = Math.sqrt((bin + 1) * width);
    const next =
      bin === MOST_BINS - 1 ? 0 : distribution.rest.chance - distribution.rest.inside(0, edge);
    bins[bin] += Math.max(0, beyond - next);
    beyond = next;
  }
  return bins
    .slice(0, bins.findLastIndex((chance) => chance > 0) + 1)
    .map((chance) => Math.max(0, chance));
}

/** The distribution, over the noise, of the size of field that just reaches the threshold. */
function decisionRadii(detector: ThresholdDecision, highestFrequency: number): Rule {
  const { threshold } = detector;
  const radius = (level: number): number => Math.sqrt(Math.max(0, level));
  if (!detector.noisy) return { nodes: [radius(threshold - TIE_TOLERANCE)], weights: [1] };
  const sigma = detector.sigmaAt(0);
  // The rule runs over the noise in standard deviations, since a tiny sigma rounds away in a radius.
  const lowest = Math.max(-NOISE_LIMIT, -threshold / sigma);
  const span = radius(threshold + NOISE_LIMIT * sigma) - radius(threshold + lowest * sigma);
  const panels = 4 + Math.ceil((2 * span * highestFrequency) / PANEL_RADIANS);
  // Stepping by squares keeps the radius smooth where it starts from 0.
  const { nodes, weights } = panelRule([0, Math.sqrt(NOISE_LIMIT - lowest)], 4 / panels);
  const noises = nodes.map((node) => lowest + node ** 2);
  const density = (noise: number): number => exp(-(noise ** 2) / 2) / Math.sqrt(2 * Math.PI);
  return {
    nodes: noises.map((noise) => radius(threshold + noise * sigma)),
    weights: noises.map((noise, at) => 2 * nodes[at] * weights[at] * density(noise)),
  };
}

/** Each ring errs on the arc where the level is on the wrong side of the threshold. */
function ringErrors(rings: Rings, wanted: number, threshold: number, bit: number): number {
  let total = 0;
  for (let at = 0; at < rings.sizes.length; at++) {
    const size = rings.sizes[at];
    const excess = wanted * wanted + size * size - threshold;
    const swing = 2 * wanted * size;
    if (Math.abs(excess) >= swing) total += excess >= 0 === (bit === 0) ? rings.chances[at] : 0;
    else total += (rings.chances[at] * acos((bit === 1 ? excess : -excess) / swing)) / Math.PI;
  }
  return total;
}
