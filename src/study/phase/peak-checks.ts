// Claims about |Θ|², over every pair of a code.
import { magnitudeSweep, powerAt } from '../../channel/phase/spectrum.js';
import type { PhaseCode } from '../../codes/code.js';
import type { ComplexArray } from '../../math/chirp.js';
import { rounded, ROUNDING, type Evidence } from './claim.js';
import { largestOf, spectrumOf, type Pair, type PairMeasure } from './pairs.js';
import type { Curve, PhaseProfile } from './profile.js';

/** Orthogonality is followed over these delays, in chips. */
const LOSS_DELAYS = { start: 0, step: 1 / 400, count: 401 };
const SMALL_DELAY = 1e-3;

export function checkPeaks(
  { modes, peak, peakRatio, gridPeak, bounds }: PhaseProfile,
  measures: readonly PairMeasure[],
  claimsBent: boolean,
): Evidence {
  const worst = (value: (measure: PairMeasure) => number): number => largestOf(measures, value);
  const unevenness = worst((m) => Math.max(m.gridPeak / modes - 1, 1 - m.gridFloor / modes));
  const bent = {
    claim: 'Bent: |Θ|² = K at every grid point',
    measure: 'largest ||Θ|² / K − 1|',
    measured: unevenness,
    // Sequences from a file may be written to a few decimal places.
    tolerance: 1e-4,
  };
  const ratio = {
    claim: '√(peak / grid peak) obeys its bound',
    measure: 'largest ratio',
    measured: peakRatio,
  };
  const checks = [
    ...(claimsBent ? [bent] : []),
    {
      claim: 'No grid peak is below K',
      measure: 'K / least grid peak − 1',
      measured: worst((m) => modes / m.gridPeak - 1),
      tolerance: ROUNDING,
    },
    ...(bounds.peakRatioBelow === null ? [] : [{ ...ratio, tolerance: bounds.peakRatioBelow }]),
    {
      claim: 'The mean of |Θ|² is K for every pair',
      measure: 'largest |mean / K − 1|',
      measured: worst((m) => Math.abs(m.mean / modes - 1)),
      tolerance: ROUNDING,
    },
  ];
  const between = `${rounded(peak)} = ${rounded(peak / modes)} K`;
  const finding =
    unevenness <= bent.tolerance
      ? `|Θ| is √K on the grid only, not "almost √K for all τ": between its points |Θ|² reaches ${between}.`
      : `Not bent: |Θ|² reaches ${rounded(gridPeak / modes)} K on the grid, and ${between} anywhere.`;
  return { checks, findings: [finding] };
}

/** That no pair interferes at τ = 0, and how the worst pair's |Θ|² grows from there. */
export function checkOrthogonality(
  code: PhaseCode,
  pairs: readonly Pair[],
): Evidence & { loss: Curve } {
  const { modes } = code;
  const sweep = magnitudeSweep(modes, LOSS_DELAYS);
  const worst = new Float64Array(LOSS_DELAYS.count);
  let [atZero, nearZero, curvature] = [0, 0, 0];
  for (const pair of pairs) {
    const spectrum = spectrumOf(code, pair);
    sweep(spectrum).forEach((size, at) => (worst[at] = Math.max(worst[at], size ** 2)));
    atZero = Math.max(atZero, powerAt(spectrum, 0));
    nearZero = Math.max(nearZero, powerAt(spectrum, SMALL_DELAY));
    curvature = Math.max(curvature, curvatureOf(spectrum));
  }
  const loss = Array.from(worst, (power, at) => ({ delay: at * LOSS_DELAYS.step, power }));
  const lost = loss.find(({ power }) => power >= modes);
  const ending = lost
    ? `passes K, which bent sequences have on the grid, at τ = ${rounded(lost.delay)} chips`
    : 'stays below K for the first chip';
  return {
    checks: [
      {
        claim: 'Walsh: no interference at τ = 0',
        measure: 'largest |Θ(0)|² / K',
        measured: atZero / modes,
        tolerance: ROUNDING,
      },
      {
        claim: `Walsh: the worst |Θ|² grows as ${rounded(curvature)} τ²`,
        measure: `relative error at τ = ${SMALL_DELAY}`,
        measured: Math.abs(nearZero / (curvature * SMALL_DELAY ** 2) - 1),
        tolerance: 1e-3,
      },
    ],
    findings: [`Orthogonality needs synchrony: the worst pair's |Θ|² ${ending}.`],
    loss,
  };
}

/** |dΘ/dτ|² at τ = 0. */
function curvatureOf(spectrum: ComplexArray): number {
  const modes = spectrum.length / 2;
  let [real, imaginary] = [0, 0];
  for (let k = 0; k < modes; k++) {
    real += k * spectrum[2 * k];
    imaginary += k * spectrum[2 * k + 1];
  }
  return ((2 * Math.PI) / modes) ** 2 * (real ** 2 + imaginary ** 2);
}
