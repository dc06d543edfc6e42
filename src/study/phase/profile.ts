import { magnitudeSweep, pairSpectrum } from '../../channel/phase/spectrum.js';
import type { PhaseCode } from '../../codes/code.js';
import { InputError } from '../../errors.js';
import type { ComplexArray } from '../../math/chirp.js';
import { log } from '../../math/portable.js';
import {
  distinctPairs,
  largestOf,
  measurePairs,
  spectrumOf,
  type Pair,
  type PairMeasure,
} from './pairs.js';
import type { PhaseSubject } from './subject.js';

/** Chips of delay drawn at most. A longer period is drawn around its peak. */
const MOST_CHIPS_DRAWN = 256;

/** |Θ|² against the delay in chips. */
export type Curve = { readonly delay: number; readonly power: number }[];

export interface PhaseProfile {
  readonly name: string;
  readonly modes: number;
  /** The number of pairs that the peaks are taken over. */
  readonly pairs: number;
  /** The largest |Θ|² at whole chips, and anywhere. */
  readonly gridPeak: number;
  readonly peak: number;
  /** The pair that reaches `peak`, and the delay at which it does. */
  readonly pair: Pair;
  readonly peakDelay: number;
  /** Peak over mean power: `peak` / K. */
  readonly pmepr: number;
  /** The largest √(peak / gridPeak) of any one pair. */
  readonly peakRatio: number;
  readonly bounds: {
    /** No pair's grid peak is below this. */
    readonly gridPeakAtLeast: number;
    /** For K > 3, no pair's ratio reaches the first, and some sequence of K modes passes the second. */
    readonly peakRatioBelow: number | null;
    readonly worstPeakRatioAbove: number | null;
  };
  /** That pair's interference, its samples at whole chips, and the laser's own pulse. */
  readonly curves: { readonly interference: Curve; readonly grid: Curve; readonly laser: Curve };
}

/** Measures |Θ(τ)|² for one pair of the subject's sequences, or for all and reports the worst. */
export function profilePhaseCode(subject: PhaseSubject, pair?: Pair): PhaseProfile {
  const { code } = subject;
  if (pair === undefined) return profileOf(subject, measurePairs(code, distinctPairs(code)));
  if (pair[0] === pair[1] || pair.some((index) => code.sequences[index] === undefined)) {
    const problem = `give two different sequences from 0 to ${code.sequences.length - 1}.`;
    throw new InputError(problem, { key: 'pair' });
  }
  return { ...profileOf(subject, measurePairs(code, [pair])), pairs: 1 };
}

export function profileOf(
  { name, code }: PhaseSubject,
  measures: readonly PairMeasure[],
): PhaseProfile {
  const { modes, sequences } = code;
  // Of peaks that are equal but for rounding, the first is shown.
  const peak = largestOf(measures, (measure) => measure.peak);
  const worst = measures.find((measure) => measure.peak >= peak * (1 - 1e-8))!;
  const growth = (2 / Math.PI) * log(modes);
  return {
    name,
    modes,
    pairs: (sequences.length * (sequences.length - 1)) / 2,
    gridPeak: largestOf(measures, (measure) => measure.gridPeak),
    peak,
    pair: worst.pair,
    peakDelay: worst.peakDelay,
    pmepr: peak / modes,
    peakRatio: largestOf(measures, (measure) => Math.sqrt(measure.peak / measure.gridPeak)),
    bounds: {
      gridPeakAtLeast: modes,
      peakRatioBelow: modes > 3 ? growth + 1.132 + 3 / modes : null,
      worstPeakRatioAbove: modes > 3 ? growth + 0.603 - 1 / (6 * modes) : null,
    },
    curves: curvesOf(code, worst),
  };
}

function curvesOf(code: PhaseCode, { pair, peakDelay }: PairMeasure): PhaseProfile['curves'] {
  const { modes, sequences } = code;
  const span = Math.min(modes, MOST_CHIPS_DRAWN);
  const start = (span < modes ? Math.round(peakDelay) : 0) - span / 2;
  const curve = (spectrum: ComplexArray, from: number, perChip: number): Curve => {
    const count = Math.floor((start + span - from) * perChip) + 1;
    const magnitudes = magnitudeSweep(modes, { start: from, step: 1 / perChip, count })(spectrum);
    return Array.from(magnitudes, (size, at) => ({ delay: from + at / perChip, power: size ** 2 }));
  };
  const perChip = modes > 64 ? 8 : 32;
  return {
    interference: curve(spectrumOf(code, pair), start, perChip),
    grid: curve(spectrumOf(code, pair), Math.ceil(start), 1),
    laser: curve(pairSpectrum(sequences[0], sequences[0]), start, perChip),
  };
}
