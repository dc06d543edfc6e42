// A 1 errs when the interference points against the wanted field, so its trials are tilted that
// way. A 0 errs when the total field is large in any direction, so its trials are tilted along a
// random one, and their weight, averaged over directions, depends on the field's size alone.
import { ThresholdDecision } from '../../channel/decision/threshold.js';
import { DELAYS, UNEQUAL_POWERS } from '../../channel/features.js';
import type { PhaseLink } from '../../channel/link.js';
import { bitPower } from '../../channel/path/power.js';
import { sizeOf } from '../../codes/kinds.js';
import { logBesselI0 } from '../../math/bessel.js';
import { exp, hypot, log, pow } from '../../math/portable.js';
import { range, sum } from '../../math/sequences.js';
import type { SamplingMethod, TiltedSampler } from '../sampler.js';
import { TiltCells, tiltCellsOf } from './tilt-cells.js';
import { sendingSums, TiltedField, TiltedSum } from './tilted-field.js';

/** Pairs of users times cells of delay. Each batch builds its tilts over all of them. */
const MOST_CELLS = 1e8;
/** Pairs of users times modes, for the spectra that are kept. */
const MOST_MODES = 8e6;

/** Tilts are tried on a geometric ladder. The top rung times the strongest field is `STEEPEST`. */
const RUNGS = 96;
const RUNG_RATIO = 1.1;
const STEEPEST = 200;

export const phaseTilting: SamplingMethod<TiltedSampler> = {
  name: 'tilted fields',
  handles: ['phase', ...DELAYS, 'sigma', ...UNEQUAL_POWERS],
  limit: sizeLimit,
  build: phaseTiltedSampler,
  trialCost: ({ code }) => 300 + 150 * sizeOf(code),
};

function sizeLimit(link: PhaseLink): string | null {
  const { modes, sequences } = link.code;
  const pairs = sequences.length * Math.max(1, sequences.length - 1);
  const cells = tiltCellsOf(link).count;
  const isTooLarge = pairs * cells > MOST_CELLS || pairs * modes > MOST_MODES || cells > 2 ** 20;
  return isTooLarge ? 'fewer pairs of users and delays' : null;
}

/** Importance sampling of a phase link with independent carriers. */
export function phaseTiltedSampler(link: PhaseLink): TiltedSampler {
  const picture = new TiltCells(link);
  const detector = new ThresholdDecision(link);
  const wantedField = (bit: number): number => Math.sqrt(bitPower(link, bit)) * link.code.modes;
  const strongest = picture.peaks.reduce((a, b) => Math.max(a, b), 0) || 1;
  const tiltAt = (rung: number): number => STEEPEST / strongest / pow(RUNG_RATIO, RUNGS - 1 - rung);
  const sendings: Float64Array[][] = [];
  const fieldAt = (user: number, rung: number): TiltedField => {
    sendings[rung] ??= sendingSums(picture, tiltAt(rung));
    return new TiltedField(picture, user, tiltAt(rung), sendings[rung]);
  };

  /** For each bit, the rung at which the largest possible score is least, and that score. */
  const plans = range(picture.classes.users).map((user) => {
    const largestField = sum(
      Array.from(picture.classes.interferersOf(user), (at) => picture.peaks[at]),
    );
    const logMeans: number[] = [];
    return [0, 1].map((bit) => {
      const wanted = wantedField(bit);
      const risks = risksWithin(
        detector,
        bit,
        Math.max(0, wanted - largestField),
        wanted + largestField,
      );
      if (risks.length === 0) return { rung: 0, rate: 0 };
      const logLargestScore = (rung: number): number => {
        const tilt = tiltAt(rung);
        const bias = (size: number): number =>
          bit === 1
            ? tilt * (wanted - size)
            : logBesselI0(tilt * size) - logBesselI0(tilt * wanted);
        logMeans[rung] ??= fieldAt(user, rung).logMean;
        return logMeans[rung] + Math.max(...risks.map((risk) => risk.log - bias(risk.size)));
      };
      const rung = lowestRung(logLargestScore);
      return { rung, rate: Math.max(1e-300, exp(Math.min(0, logLargestScore(rung)))) };
    });
  });

  return {
    roughRate: (user, bit) => plans[user][bit].rate,
    prepare(user, bit) {
      const { rung } = plans[user][bit];
      const [tilt, field, wanted] = [tiltAt(rung), fieldAt(user, rung), wantedField(bit)];
      const logWantedMean = logBesselI0(tilt * wanted);
      return {
        score(random) {
          const total = new TiltedSum();
          const logRatio = field.draw(total, random);
          if (bit === 1) total.real -= wanted;
          else if (wanted > 0) total.add(wanted, wanted, tilt, random);
          const chance = detector.errorChanceAt(total.real ** 2 + total.imaginary ** 2, bit);
          if (chance === 0) return 0;
          const { roundedReal, roundedImaginary } = total;
          const logBias =
            bit === 1
              ? tilt * roundedReal
              : logBesselI0(tilt * hypot(roundedReal, roundedImaginary)) - logWantedMean;
          return exp(log(chance) + logRatio - logBias);
        },
      };
    },
  };
}

/** Sizes of the total field, from `least` to `most`, that can err, with ln of the chance of it. */
function risksWithin(
  detector: ThresholdDecision,
  bit: number,
  least: number,
  most: number,
): { size: number; log: number }[] {
  const edge = Math.sqrt(Math.max(0, detector.threshold));
  const nearEdge = [edge * (1 - 1e-6), edge].filter((size) => size >= least && size <= most);
  return [...range(257).map((step) => least + ((most - least) * step) / 256), ...nearEdge]
    .map((size) => ({ size, log: log(detector.errorChanceAt(size * size, bit)) }))
    .filter((risk) => risk.log > -Infinity);
}

/** Where a cost that falls and then rises is least. */
function lowestRung(cost: (rung: number) => number): number {
  let low = 0;
  let high = RUNGS - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (cost(middle + 1) < cost(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}
