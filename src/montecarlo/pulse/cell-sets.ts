import { Detector } from '../../channel/detector.js';
import { weightOf, type PulseLink } from '../../channel/link.js';
import { mod } from '../../math/integers.js';
import type { Random } from '../../math/random.js';
import {
  errorsByLitCount,
  lightsWholeCells,
  MOST_MASK_CELLS,
} from '../../theory/pulse/lit-cells.js';
import { delaysOf } from '../../theory/pulse/pair-law.js';
import { PairProfile } from '../../theory/pulse/pair-profile.js';
import type { Sampler } from '../sampler.js';
import type { TrialCounter } from '../tally.js';
import { Kernel, type KernelLoader } from '../wasm.js';

type Lookup = [
  words: number,
  tables: number,
  interferers: number,
  outcomes: number,
  out: number,
  hitsOffset: number,
];

interface CellSetExports {
  lightCells(...lookup: Lookup): void;
  drawTrials(...draw: [...Lookup, trials: number]): void;
}

const BLOCK_TRIALS = 512;
/** A 32-bit word picks among this many with a relative bias below 4e-6. */
const MOST_OUTCOMES = 2 ** 14;
const MOST_ENTRIES = 2 ** 22;

/** An interferer's outcomes are numbered 4 · place + 2 · later bit + earlier bit. */
function outcomesOf({ offsets, code }: PulseLink): number {
  return 4 * code.polarizations * (offsets === 'chip-synchronous' ? code.slots : 1);
}

export function cellSetsServe(link: PulseLink): boolean {
  if (link.receiver === 'correlator' || !lightsWholeCells(link)) return false;
  if (weightOf(link) > MOST_MASK_CELLS || errorsByLitCount(link) === null) return false;
  const outcomes = outcomesOf(link);
  return outcomes <= MOST_OUTCOMES && outcomes * link.code.codewords.length <= MOST_ENTRIES;
}

/** The receivers that go by which cells are lit, where each is lit fully or not at all. */
export class CellSetSampler implements Sampler {
  readonly kernel: Kernel<CellSetExports, 'words' | 'lit' | 'hits' | 'tables'>;
  readonly lookup: Lookup;
  readonly lit: Int32Array;
  readonly hits: Int32Array;
  private readonly tables: Int32Array;
  private readonly profile: PairProfile;
  private readonly detector: Detector;

  constructor(
    private readonly link: PulseLink,
    loadKernel: KernelLoader,
  ) {
    const interferers = link.code.codewords.length - 1;
    const outcomes = outcomesOf(link);
    this.kernel = new Kernel(loadKernel('cell-sets'), {
      words: 16 * interferers,
      lit: 4 * BLOCK_TRIALS,
      hits: 4 * BLOCK_TRIALS,
      tables: 4 * outcomes * interferers,
    });
    const { memory, address } = this.kernel;
    const { words, tables, lit, hits } = address;
    this.lookup = [words, tables, interferers, outcomes, lit, hits - lit];
    this.lit = new Int32Array(memory, lit, BLOCK_TRIALS);
    this.hits = new Int32Array(memory, hits, BLOCK_TRIALS);
    this.tables = new Int32Array(memory, tables, outcomes * interferers);
    this.profile = new PairProfile(link.code);
    // With every level 0 or 1, all cells reach a share of the threshold only if all are lit.
    const allLit = link.receiver === 'and' && link.threshold > 0;
    this.detector = new Detector(link, allLit ? weightOf(link) : link.threshold);
  }

  sample(user: number, trials: number, random: Random, counter: TrialCounter): void {
    this.loadTables(user);
    this.kernel.seed(random);
    for (let left = trials; left > 0; left -= BLOCK_TRIALS) {
      const size = Math.min(left, BLOCK_TRIALS);
      this.kernel.exports.drawTrials(...this.lookup, size);
      this.decide(size, random, counter);
    }
  }

  loadTables(user: number): void {
    const { link, profile, tables } = this;
    const outcomes = outcomesOf(link);
    const enter = (at: number, place: number): void => {
      tables[at + 1] = profile.earlierCells[place];
      tables[at + 2] = profile.laterCells[place];
      tables[at + 3] = tables[at + 1] | tables[at + 2];
    };
    tables.fill(0);
    for (let other = 0, table = 0; other < link.code.codewords.length; other++) {
      if (other === user) continue;
      profile.load(user, other);
      const delays = delaysOf(link.offsets, user, other);
      if (typeof delays === 'string') {
        for (let index = 0; index < profile.busyCount; index++) {
          enter(table + 4 * profile.busy[index], profile.busy[index]);
        }
      } else {
        for (let swap = 0; swap < link.code.polarizations; swap++) {
          enter(table + 4 * swap, swap * profile.slots + mod(delays.from, profile.slots));
        }
      }
      table += outcomes;
    }
  }

  private decide(size: number, random: Random, counter: TrialCounter): void {
    const { detector, lit, hits } = this;
    const weight = weightOf(this.link);
    let bits = 0;
    for (let trial = 0; trial < size; trial++) {
      bits = (trial & 31) === 0 ? random.uint32() | 0 : bits >> 1;
      const bit = bits & 1;
      const level = lit[trial] + bit * (weight - lit[trial]);
      counter.count(hits[trial], +detector.fires(level, random) ^ bit);
    }
  }
}
