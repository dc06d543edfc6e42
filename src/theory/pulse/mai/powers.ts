// An interferer's random power: its spread, times any fade of its own.
import type { PulseLink } from '../../../channel/link.js';
import { fadeQuantileOf, type Fading } from '../../../channel/path/fading.js';
import { spreadOf } from '../../../channel/path/power.js';
import { gaussianDensity, gaussianTail } from '../../../math/gaussian.js';
import { oncePer } from '../../../math/memoize.js';
import { gaussLegendre } from '../../../math/quadrature.js';
import { range, sum } from '../../../math/sequences.js';
import type { Interference } from './interference.js';
import { tidyPieces, type Piece, type Piecewise } from '../pairs/piecewise.js';

/** A fade's steps, in the Gaussian z of its quantile. A surge causes errors, so they reach far up. */
const FADE = { lowest: -5, step: 1 / 40, steps: 640 };
const MOST_FADED_PIECES = 2e6;

/** A random gain, in steps too fine to move an error rate by 0.2%. */
interface Gain {
  /** For a single value, which it smears. Their probabilities sum to `total`. */
  readonly steps: readonly Piece[];
  readonly total: number;
  /** A quadrature rule, for MAI that is smeared already. */
  readonly nodes: readonly { readonly gain: number; readonly weight: number }[];
}

function spreadGain(link: PulseLink): Gain {
  const spread = spreadOf(link);
  const steps = Math.ceil(32 + 12 * spread.widthDb);
  const { nodes, weights } = gaussLegendre(Math.ceil(12 + 2 * spread.widthDb));
  return {
    steps: range(steps).map((step) => ({
      low: spread.powerAt(step / steps),
      high: spread.powerAt((step + 1) / steps),
      probability: 1,
    })),
    total: steps,
    nodes: nodes.map((node, index) => ({ gain: spread.powerAt(node), weight: weights[index] })),
  };
}

const fadeGain = oncePer((fading: Fading): Gain => {
  const fadeAt = fadeQuantileOf(fading)!;
  const zs = range(FADE.steps).map((step) => FADE.lowest + step * FADE.step);
  return {
    steps: zs.map((z, step) => ({
      low: fadeAt(z),
      high: fadeAt(z + FADE.step),
      probability: (step === 0 ? 1 : gaussianTail(z)) - gaussianTail(z + FADE.step),
    })),
    total: 1,
    nodes: zs.map((z) => ({ gain: fadeAt(z), weight: gaussianDensity(z) * FADE.step })),
  };
});

/** E h². The mean is 1. */
export function fadeMeanSquare(fading: Fading): number {
  return sum(fadeGain(fading).nodes.map(({ gain, weight }) => weight * gain ** 2));
}

export function fadesAlone(link: PulseLink): boolean {
  return link.fading?.shared === false;
}

function times(distribution: Piecewise, { steps, total, nodes }: Gain): Piecewise {
  const pieces = distribution.flatMap(({ low, high, probability }) =>
    low === high
      ? steps.map((step) => ({
          low: low * step.low,
          high: low * step.high,
          probability: (probability * step.probability) / total,
        }))
      : nodes.map(({ gain, weight }) => ({
          low: low * gain,
          high: high * gain,
          probability: probability * weight,
        })),
  );
  // So many are tidied far sooner in order.
  return tidyPieces(pieces.sort((a, b) => a.low - b.low));
}

/** The interference with its powers spread; null where fades would cut it into too many pieces. */
export function spreadPowers(link: PulseLink, interference: Interference): Interference | null {
  let { distributions } = interference;
  if (!spreadOf(link).isNone) {
    const spread = spreadGain(link);
    distributions = distributions.map((distribution) => times(distribution, spread));
  }
  if (fadesAlone(link)) {
    if (FADE.steps * sum(distributions.map(({ length }) => length)) > MOST_FADED_PIECES)
      return null;
    distributions = distributions.map((distribution) =>
      times(distribution, fadeGain(link.fading!)),
    );
  }
  return { ...interference, distributions };
}
