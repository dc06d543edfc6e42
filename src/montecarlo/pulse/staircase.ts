import { hasWholeChipDelays } from '../../channel/delays.js';
import { Detector } from '../../channel/detector.js';
import { hasIdealPulses, weightOf, type PulseLink } from '../../channel/link.js';
import type { Random } from '../../math/random.js';
import { LawBook, type Crowd } from '../../theory/pulse/interference.js';
import { toWholeLaw, type LightLaw } from '../../theory/pulse/light-law.js';
import type { Sampler } from '../sampler.js';
import type { TrialCounter } from '../tally.js';
import { Kernel, type KernelLoader } from '../wasm.js';

type Climb = [block: number, trials: number, stairs: number, end: number, fractional: boolean];

interface StaircaseExports {
  addInterferer(...climb: Climb): void;
  drawInterferers(...draw: [...Climb, count: number]): void;
}

/** Must match `kernels/staircase.kernel.ts`. */
export const BLOCK = {
  trials: 512,
  words: 0,
  fractions: 1024,
  levels: 2048,
  fractionSums: 3072,
  tieBreaks: 5120,
  bytes: 7168,
} as const;

const STAIR_BYTES = 8;
const MOST_LEVEL = 2 ** 16 - 1;

export function staircaseServes(link: PulseLink): boolean {
  if (link.receiver !== 'correlator' || !hasIdealPulses(link)) return false;
  return link.offsets === 'asynchronous' || hasWholeChipDelays(link.offsets);
}

/** The chance of each level or a higher one, as pairs of 32-bit words, padded to an even count. */
function stairsOf(law: LightLaw, fractional: boolean): number[] {
  const { exactly, between } = toWholeLaw(law);
  const levels = fractional
    ? exactly.flatMap((chance, k) => [chance, between[k]]).slice(0, -1)
    : exactly;
  const stairs: number[] = levels.length % 2 === 0 ? [-(2 ** 15), 0] : [];
  let atLeast = 0;
  for (let level = levels.length - 1; level > 0; level--) {
    atLeast += levels[level];
    const height = Math.min(Math.round(atLeast * 2 ** 48), 2 ** 48 - 1);
    stairs.unshift(Math.floor(height / 2 ** 32) - 2 ** 15, height % 2 ** 32);
  }
  return stairs;
}

/** The correlator with ideal pulses, under uniform or whole-chip delays. */
export class StaircaseSampler implements Sampler {
  readonly kernel: Kernel<StaircaseExports, 'block' | 'stairs'>;
  /** Law i's stairs lie between addresses i and i + 1. */
  readonly stairsAt: number[];
  readonly book: LawBook;
  private readonly crowds: Crowd[];
  private readonly fractional: boolean;
  private readonly levels: Uint16Array;
  private readonly carried = new Int32Array(BLOCK.trials);
  private readonly fractionSums: Int32Array;
  private readonly detector: Detector;
  private readonly weight: number;

  constructor(link: PulseLink, loadKernel: KernelLoader) {
    this.book = new LawBook(link);
    this.crowds = this.book.allCrowds();
    this.fractional = link.offsets === 'asynchronous';
    const stairs = this.book.laws.map((law) => stairsOf(law, this.fractional));
    const words = stairs.flat();
    this.kernel = new Kernel(loadKernel('staircase'), {
      block: BLOCK.bytes,
      stairs: 4 * words.length,
    });
    const { memory, address } = this.kernel;
    new Int32Array(memory, address.stairs, words.length).set(words);
    let end = address.stairs;
    this.stairsAt = [end, ...stairs.map(({ length }) => (end += 4 * length))];
    this.levels = new Uint16Array(memory, address.block + BLOCK.levels, BLOCK.trials);
    this.fractionSums = new Int32Array(memory, address.block + BLOCK.fractionSums, BLOCK.trials);
    this.detector = new Detector(link);
    this.weight = weightOf(link);
  }

  sample(user: number, trials: number, random: Random, counter: TrialCounter): void {
    this.kernel.seed(random);
    for (let left = trials; left > 0; left -= BLOCK.trials) {
      const size = Math.min(left, BLOCK.trials);
      this.drawBlock(this.crowds[user], size);
      this.decide(size, random, counter);
    }
  }

  private drawBlock({ laws, counts }: Crowd, size: number): void {
    const { kernel, stairsAt, fractional, levels, carried } = this;
    for (const sums of [levels, carried, this.fractionSums]) sums.fill(0);
    let room = MOST_LEVEL;
    for (let index = 0; index < laws.length; index++) {
      const [from, to] = [stairsAt[laws[index]], stairsAt[laws[index] + 1]];
      const stairs = (to - from) / STAIR_BYTES;
      for (let left = stairs === 0 ? 0 : counts[index]; left > 0;) {
        // The kernel sums in 16 bits, so the sums move out before they could overflow.
        if (room < stairs) {
          levels.forEach((level, trial) => (carried[trial] += level));
          levels.fill(0);
          room = MOST_LEVEL;
        }
        const count = Math.min(left, Math.floor(room / stairs));
        kernel.exports.drawInterferers(kernel.address.block, size, from, to, fractional, count);
        left -= count;
        room -= count * stairs;
      }
    }
  }

  /** The MAI of one trial in the block. */
  maiOf(trial: number): number {
    const level = this.levels[trial] + this.carried[trial];
    return this.fractional ? level / 2 + this.fractionSums[trial] / 2 ** 16 : level;
  }

  private decide(size: number, random: Random, counter: TrialCounter): void {
    const { detector, weight } = this;
    let bits = 0;
    for (let trial = 0; trial < size; trial++) {
      bits = (trial & 31) === 0 ? random.uint32() | 0 : bits >> 1;
      const bit = bits & 1;
      const mai = this.maiOf(trial);
      counter.count(mai, +detector.fires(weight * bit + mai, random) ^ bit);
    }
  }
}
