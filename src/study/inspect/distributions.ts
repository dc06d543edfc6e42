// The decided level's distribution on each side. Splitting takes a population out along each tail,
// and all its stages together make one weighted sample, over which the noise is integrated.
import { mean, quantile } from 'simple-statistics';
import type { Reading } from '../../channel/decision/decision.js';
import { ThresholdDecision } from '../../channel/decision/threshold.js';
import { detectorOf, linkKindOf } from '../../channel/kinds.js';
import type { Link } from '../../channel/link.js';
import { choose } from '../../channel/method.js';
import { memoize } from '../../math/memoize.js';
import { exp, log, log10 } from '../../math/portable.js';
import { Random } from '../../math/random.js';
import { range, sum } from '../../math/sequences.js';
import { Descent } from '../../montecarlo/splitting/descent.js';
import { fadeStrata, inStratum } from '../../montecarlo/splitting/fade-strata.js';
import type { Particle } from '../../montecarlo/splitting/particle.js';
import { seederFor, stepCost } from '../../montecarlo/splitting/particles.js';
import { strideFor, type Population } from '../../montecarlo/splitting/population.js';
import { decidedLevel, onSide, SIDES, tailOf, type Side } from './levels.js';
import type { Tails } from './view.js';
import { RARE_LEVELS } from './views.js';

export interface Distributions {
  /** Bin k holds levels from `edges[k]` up to `edges[k + 1]`. The threshold is an edge. */
  readonly edges: readonly number[];
  /** The chance of each bin, for a 0 and a 1; or for the strongest rival and the symbol sent. */
  readonly chances: readonly [readonly number[], readonly number[]];
  /** The chance that a 0 is decided wrongly, and that a 1 is. Empty where there is no threshold. */
  readonly errors: readonly number[];
  /** How far down the tails were followed. */
  readonly floor: number;
}

type Stage = Pick<Population, 'level' | 'mass' | 'samples'>;

const BINS = 90;
/** Rough nanoseconds for one sample of every chain, times the decades of a tail. */
const COST = 1.2e7;
/** Rough nanoseconds to weigh one sample and put it in its bins. */
const SAMPLE_COST = 3000;
const LEAST_CHAINS = 32;
/** A picture needs less care than a rate does. */
const PATIENCE = 2;
/** A tail has ended once this many stages in a row have not halved its chance. */
const IDLE_STAGES = 8;
/** Samples count as alike within these parts of a bin or of the noise, and of ln(fade). */
const [LEVEL_STEPS, FADE_STEPS] = [3, 6];

/** An edge for one side of a keyed receiver to cross, whatever the other side does. */
class KeyedEdge extends ThresholdDecision {
  constructor(
    private readonly link: Link,
    edge: number,
    private readonly side: Side,
  ) {
    super(link, edge);
  }

  override logNearness(reading: Reading, sent: number, distance: number): number {
    const correlators = onSide(this.link, reading, sent, this.side);
    return Math.max(...correlators.map((one) => super.logNearness(one, this.side, distance)));
  }
}

export function distributionsOf(
  link: Link,
  seed: number,
  floor: number,
  mostChains = 384,
): Distributions {
  const random = new Random('distributions', seed);
  const draw = seederFor(link);
  const chains = Math.min(mostChains, affordableChains(link, draw(0, LEAST_CHAINS, random), floor));
  const starts = SIDES.map((side) => draw(side, chains, random));
  const middle = link.keying ? linkKindOf(link).idealSignal(link) / 2 : link.threshold;
  const edges = edgesOf(link, middle, starts);
  const quicker = choose(RARE_LEVELS, link)?.build(link, random);
  const bySplitting = (side: Side): Tails => {
    // A descent to the far edge alone would stride over the rarer ways to cross the threshold.
    const stages = [middle, edges.at(side - 1)!].flatMap((edge) => {
      const aim = link.keying ? new KeyedEdge(link, edge, side) : new ThresholdDecision(link, edge);
      return fadeStrata(link)
        .map(
          (fades) => new Descent(inStratum(link, aim, fades), side, starts[side], random, PATIENCE),
        )
        .flatMap((descent) => stagesOf(descent, floor / 10));
    });
    return tailsOf(link, side, stages, edges, random);
  };
  const [low, high] = SIDES.map((side) => quicker?.tailsOf(side) ?? bySplitting(side));
  const errors = link.keying ? [] : [low(0, middle), high(1, middle)];
  return { edges, chances: [chancesOf(low, edges), chancesOf(high, edges)], errors, floor };
}

function affordableChains(link: Link, typical: readonly Particle[], floor: number): number {
  const stride = strideFor(mean(typical.map(({ size }) => size)));
  return Math.max(
    LEAST_CHAINS,
    Math.round(COST / ((stepCost(link) * stride + SAMPLE_COST) * -log10(floor))),
  );
}

function stagesOf(descent: Descent, floor: number): Stage[] {
  const [stages, chances]: [Stage[], number[]] = [[], []];
  for (; ; descent.descend()) {
    const { level, mass, samples } = descent.population;
    // About the chance of trials such as these.
    const chance = mass / exp(mean(samples.map((sample) => level.logAt(sample))));
    stages.push({ level, mass, samples });
    if (descent.arrived || chance < floor || 2 * chance > chances.at(-IDLE_STAGES)!) return stages;
    chances.push(chance);
  }
}

/** A state x drawn at any stage has the weight 1/Σ n_k·g_k(x)/Z_k: the balance heuristic. */
function weightOf(state: Particle, stages: readonly Stage[]): number {
  return (
    1 /
    sum(stages.map(({ level, mass, samples }) => (samples.length * exp(level.logAt(state))) / mass))
  );
}

/** Of samples whose levels and fades are much alike, one drawn by its weight stands for them all. */
function tailsOf(link: Link, side: Side, stages: Stage[], edges: number[], random: Random): Tails {
  const leastNoise = Math.sqrt(detectorOf(link).varianceAt(0));
  const weights = new Map<string, number>();
  const strata = new Map<string, { correlators: Reading[]; weight: number }>();
  for (const state of stages.flatMap(({ samples }) => samples)) {
    const { levels, fade, lit, symbol = side } = state;
    const name = String([levels, fade, lit, symbol]);
    const weight = weights.get(name) ?? weightOf(state, stages);
    weights.set(name, weight);
    const correlators = onSide(link, state, symbol, side);
    const depth = Math.round(FADE_STEPS * log(fade || 1));
    const step = Math.max(edges[1] - edges[0], leastNoise / exp(depth / FADE_STEPS)) / LEVEL_STEPS;
    const level = Math.min(decidedLevel(...correlators), 2 * edges.at(-1)!);
    const key = `${Math.floor((level - edges[0]) / step + 1e-6)} ${depth}`;
    const stratum = strata.get(key) ?? { correlators, weight: 0 };
    stratum.weight += weight;
    if (random.uniform() * stratum.weight < weight) stratum.correlators = correlators;
    strata.set(key, stratum);
  }
  return (tail, at) =>
    sum([...strata.values()].map((one) => one.weight * tailOf(link, one.correlators, tail, at)));
}

/** Differences are taken of the smaller tail, which keeps their precision. */
function chancesOf(tails: Tails, edges: readonly number[]): number[] {
  const [above, below] = SIDES.map((side) => memoize((edge: number) => tails(side, edges[edge])));
  const bins = range(edges.length - 1);
  const median = bins.find((bin) => below(bin) > 0.5) ?? Infinity;
  return bins.map((bin) =>
    bin < median ? below(bin + 1) - below(bin) : above(bin) - above(bin + 1),
  );
}

/** Round steps from the middle, over the levels that are common, and some way past it. */
function edgesOf(link: Link, middle: number, starts: readonly Particle[][]): number[] {
  const margin = 0.25 * linkKindOf(link).idealSignal(link);
  const ends = SIDES.flatMap((side) =>
    starts[side].flatMap((state) => {
      const level = decidedLevel(...onSide(link, state, state.symbol ?? side, side));
      const detectors = linkKindOf(link).detectorCount?.(link) ?? 1;
      const noise = 3 * detectors * Math.sqrt(detectorOf(link).varianceAt(level / detectors));
      return [level - noise, level + noise];
    }),
  );
  // Divided by a deep fade, a few levels would dwarf the rest.
  const [low, high] = quantile(ends, link.fading ? [0.01, 0.97] : [0, 1]);
  const [least, most] = [Math.min(low, middle - margin), Math.max(high, middle + margin)];
  const rough = (most - least) / BINS;
  const decade = Number(`1e${Math.floor(log10(rough))}`);
  const step = decade * ([1, 2, 2.5, 5].find((size) => size * decade >= rough) ?? 10);
  const first = Math.floor((least - middle) / step) - 1;
  const last = Math.ceil((most - middle) / step) + 1;
  return range(last - first + 1).map((index) => middle + (first + index) * step);
}
