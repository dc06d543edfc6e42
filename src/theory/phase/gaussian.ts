import { ThresholdDecision } from '../../channel/decision/threshold.js';
import type { PhaseLink } from '../../channel/link.js';
import { bitPower, spreadOf } from '../../channel/path/power.js';
import { logBesselI0 } from '../../math/bessel.js';
import { panelRule } from '../../math/panels.js';
import { exp, log } from '../../math/portable.js';
import { sum } from '../../math/sequences.js';

/** A Gaussian field's density underflows this many root-mean-square sizes from its centre. */
const FIELD_LIMIT = 27;

/** Panels end at the threshold, and at these many standard deviations of noise from it. */
const NOISE_EDGES = [-32, -16, -8, 0, 8, 16, 32];

/**
 * The error rate if the interference were a complex Gaussian field for each count of interferers
 * that send a 1. `meanPower` is the mean |Θ|².
 */
export function gaussianErrorRate(link: PhaseLink, meanPower: number): number {
  const detector = new ThresholdDecision(link);
  const interferers = link.code.sequences.length - 1;
  const zeroPower = bitPower(link, 0);
  let logChance = -interferers * Math.LN2;
  let rate = 0;
  for (let ones = 0; ones <= interferers; ones++) {
    const chance = exp(logChance);
    logChance += log((interferers - ones) / (ones + 1));
    if (chance <= 1e-17 * rate || (interferers > 200 && chance < 1e-60)) continue;
    const power = meanPower * spreadOf(link).moment(1) * (ones + (interferers - ones) * zeroPower);
    for (const bit of [0, 1]) {
      const wanted = Math.sqrt(bitPower(link, bit)) * link.code.modes;
      rate += (chance * riceErrorChance(detector, bit, wanted, power)) / 2;
    }
  }
  return rate;
}

/** The chance of an error when a Gaussian field of this mean power joins the wanted one. */
function riceErrorChance(
  detector: ThresholdDecision,
  bit: number,
  wanted: number,
  power: number,
): number {
  const size = Math.sqrt(power);
  if (size <= 1e-6 * wanted) return detector.errorChanceAt(wanted ** 2, bit);
  const [least, most] = [Math.max(0, wanted - FIELD_LIMIT * size), wanted + FIELD_LIMIT * size];
  const edges = NOISE_EDGES.map((z) => detector.threshold + z * detector.sigmaAt(0))
    .map((level) => Math.sqrt(Math.max(0, level)))
    .filter((radius) => radius > least && radius < most);
  const { nodes, weights } = panelRule([least, ...edges, most], 2 * size);
  const parts = nodes.map((radius, at) => {
    const chance = detector.errorChanceAt(radius ** 2, bit);
    if (chance === 0) return 0;
    const exponent =
      logBesselI0((2 * wanted * radius) / power) - (radius ** 2 + wanted ** 2) / power;
    return ((weights[at] * chance * 2 * radius) / power) * exp(exponent);
  });
  return sum(parts);
}
