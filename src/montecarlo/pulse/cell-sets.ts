import { ThresholdDecision } from '../../channel/decision/threshold.js';
import { DETECTOR_NOISE, PULSES, WHOLE_CHIP_DELAYS } from '../../channel/features.js';
import { weightOf, type PulseLink } from '../../channel/link.js';
import type { Random } from '../../math/random.js';
import {
  countCells,
  litCountLimit,
  litCountThreshold,
  maskLimit,
  outcomeCount,
  shiftsOf,
} from '../../theory/pulse/cells/lit-cells.js';
import { PartialCorrelation } from '../../channel/pulse/partial-correlation.js';
import { sizeOf } from '../../codes/kinds.js';
import type { Sampler, SamplingMethod } from '../sampler.js';
import type { TrialCounter } from '../tally.js';
import { Kernel, type KernelLoader } from '../wasm.js';

interface CellSetExports {
  addInterferer(block: number, trials: number, table: number, outcomes: number): void;
  drawInterferers(
    block: number,
    trials: number,
    tables: number,
    end: number,
    outcomes: number,
  ): void;
}

/** Must match `kernels/cell-sets.kernel.ts`. */
const BLOCK = { trials: 512, lit: 1024, hits: 3072, bytes: 7232 } as const;

/** The kernel multiplies this by 48 bits in 64. */
const MOST_OUTCOMES = 2 ** 16;

export const cellSetSampling: SamplingMethod<Sampler> = {
  name: 'cell-set kernel',
  handles: ['hard-limiter', 'and', ...PULSES, ...WHOLE_CHIP_DELAYS, ...DETECTOR_NOISE],
  limit: (link: PulseLink) =>
    maskLimit(link) ??
    litCountLimit(link) ??
    (outcomeCount(link) > MOST_OUTCOMES ? 'fewer slots' : null),
  build: (link: PulseLink, loadKernel) => new CellSetSampler(link, loadKernel),
  trialCost: ({ noise, code }) => 5 + (noise === null ? 0 : 40) + sizeOf(code),
  leastPerUser: 256,
};

/** The receivers that go by which cells are lit, where each is lit fully or not at all. */
export class CellSetSampler implements Sampler {
  readonly kernel: Kernel<CellSetExports, 'block' | 'tables'>;
  readonly lit: Int32Array;
  readonly hits: Int32Array;
  private readonly tables: Int32Array;
  private readonly correlation: PartialCorrelation;
  private readonly detector: ThresholdDecision;

  constructor(
    private readonly link: PulseLink,
    loadKernel: KernelLoader,
  ) {
    const mostEntries = 3 * Math.min(weightOf(link) ** 2 + 1, outcomeCount(link) / 4);
    const tableWords = link.code.codewords.length * (mostEntries + 2);
    this.kernel = new Kernel(loadKernel('cell-sets'), {
      block: BLOCK.bytes,
      tables: 4 * tableWords,
    });
    const { memory, address } = this.kernel;
    this.lit = new Int32Array(memory, address.block + BLOCK.lit, BLOCK.trials);
    this.hits = new Int32Array(memory, address.block + BLOCK.hits, BLOCK.trials);
    this.tables = new Int32Array(memory, address.tables, tableWords);
    this.correlation = new PartialCorrelation(link.code);
    this.detector = new ThresholdDecision(link, litCountThreshold(link));
  }

  sample(user: number, trials: number, random: Random, counter: TrialCounter): void {
    const { address, exports } = this.kernel;
    let end = address.tables;
    for (let other = 0; other < this.link.code.codewords.length; other++) {
      if (other !== user) end = this.writeTable(end, user, other);
    }
    this.kernel.seed(random);
    for (let left = trials; left > 0; left -= BLOCK.trials) {
      const size = Math.min(left, BLOCK.trials);
      this.lit.fill(0);
      this.hits.fill(0);
      const whole = 64 * Math.ceil(size / 64);
      exports.drawInterferers(address.block, whole, address.tables, end, outcomeCount(this.link));
      this.decide(size, random, counter);
    }
  }

  /** Writes a pair's table at this address, and returns the address after it. */
  writeTable(address: number, user: number, other: number): number {
    const { correlation, tables, kernel } = this;
    const shifts = shiftsOf(this.link, correlation, user, other);
    let at = (address - kernel.address.tables) / 4;
    tables[at++] = 3 * shifts.length;
    for (const shift of shifts) {
      const [earlier, later] = [correlation.earlierCells[shift], correlation.laterCells[shift]];
      tables[at++] = earlier;
      tables[at++] = later;
      tables[at++] = earlier | later;
    }
    tables[at++] = 0;
    return kernel.address.tables + 4 * at;
  }

  private decide(size: number, random: Random, counter: TrialCounter): void {
    const { detector, lit, hits } = this;
    const weight = weightOf(this.link);
    let bits = 0;
    for (let trial = 0; trial < size; trial++) {
      bits = (trial & 31) === 0 ? random.uint32() | 0 : bits >> 1;
      const bit = bits & 1;
      const count = countCells(lit[trial]);
      counter.count(hits[trial], +detector.fires(count + bit * (weight - count), random) ^ bit);
    }
  }
}
