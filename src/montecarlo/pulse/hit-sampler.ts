import { Detector } from '../../channel/detector.js';
import { weightOf, type PulseLink } from '../../channel/link.js';
import { bitPower } from '../../channel/power.js';
import { detectorLevels, opticsOf } from '../../channel/pulse/optics.js';
import { sizeOf } from '../../codes/kinds.js';
import { log1p } from '../../math/portable.js';
import type { Random } from '../../math/random.js';
import { range } from '../../math/sequences.js';
import type { Sampler, SamplingMethod } from '../sampler.js';
import type { TrialCounter } from '../tally.js';
import { Kernel } from '../wasm.js';
import { ENCOUNTER_FEATURES, encounterLimit, Encounters } from './encounters.js';
import { HitTableWriter, type HitTable } from './hit-table.js';

interface HitExports {
  setOptics(weight: number, ceiling: number, beatNoise: boolean): void;
  setSenders(zeroAmplitude: number, logAmplitudeWidth: number, span: number, jitter: number): void;
  setRegions(table: number, pools: number, cells: number, hits: number): void;
  runTrials(
    out: number,
    trials: number,
    pairs: number,
    own: number,
    most: number,
    gapScale: number,
  ): void;
}

type HitKernel = Kernel<HitExports, 'pools' | 'cells' | 'out' | 'hits' | 'table'>;

/** Must match `kernels/hits.kernel.ts`. */
const BYTES = { pools: 4 * 8 * 256, hit: 48, cell: 4 };
const BLOCK_TRIALS = 128;
/** The bytes of receivers' tables that are kept from one batch to the next. */
const MOST_KEPT = 1e8;
/** Among more users than this few tables are kept, so each batch makes them again. */
const CROWD = 256;

export const hitSampling: SamplingMethod<Sampler> = {
  name: 'hits alone',
  handles: ENCOUNTER_FEATURES,
  limit: encounterLimit,
  build: (link: PulseLink, loadKernel) => new HitSampler(link, loadKernel('hits')),
  // Several times the true cost, but saved progress is found by the batch sizes that it gives.
  trialCost: (link: PulseLink) => 200 + sizeOf(link.code) * (30 + weightOf(link)),
  leastFull: ({ code }) => (sizeOf(code) > CROWD ? 256 * sizeOf(code) : 0),
};

/** Draws only the interferers that light a wanted cell, so a trial costs by its hits. */
class HitSampler implements Sampler {
  private readonly encounters: Encounters;
  private readonly writer: HitTableWriter;
  private readonly detector: Detector;
  private readonly cells: number[];
  private readonly tables: HitTable[] = [];
  private keptBytes = 0;
  private kernel: HitKernel | null = null;
  private room = { table: 0, hits: 0 };

  constructor(
    private readonly link: PulseLink,
    private readonly module: WebAssembly.Module,
  ) {
    this.encounters = new Encounters(link);
    this.writer = new HitTableWriter(this.encounters, sizeOf(link.code));
    this.detector = new Detector(link);
    this.cells = range(weightOf(link)).map(() => 0.5);
  }

  sample(user: number, trials: number, random: Random, counter: TrialCounter): void {
    const { detector, cells, link } = this;
    const optics = opticsOf(link);
    const table = this.tableFor(user);
    const kernel = this.kernelFor(table);
    const { exports, address, memory } = kernel;
    new Float64Array(memory, address.table).set(table.numbers);
    kernel.seed(random);
    exports.setRegions(address.table, address.pools, address.cells, address.hits);
    const out = new Float64Array(memory, address.out);
    for (let left = trials; left > 0; left -= BLOCK_TRIALS) {
      const size = Math.min(left, BLOCK_TRIALS);
      exports.runTrials(
        address.out,
        size,
        table.pairs,
        table.own,
        table.most,
        -1 / log1p(-table.most),
      );
      for (let trial = 0, at = 0; trial < size; trial++) {
        const [bit, mai] = [out[at++], out[at++]];
        for (let cell = 0; cell < cells.length; cell++) cells[cell] = out[at++];
        counter.count(mai, detector.decide(detectorLevels(optics, cells), random) ^ bit);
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
  private kernelFor({ numbers, mostHits }: HitTable): HitKernel {
    const { link, encounters, room } = this;
    const needed = { table: numbers.byteLength, hits: BYTES.hit * mostHits };
    if (this.kernel && needed.table <= room.table && needed.hits <= room.hits) return this.kernel;
    this.room = {
      table: Math.max(room.table, 2 * needed.table),
      hits: Math.max(room.hits, 2 * needed.hits),
    };
    const kernel: HitKernel = new Kernel(this.module, {
      pools: BYTES.pools,
      cells: BYTES.cell * weightOf(link),
      out: 8 * BLOCK_TRIALS * (2 + this.cells.length),
      ...this.room,
    });
    const logAmplitudeWidth = (link.powerSpreadDb * Math.LN10) / 20;
    kernel.exports.setOptics(weightOf(link), opticsOf(link).ceiling, link.beatNoise);
    kernel.exports.setSenders(
      Math.sqrt(bitPower(link, 0)),
      logAmplitudeWidth,
      encounters.span,
      encounters.jitter,
    );
    return (this.kernel = kernel);
  }
}
