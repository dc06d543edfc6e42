import { decisionOf, type Decision } from '../../channel/decision/decision.js';
import { keyingOf } from '../../channel/keying/keying.js';
import { weightOf, type PulseLink } from '../../channel/link.js';
import { receiverOf } from '../../channel/pulse/correlators.js';
import { opticsOf } from '../../channel/pulse/optics.js';
import { userCount } from '../../channel/users.js';
import { sizeOf } from '../../codes/kinds.js';
import { log1p } from '../../math/portable.js';
import type { Random } from '../../math/random.js';
import type { Sampler, SamplingMethod } from '../sampler.js';
import type { TrialCounter } from '../tally.js';
import { Kernel } from '../wasm.js';
import { arrivalSampling, CROWD } from './arrival-sampler.js';
import { gatherCells } from './cell-hits.js';
import { encounterLimit, Encounters, KERNEL_FEATURES } from './encounters.js';
import { HitTableWriter, type HitTable } from './hit-table.js';

interface HitExports {
  setOptics(weight: number, ceiling: number, beatNoise: boolean): void;
  setSenders(zeroAmplitude: number, logAmplitudeWidth: number, span: number, jitter: number): void;
  setRegions(table: number, pools: number, cells: number, hits: number, list: number): void;
  runTrials(
    out: number,
    trials: number,
    cells: number,
    pairs: number,
    own: number,
    ownInPhase: boolean,
    most: number,
    gapScale: number,
  ): void;
}

type HitKernel = Kernel<HitExports, 'pools' | 'cells' | 'out' | 'hits' | 'list' | 'table'>;

/** Must match `kernels/hits.kernel.ts`. */
const BYTES = { pools: 4 * 8 * 256, hit: 48, cell: 32, listed: 8 };
const BLOCK_TRIALS = 128;
/** The bytes of receivers' tables that are kept from one batch to the next. */
const MOST_KEPT = 1e8;
/** In a crowd each batch makes its tables again, and fewer trials than this do not repay one. */
const FEW_TRIALS = 48;

export const hitSampling: SamplingMethod<Sampler> = {
  name: 'hits alone',
  handles: KERNEL_FEATURES,
  limit: encounterLimit,
  build: (link: PulseLink, loadKernel) => {
    const byTable = new HitSampler(link, loadKernel('hits'));
    if (userCount(link) <= CROWD) return byTable;
    const afresh = arrivalSampling.build(link, loadKernel);
    return {
      sample: (user, trials, ...rest) =>
        (trials < FEW_TRIALS ? afresh : byTable).sample(user, trials, ...rest),
    };
  },
  // Several times the true cost, but saved progress is found by the batch sizes that it gives.
  trialCost: (link: PulseLink) => 200 + sizeOf(link.code) * (30 + weightOf(link)),
  resize: ({ code }, { full }) =>
    sizeOf(code) > CROWD ? { full: Math.max(full, 256 * sizeOf(code)) } : null,
};

/** Draws only the interferers that light a wanted cell, so a trial costs by its hits. */
class HitSampler implements Sampler {
  private readonly encounters: Encounters;
  private readonly writer: HitTableWriter;
  private readonly decision: Decision;
  private readonly tables: HitTable[] = [];
  private keptBytes = 0;
  private kernel: HitKernel | null = null;
  private room = { table: 0, hits: 0 };

  constructor(
    private readonly link: PulseLink,
    private readonly module: WebAssembly.Module,
  ) {
    this.encounters = new Encounters(link);
    this.writer = new HitTableWriter(this.encounters, userCount(link));
    this.decision = decisionOf(link);
  }

  sample(user: number, trials: number, random: Random, counter: TrialCounter): void {
    const { decision, link } = this;
    const { bits } = this.encounters;
    const [receiver, { detectorPerCell }] = [receiverOf(link, user), opticsOf(link)];
    const cells = receiver.cells.length;
    const { numbers, pairs, own, most, each, mostHits } = this.tableFor(user);
    const kernel = this.kernelFor(numbers.byteLength, BYTES.hit * mostHits);
    const { exports, address, memory } = kernel;
    new Float64Array(memory, address.table).set(numbers);
    kernel.seed(random);
    exports.setRegions(address.table, address.pools, address.cells, address.hits, address.list);
    const out = new Float64Array(memory, address.out);
    const gapScale = -1 / log1p(-Math.min(1, most * each));
    const reading = { levels: [0.5] };
    for (let left = trials; left > 0; left -= BLOCK_TRIALS) {
      const size = Math.min(left, BLOCK_TRIALS);
      exports.runTrials(address.out, size, cells, pairs, own, !link.skew, most, gapScale);
      for (let at = 0; at < size * (2 + cells); at += 2 + cells) {
        gatherCells(reading.levels, out, at + 2, receiver, detectorPerCell);
        const flips = decision.symbolOf(reading, random) ^ (out[at] & ((1 << bits) - 1));
        counter.countSymbol(out[at + 1], flips, bits, random);
      }
    }
  }

  private tableFor(user: number): HitTable {
    if (this.tables[user]) return this.tables[user];
    const table = this.writer.write(user);
    this.keptBytes += table.numbers.byteLength;
    if (this.keptBytes < MOST_KEPT)
      this.tables[user] = { ...table, numbers: table.numbers.slice() };
    return table;
  }

  /** A kernel's memory never grows, so it gets twice the room, and is made again if that is too little. */
  private kernelFor(table: number, hits: number): HitKernel {
    const { link, encounters, room } = this;
    if (this.kernel && table <= room.table && hits <= room.hits) return this.kernel;
    this.room = { table: Math.max(room.table, 2 * table), hits: Math.max(room.hits, 2 * hits) };
    const cells = keyingOf(link).words * weightOf(link);
    const kernel: HitKernel = new Kernel(this.module, {
      pools: BYTES.pools,
      list: BYTES.listed * userCount(link),
      cells: BYTES.cell * cells,
      out: 8 * BLOCK_TRIALS * (2 + cells),
      ...this.room,
    });
    const logAmplitudeWidth = (link.powerSpreadDb * Math.LN10) / 20;
    kernel.exports.setOptics(weightOf(link), opticsOf(link).ceiling, link.beatNoise);
    kernel.exports.setSenders(
      Math.sqrt(encounters.leak),
      logAmplitudeWidth,
      encounters.span,
      encounters.jitter,
    );
    return (this.kernel = kernel);
  }
}
