import { ThresholdDecision } from '../../channel/decision/threshold.js';
import { TIE_TOLERANCE } from '../../channel/ties.js';
import { DETECTOR_NOISE, PULSES, WHOLE_CHIP_DELAYS } from '../../channel/features.js';
import { weightOf, type PulseLink } from '../../channel/link.js';
import { sizeOf } from '../../codes/kinds.js';
import type { Random } from '../../math/random.js';
import {
  pairCensus,
  type DistributionCache,
  type InterfererSet,
} from '../../theory/pulse/mai/interference.js';
import { toWholeDistribution, type Piecewise } from '../../theory/pulse/pairs/piecewise.js';
import type { Sampler, SamplingMethod } from '../sampler.js';
import type { TrialCounter } from '../tally.js';
import { Kernel, type KernelLoader } from '../wasm.js';

type Block = [block: number, trials: number];
type Climb = [...Block, steps: number, end: number];

interface InverseCdfExports {
  drawInterferers(...draw: [...Climb, count: number]): void;
  carry(...block: Block): void;
  drawFractions(...block: Block): void;
  // The parts of those, which take their random numbers from the block.
  climb(...climb: Climb): number;
  settleTies(block: number, ties: number, steps: number, end: number): void;
  addFractions(...draw: [...Block, drawn: number]): boolean;
}

/** Must match `kernels/inverse-cdf.kernel.ts`. */
export const BLOCK = {
  trials: 512,
  levels: 0,
  fractionSums: 2048,
  sumsEnd: 5120,
  words: 6208,
  tieBreaks: 6720,
  fractions: 8768,
  tiedTrials: 9792,
  bytes: 10_822,
} as const;

export const inverseCdfSampling: SamplingMethod<Sampler> = {
  name: 'inverse-CDF kernel',
  handles: ['correlator', ...PULSES, ...WHOLE_CHIP_DELAYS, 'asynchronous', ...DETECTOR_NOISE],
  build: (link: PulseLink, loadKernel) => new InverseCdfSampler(link, loadKernel),
  trialCost: ({ noise, code }) => 5 + (noise === null ? 0 : 40) + sizeOf(code) / 2,
  leastPerUser: 256,
};

/** The chance of each level or a higher one, as pairs of 32-bit words, padded to an even count. */
function cdfStepsOf(distribution: Piecewise, fractional: boolean): number[] {
  const { exactly, between } = toWholeDistribution(distribution);
  const levels = fractional
    ? exactly.flatMap((chance, k) => [chance, between[k]]).slice(0, -1)
    : exactly;
  const steps: number[] = levels.length % 2 === 0 ? [-128, 0] : [];
  let atLeast = 0;
  for (let level = levels.length - 1; level > 0; level--) {
    atLeast += levels[level];
    const height = Math.min(Math.round(atLeast * 2 ** 40), 2 ** 40 - 1);
    steps.unshift(Math.floor(height / 2 ** 32) - 128, height % 2 ** 32);
  }
  return steps;
}

/** The correlator with ideal pulses, under uniform or whole-chip delays. */
export class InverseCdfSampler implements Sampler {
  readonly kernel: Kernel<InverseCdfExports, 'block' | 'steps'>;
  /** Distribution i's steps lie between addresses i and i + 1. */
  readonly stepsAt: number[];
  readonly cache: DistributionCache;
  private readonly interfererSets: readonly InterfererSet[];
  private readonly fractional: boolean;
  private readonly levels: Int32Array;
  private readonly sums: Uint8Array;
  private readonly mais = new Float64Array(BLOCK.trials);
  private readonly byLevelAndBit: Uint16Array;
  private readonly fractionSums: Int32Array;
  private readonly detector: ThresholdDecision;
  private readonly weight: number;

  constructor(link: PulseLink, loadKernel: KernelLoader) {
    ({ cache: this.cache, interfererSets: this.interfererSets } = pairCensus(link));
    this.fractional = link.offsets === 'asynchronous';
    const steps = this.cache.distributions.map((distribution) =>
      cdfStepsOf(distribution, this.fractional),
    );
    const words = steps.flat();
    this.kernel = new Kernel(loadKernel('inverse-cdf'), {
      block: BLOCK.bytes,
      steps: 4 * words.length,
    });
    const { memory, address } = this.kernel;
    new Int32Array(memory, address.steps, words.length).set(words);
    let end = address.steps;
    this.stepsAt = [end, ...steps.map(({ length }) => (end += 4 * length))];
    this.sums = new Uint8Array(memory, address.block, BLOCK.sumsEnd);
    this.levels = new Int32Array(memory, address.block + BLOCK.levels, BLOCK.trials);
    this.fractionSums = new Int32Array(memory, address.block + BLOCK.fractionSums, BLOCK.trials);
    this.detector = new ThresholdDecision(link);
    this.weight = weightOf(link);
    const mostSteps = steps.reduce((most, { length }) => Math.max(most, length / 2), 0);
    this.byLevelAndBit = new Uint16Array(2 * (mostSteps * sizeOf(link.code) + 1));
  }

  sample(user: number, trials: number, random: Random, counter: TrialCounter): void {
    this.kernel.seed(random);
    for (let left = trials; left > 0; left -= BLOCK.trials) {
      const size = Math.min(left, BLOCK.trials);
      this.drawBlock(this.interfererSets[user], size);
      if (this.fractional || this.detector.noisy) this.decide(size, random, counter);
      else this.decideByLevel(size, random, counter);
    }
  }

  private drawBlock({ distributions, counts }: InterfererSet, size: number): void {
    const { kernel, stepsAt } = this;
    const [{ exports }, { block }] = [kernel, kernel.address];
    const trials = 64 * Math.ceil(size / 64);
    this.sums.fill(0);
    for (let index = 0; index < distributions.length; index++) {
      const [from, to] = [stepsAt[distributions[index]], stepsAt[distributions[index] + 1]];
      if (from < to) exports.drawInterferers(block, trials, from, to, counts[index]);
    }
    exports.carry(block, trials);
    if (this.fractional) exports.drawFractions(block, trials);
  }

  /** The MAI of one trial in the block. */
  maiOf(trial: number): number {
    const level = this.levels[trial];
    return this.fractional ? level / 2 + this.fractionSums[trial] / 2 ** 16 : level;
  }

  private decide(size: number, random: Random, counter: TrialCounter): void {
    const { detector, weight, mais } = this;
    const { noisy, threshold } = detector;
    let [bits, errors] = [0, 0];
    for (let trial = 0; trial < size; trial++) {
      bits = (trial & 31) === 0 ? random.uint32() | 0 : bits >> 1;
      const bit = bits & 1;
      const mai = (mais[trial] = this.maiOf(trial));
      if (noisy) errors += +detector.fires(weight * bit + mai, random) ^ bit;
      // These seldom hold, so the processor guesses them rightly, as it cannot guess the bit.
      else if (mai + TIE_TOLERANCE >= threshold) errors += 1 - bit;
      else if (weight + mai + TIE_TOLERANCE < threshold) errors += bit;
    }
    counter.countAll(mais.subarray(0, size), errors);
  }

  /** Whole pulses without noise give few levels, and each need be decided only once. */
  private decideByLevel(size: number, random: Random, counter: TrialCounter): void {
    const { levels, byLevelAndBit } = this;
    let highest = 0;
    for (let first = 0; first < size; first += 32) {
      const end = Math.min(size, first + 32);
      for (let trial = first, bits = random.uint32() | 0; trial < end; trial++, bits >>= 1) {
        const place = 2 * levels[trial] + (bits & 1);
        byLevelAndBit[place]++;
        highest |= place;
      }
    }
    for (let place = Math.min(highest, byLevelAndBit.length - 1); place >= 0; place--) {
      if (byLevelAndBit[place] === 0) continue;
      const [mai, bit] = [place >> 1, place & 1];
      counter.count(
        mai,
        +this.detector.fires(this.weight * bit + mai, random) ^ bit,
        byLevelAndBit[place],
      );
      byLevelAndBit[place] = 0;
    }
  }
}
