import { GaussianDetector } from '../../channel/detector/gaussian.js';
import { detectorOf } from '../../channel/kinds.js';
import type { Link } from '../../channel/link.js';
import { TIE_TOLERANCE } from '../../channel/ties.js';
import { memoize } from '../../math/memoize.js';
import { minimize } from '../../math/minimize.js';
import { exp, log } from '../../math/portable.js';
import { feelsFade } from './error-curve.js';

type RateAt = (threshold: number) => number;

/** The threshold with the lowest rate, up to `highest` whole pulses. */
export function bestThreshold(link: Link, rateAt: RateAt, highest: number): number {
  const detector = detectorOf(link);
  // A scan of every quarter pulse meets the whole numbers, where ties make steps. A fade smooths
  // those away, unless the MAI and the threshold both follow it.
  const isSmooth = link.fading && !(link.fading.shared && link.fading.tracking);
  const steps = Math.min(4 * highest - 1, isSmooth ? 10 : Infinity);
  if (detector.lattice && !link.fading?.tracking)
    return bestOnLattice(detector.lattice, rateAt, highest, steps);
  const best = minimize(rateAt, 0.25, highest, steps);
  if (best > 0.3 || (detector instanceof GaussianDetector && !feelsFade(link))) return best;
  // Deep fades, or a 0 that is nearly free of noise, favour far lower thresholds.
  return exp(minimize((x) => rateAt(exp(x)), log(1e-4), log(best), 8));
}

/** Only the least output that decides 1 matters. The threshold lies halfway to the one below. */
function bestOnLattice(
  { first, step }: { readonly first: number; readonly step: number },
  rateAt: RateAt,
  highest: number,
  steps: number,
): number {
  const thresholdFor = (n: number): number =>
    (Math.max(0, first + (n - 1) * step) + first + n * step) / 2;
  const rateFor = memoize((n: number) => rateAt(thresholdFor(n)));
  const least = Math.floor((4 * TIE_TOLERANCE - first) / step) + 1;
  const most = Math.max(least, Math.ceil((highest - first) / step));
  let best = Math.round(minimize((n) => rateFor(Math.round(n)), least, most, steps));
  for (const sign of [-1, 1]) {
    while (best + sign >= least && rateFor(best + sign) < (1 - 1e-6) * rateFor(best)) best += sign;
  }
  return thresholdFor(best);
}
