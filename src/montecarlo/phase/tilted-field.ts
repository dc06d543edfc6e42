import { powerAt } from '../../channel/phase/spectrum.js';
import { spreadOf } from '../../channel/path/power.js';
import { logBesselI0 } from '../../math/bessel.js';
import { exp, log } from '../../math/portable.js';
import type { Random } from '../../math/random.js';
import { range, runningSums } from '../../math/sequences.js';
import { drawVonMisesCosine } from '../../math/von-mises.js';
import { pickFrom } from '../importance.js';
import { GRADES, type TiltCells } from './tilt-cells.js';

/** Under jitter, the wanted user's offset is tilted in this many strata. */
const STRATA = 64;

/** A sum of phasors under a tilt, and the same sum with the rounded magnitudes that steered it. */
export class TiltedSum {
  real = 0;
  imaginary = 0;
  roundedReal = 0;
  roundedImaginary = 0;

  /** Adds a phasor whose angle ψ is weighted by exp(tilt · rounded · cos ψ). */
  add(magnitude: number, rounded: number, tilt: number, random: Random): void {
    const cos = drawVonMisesCosine(tilt * rounded, random);
    const sin = (2 * random.bit() - 1) * Math.sqrt(Math.max(0, 1 - cos * cos));
    this.real += magnitude * cos;
    this.imaginary += magnitude * sin;
    this.roundedReal += rounded * cos;
    this.roundedImaginary += rounded * sin;
  }
}

/** For each grade, the running sum over the sendings of their chance times I₀(tilt · magnitude). */
export function sendingSums(picture: TiltCells, tilt: number): Float64Array[] {
  const { sendings, gradeSize } = picture;
  return range(GRADES).map((grade) => {
    let total = 0;
    return Float64Array.from(sendings, ({ amplitude }) => {
      total += exp(logBesselI0(tilt * amplitude * grade * gradeSize)) / sendings.length;
      return total;
    });
  });
}

/**
 * One receiver's interferers, with every delay, data bit, power and carrier phase weighted by
 * exp(tilt × the real part of the rounded field that it gives).
 */
export class TiltedField {
  /** ln of the mean of that factor over the real channel. */
  readonly logMean: number;
  private readonly interferers: Int32Array;
  /** For each interferer, the factor summed from the middle of the window to each cell's edge. */
  private readonly running: Float64Array[];
  /** The cells that an interferer can reach once the wanted user's offset is drawn. */
  private readonly width: number;
  private readonly strata: Float64Array;
  private readonly logStrata: number[];

  constructor(
    private readonly picture: TiltCells,
    user: number,
    private readonly tilt: number,
    private readonly bySending: readonly Float64Array[],
  ) {
    const { count } = picture.cells;
    const isJittered = picture.window.kind === 'jitter';
    this.width = isJittered ? count / 2 : count;
    this.interferers = picture.classes.interferersOf(user);
    const factors = Float64Array.from(bySending, (sums) => sums[sums.length - 1] / this.width);
    this.running = Array.from(this.interferers, (index) =>
      sumOutwards(picture.grades[index], factors),
    );

    const strata = isJittered ? STRATA : 1;
    const logs = range(strata).map((stratum) => {
      const first = ((stratum + 0.5) / strata) * (count - this.width);
      return this.running.reduce(
        (total, sums) => total + log(valueAt(sums, first + this.width) - valueAt(sums, first)),
        0,
      );
    });
    const most = Math.max(...logs);
    this.strata = runningSums(logs.map((logMass) => exp(logMass - most)));
    this.logMean = most + log(this.strata[strata - 1] / strata);
    this.logStrata = logs.map((logMass) => logMass - this.logMean);
  }

  /** Adds one draw to `sum`. The likelihood ratio is exp(result − tilt × the rounded real part). */
  draw(sum: TiltedSum, random: Random): number {
    const { picture, width, strata } = this;
    const { cells, window, link } = picture;
    const stratum = pickFrom(strata, random);
    const first = ((stratum + random.uniform()) / strata.length) * (cells.count - width);
    let logRatio = -this.logStrata[stratum];
    for (let at = 0; at < this.interferers.length; at++) {
      const sums = this.running[at];
      const low = valueAt(sums, first);
      const mean = valueAt(sums, first + width) - low;
      logRatio += log(mean);
      const target = low + mean * random.uniform();
      const cell = cellHolding(sums, target);
      const grade = picture.grades[this.interferers[at]][cell];
      const sending = picture.sendings[pickFrom(this.bySending[grade], random)];
      if (sending.bitAmplitude === 0) continue;

      const inside = window.continuous ? (target - sums[cell]) / (sums[cell + 1] - sums[cell]) : 0;
      const delay = cells.start + (cell + inside) * cells.step;
      const spread = spreadOf(link).amplitudeAt(
        (sending.slice + random.uniform()) / picture.slices,
      );
      const field = Math.sqrt(powerAt(picture.spectra[this.interferers[at]], delay));
      const rounded = sending.amplitude * grade * picture.gradeSize;
      sum.add(sending.bitAmplitude * spread * field, rounded, this.tilt, random);
    }
    return logRatio;
  }
}

/** Every reachable stretch of cells holds the middle, so its sum is found without cancellation. */
function sumOutwards(grades: Uint8Array, factors: Float64Array): Float64Array {
  const sums = new Float64Array(grades.length + 1);
  const middle = grades.length >> 1;
  for (let cell = middle, total = 0; cell < grades.length; cell++) {
    sums[cell + 1] = total += factors[grades[cell]];
  }
  for (let cell = middle - 1, total = 0; cell >= 0; cell--) {
    sums[cell] = total -= factors[grades[cell]];
  }
  return sums;
}

function valueAt(sums: Float64Array, place: number): number {
  const cell = Math.min(Math.floor(place), sums.length - 2);
  return sums[cell] + (place - cell) * (sums[cell + 1] - sums[cell]);
}

/** The last cell whose first edge is not above `target`. */
function cellHolding(sums: Float64Array, target: number): number {
  let cell = 0;
  for (let left = sums.length - 1; left > 1;) {
    const half = left >> 1;
    cell += half * Number(sums[cell + half] <= target);
    left -= half;
  }
  return cell;
}
