import type { PhaseLink } from '../../channel/link.js';
import { PairClasses } from '../../channel/phase/pairs.js';
import { magnitudeSweep } from '../../channel/phase/spectrum.js';
import { peakBound } from '../../channel/phase/window.js';
import { bitPower, spreadOf } from '../../channel/path/power.js';
import { pow } from '../../math/portable.js';
import { range, sum } from '../../math/sequences.js';
import { DelayRule } from './delay-rule.js';

/** Rough nanoseconds for each of sorting the pairs and sweeping their classes. */
const BUDGET = 2e9;

/** The sizes of a link's interfering fields. */
export interface Survey {
  readonly link: PhaseLink;
  readonly classes: PairClasses;
  /** For each user, the class of each interferer. */
  readonly interfererSets: readonly Int32Array[];
  /** For each class, a true bound on an interferer's field. */
  readonly peaks: readonly number[];
  /** The mean |Θ|² over all pairs and delays. */
  readonly meanPower: number;
  /** These two hold for independent carriers. */
  readonly maiMean: number;
  readonly maiVariance: number;
}

/** The mean of an interferer's received power raised to `exponent`, over its spread and its data. */
export function powerMoment(link: PhaseLink, exponent: number): number {
  return (spreadOf(link).moment(exponent) * (1 + pow(bitPower(link, 0), exponent))) / 2;
}

/** null where the link is too large to survey. */
export function surveyLink(link: PhaseLink): Survey | null {
  const { modes, sequences } = link.code;
  const affordable = BUDGET / new DelayRule(link, Infinity, 1).workPerClass(modes);
  if (sequences.length ** 2 * (5 * modes + 200) > BUDGET || affordable < 4) return null;
  const classes = new PairClasses(link, Math.floor(affordable));
  if (!classes.complete) return null;

  const rule = new DelayRule(link, classes.count, 1);
  const views = rule.views();
  const sweep = magnitudeSweep(modes, rule.delays);
  const measured = range(classes.count).map((index) => {
    const magnitudes = sweep(classes.spectrum(index));
    const largest = rule.largestOf(magnitudes);
    return {
      peak: spreadOf(link).amplitudeAt(1) * peakBound(link, largest, rule.delays.step),
      moments: views.map(({ weights }) => powerMoments(magnitudes, weights)),
    };
  });

  const interfererSets = range(classes.users).map((user) => classes.interferersOf(user));
  const [first, second] = [powerMoment(link, 1), powerMoment(link, 2)];
  let maiMean = 0;
  let meanSquare = 0;
  views.forEach(({ chance }, view) => {
    for (const interferers of interfererSets) {
      const parts = Array.from(interferers, (index) => measured[index].moments[view]);
      const mean = first * sum(parts.map((part) => part.mean));
      // E|S|⁴ for a sum of independent isotropic vectors.
      const own = sum(parts.map((part) => second * part.meanSquare - 2 * (first * part.mean) ** 2));
      maiMean += (chance * mean) / interfererSets.length;
      meanSquare += (chance * (own + 2 * mean ** 2)) / interfererSets.length;
    }
  });
  return {
    link,
    classes,
    interfererSets,
    peaks: measured.map(({ peak }) => peak),
    meanPower: maiMean / first / Math.max(1, interfererSets.length - 1),
    maiMean,
    maiVariance: Math.max(0, meanSquare - maiMean ** 2),
  };
}

/** The largest interfering field that a receiver can meet. */
export function largestFieldOf({ peaks }: Survey, interferers: Int32Array): number {
  return interferers.reduce((total, index) => total + peaks[index], 0);
}

function powerMoments(
  magnitudes: Float64Array,
  weights: Float64Array,
): { mean: number; meanSquare: number } {
  let mean = 0;
  let meanSquare = 0;
  for (let at = 0; at < magnitudes.length; at++) {
    const power = magnitudes[at] * magnitudes[at];
    mean += weights[at] * power;
    meanSquare += weights[at] * power * power;
  }
  return { mean, meanSquare };
}
