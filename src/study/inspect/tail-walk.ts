// Splitting along one tail of the decided level. Each stage's edge lies just past the last, so that
// the stages cover all of the tail, and not only the errors at one threshold.
import { Detector, TIE_TOLERANCE } from '../../channel/detector.js';
import type { Link } from '../../channel/link.js';
import type { Random } from '../../math/random.js';
import { sum } from '../../math/sequences.js';
import { ImportanceFunction } from '../../montecarlo/splitting/importance-function.js';
import type { Particle } from '../../montecarlo/splitting/particle.js';
import { Population, strideFor } from '../../montecarlo/splitting/population.js';

export interface Stage {
  readonly level: ImportanceFunction;
  readonly mass: number;
  readonly samples: readonly Particle[];
}

export interface Tail {
  /** Decided levels: one that is behind all the particles, and the last that is wanted. */
  readonly from: number;
  readonly to: number;
  /** The chance at which to stop short of it. */
  readonly floor: number;
  /** The finest step of the level that matters. */
  readonly step: number;
}

/** The share of the mass that each stage keeps. */
const SURVIVAL = 1 / 3;
const BISECTIONS = 14;
/** A tail has ended once this many stages in a row find no further level. */
const IDLE_STAGES = 10;

export function walkTail(
  link: Link,
  particles: readonly Particle[],
  { from, to, floor, step }: Tail,
  random: Random,
): Stage[] {
  const [side, sign] = to > from ? ([0, 1] as const) : ([1, -1] as const);
  const detectors = particles[0].levels.length;
  // g is 1 past the edge, and falls off within about a step before it.
  const levelAt = (edge: number): ImportanceFunction =>
    new ImportanceFunction(
      new Detector(link, edge + 2 * sign * step),
      side,
      (2 * step) / detectors,
    );
  const population = new Population(levelAt(from).at(Infinity), particles);
  const keeps = (edge: number): boolean =>
    sum(population.weightsAt(levelAt(edge))) >= SURVIVAL * population.samples.length;

  const stages: Stage[] = [];
  let [edge, furthest, reachedAt] = [from, -Infinity, 0];
  for (;;) {
    // These edges are sharper than a descent's, and chains take longer to mix under them.
    population.explore(2 * strideFor(population.meanSize), random);
    const { level, mass, samples } = population;
    stages.push({ level, mass, samples });
    for (const { levels } of samples) {
      const reach = sign * sum(levels);
      if (reach > furthest + TIE_TOLERANCE) [furthest, reachedAt] = [reach, stages.length];
    }
    if (mass < floor || stages.length - reachedAt >= IDLE_STAGES || keeps(to)) return stages;
    let beyond = to;
    for (let round = 0; round < BISECTIONS; round++) {
      const middle = (edge + beyond) / 2;
      if (keeps(middle)) edge = middle;
      else beyond = middle;
    }
    edge = beyond;
    population.descend(levelAt(edge), particles.length, random);
  }
}
