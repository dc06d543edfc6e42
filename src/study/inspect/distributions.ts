// The decided level's distribution for each bit. Splitting walks a population out along each tail,
// and all its stages together make one weighted sample, over which the noise is integrated.
import { Detector } from '../../channel/detector.js';
import { linkKindOf } from '../../channel/kinds.js';
import type { Link } from '../../channel/link.js';
import { exp, log10 } from '../../math/portable.js';
import { Random } from '../../math/random.js';
import { range, sum } from '../../math/sequences.js';
import type { Particle } from '../../montecarlo/splitting/particle.js';
import { seederFor, stepCost } from '../../montecarlo/splitting/particles.js';
import { strideFor } from '../../montecarlo/splitting/population.js';
import { decidedLevel } from './levels.js';
import { walkTail, type Stage } from './tail-walk.js';
import type { Tails } from './view.js';
import { viewOf } from './views.js';

export interface Distributions {
  /** Bin k holds levels from `edges[k]` up to `edges[k + 1]`. The threshold is an edge. */
  readonly edges: readonly number[];
  /** The chance of each bin, for a 0 and for a 1. */
  readonly chances: readonly [readonly number[], readonly number[]];
  /** The chance that a 0 is decided wrongly, and that a 1 is. */
  readonly errors: readonly [number, number];
  /** How far down the tails were followed. */
  readonly floor: number;
}

interface Weighted {
  readonly levels: readonly number[];
  readonly weight: number;
}

const BITS = [0, 1] as const;
const BINS = 90;
/** Rough nanoseconds for one sample of every chain, times the decades of a tail. */
const COST = 1.8e7;
/** Rough nanoseconds to weigh one sample and put it in its bins. */
const SAMPLE_COST = 3000;
const LEAST_CHAINS = 64;
/** The tails that face away from the threshold soon leave the picture. */
const OUTER_FLOOR = 1e-5;

export function distributionsOf(
  link: Link,
  seed: number,
  floor: number,
  mostChains = 384,
): Distributions {
  const random = new Random('distributions', seed);
  const draw = seederFor(link);
  const chains = Math.min(mostChains, affordableChains(link, draw(0, LEAST_CHAINS, random), floor));
  const starts = BITS.map((bit) => draw(bit, chains, random));
  const edges = edgesOf(link, starts.flat());
  const quicker = viewOf(link).rareLevels?.(link, random);
  const bySplitting = (bit: 0 | 1): Tails => {
    const [ends, step] = [[edges[0], edges[edges.length - 1]], edges[1] - edges[0]];
    const [from, to] = [ends[bit], ends[1 - bit]];
    const stages = [
      ...walkTail(link, starts[bit], { from, to, floor: floor / 10, step }, random),
      ...walkTail(link, starts[bit], { from: to, to: from, floor: OUTER_FLOOR, step }, random),
    ];
    return tailsOf(link, weigh(stages));
  };
  const [zero, one] = BITS.map((bit) => quicker?.tailsOf(bit) ?? bySplitting(bit));
  const errors = [zero(0, link.threshold), one(1, link.threshold)] as const;
  return { edges, chances: [chancesOf(zero, edges), chancesOf(one, edges)], errors, floor };
}

function affordableChains(link: Link, typical: readonly Particle[], floor: number): number {
  const stride = strideFor(sum(typical.map(({ size }) => size)) / typical.length);
  return Math.max(
    LEAST_CHAINS,
    Math.round(COST / ((stepCost(link) * stride + SAMPLE_COST) * -log10(floor))),
  );
}

/** A state x drawn at any stage has the weight 1/Σ n_k·g_k(x)/Z_k: the balance heuristic. */
function weigh(stages: readonly Stage[]): Weighted[] {
  const counts = new Map<string, { levels: readonly number[]; count: number }>();
  for (const { levels } of stages.flatMap(({ samples }) => samples)) {
    const key = String(levels);
    counts.set(key, { levels, count: 1 + (counts.get(key)?.count ?? 0) });
  }
  return [...counts.values()].map(({ levels, count }) => {
    const density = stages.map(
      ({ level, mass, samples }) => (samples.length * exp(level.logAt({ levels }))) / mass,
    );
    return { levels, weight: count / sum(density) };
  });
}

function tailsOf(link: Link, sample: readonly Weighted[]): Tails {
  return (side, at) => {
    const detector = new Detector(link, at);
    return sum(sample.map(({ levels, weight }) => weight * detector.errorChance(levels, side)));
  };
}

/** Differences are taken of the smaller tail, which keeps their precision. */
function chancesOf(tails: Tails, edges: readonly number[]): number[] {
  const [above, below] = BITS.map((side) => edges.map((edge) => tails(side, edge)));
  return range(edges.length - 1).map((bin) =>
    above[bin] < below[bin + 1] ? above[bin] - above[bin + 1] : below[bin + 1] - below[bin],
  );
}

/** Round steps from the threshold, over the levels that are common, and some way past it. */
function edgesOf(link: Link, particles: readonly Particle[]): number[] {
  const detector = new Detector(link);
  const margin = 0.25 * linkKindOf(link).idealSignal(link);
  let [least, most] = [link.threshold - margin, link.threshold + margin];
  for (const { levels } of particles) {
    const level = decidedLevel(levels);
    const noise = 3 * levels.length * detector.sigmaAt(level / levels.length);
    [least, most] = [Math.min(least, level - noise), Math.max(most, level + noise)];
  }
  const rough = (most - least) / BINS;
  const decade = Number(`1e${Math.floor(log10(rough))}`);
  const step = decade * ([1, 2, 2.5, 5].find((size) => size * decade >= rough) ?? 10);
  const first = Math.floor((least - link.threshold) / step) - 1;
  const last = Math.ceil((most - link.threshold) / step) + 1;
  return range(last - first + 1).map((index) => link.threshold + (first + index) * step);
}
