import { TIE_TOLERANCE } from '../../../channel/ties.js';
import { addShifted, mixSums, type Budget, type PartialSum } from './convolve.js';
import { rateUnder, type MaiDistribution, type MixedMai } from '../mai/distribution.js';
import { applyStencil, gridDistribution, type GridDistribution } from './grid-distribution.js';
import type { Interference } from '../mai/interference.js';

/** More distinct values than this lie so close that they can go on the grid. */
const MOST_ATOMS = 4096;

/**
 * The MAI for any distributions. Values with a probability of their own are kept exactly, since they may tie
 * with the threshold; the rest is convolved on a grid, with an error in the square of its step.
 * null if the budget runs out.
 */
export function gridMai(
  interference: Interference,
  limit: number,
  stepsPerPulse: number,
  budget: Budget,
): MixedMai | null {
  const start = emptySum(interference, limit, stepsPerPulse);
  const mixture = start.copy();
  start.addAtom(0, 1);
  const summed = mixSums(interference, start, mixture, budget);
  return (
    summed && {
      ...mixture.distribution(),
      ratesBySet: (curve) =>
        summed.bySet?.map((sum) => rateUnder(sum.distribution(), curve)) ?? null,
    }
  );
}

function emptySum({ distributions }: Interference, limit: number, stepsPerPulse: number): GridSum {
  const onGrid = new Map<number, GridDistribution>();
  const distributionOf = (number: number): GridDistribution => {
    let known = onGrid.get(number);
    if (known === undefined) {
      if (onGrid.size > 4096) onGrid.clear();
      onGrid.set(number, (known = gridDistribution(distributions[number], limit, stepsPerPulse)));
    }
    return known;
  };
  return new GridSum(distributionOf, limit, stepsPerPulse);
}

class GridSum implements PartialSum<GridSum> {
  /** Keyed by rounded MAI, so that one value reached by two routes is one atom. */
  atoms = new Map<number, { mai: number; chance: number }>();
  steps: Float64Array;
  beyond = 0;
  private spare: Float64Array;
  private readonly tails: Float64Array;
  private hasSteps = false;

  constructor(
    private readonly distributionOf: (distribution: number) => GridDistribution,
    private readonly limit: number,
    private readonly stepsPerPulse: number,
  ) {
    this.steps = new Float64Array(limit * stepsPerPulse);
    this.spare = new Float64Array(this.steps.length);
    this.tails = new Float64Array(this.steps.length + 2);
  }

  get size(): number {
    return 3 * this.steps.length + 12 * this.atoms.size;
  }

  distribution(): MaiDistribution {
    const { steps, stepsPerPulse, beyond } = this;
    const atoms = new Map([...this.atoms.values()].map(({ mai, chance }) => [mai, chance]));
    return { atoms, steps, stepsPerPulse, beyond };
  }

  add(number: number): number {
    const distribution = this.distributionOf(number);
    const { atoms, steps, spare: next, tails, stepsPerPulse } = this;
    if (distribution.isDark) return 1;
    next.fill(0);
    let work = steps.length + 40 * atoms.size * distribution.atoms.length;
    if (this.hasSteps) {
      this.beyond += applyStencil(next, steps, distribution.fromSteps, tails);
      work += steps.length * (distribution.fromSteps.changes.length + 2);
    }
    if (atoms.size > 0 && distribution.fromPoints.changes.length > 0) {
      const points = new Float64Array(steps.length + 1);
      for (const { mai, chance } of atoms.values()) split(points, mai * stepsPerPulse, chance);
      this.beyond += applyStencil(next, points, distribution.fromPoints, tails);
      work += steps.length * (distribution.fromPoints.changes.length + 2);
      this.hasSteps = true;
    }
    [this.steps, this.spare] = [next, steps];

    this.atoms = new Map();
    for (const { mai, chance } of atoms.values()) {
      for (const atom of distribution.atoms)
        this.addAtom(mai + atom.low, chance * atom.probability);
    }
    if (this.atoms.size > MOST_ATOMS) this.moveAtomsToGrid();
    return work;
  }

  addAtom(mai: number, chance: number): void {
    if (mai >= this.limit - TIE_TOLERANCE) {
      this.beyond += chance;
      return;
    }
    const key = Math.round(mai / TIE_TOLERANCE);
    const known = this.atoms.get(key);
    if (known === undefined) this.atoms.set(key, { mai, chance });
    else known.chance += chance;
  }

  copy(): GridSum {
    const twin = new GridSum(this.distributionOf, this.limit, this.stepsPerPulse);
    twin.mixIn(this, 1);
    return twin;
  }

  mixIn(other: GridSum, weight: number): void {
    for (const { mai, chance } of other.atoms.values()) this.addAtom(mai, weight * chance);
    addShifted(this.steps, other.steps, 0, weight);
    this.beyond += weight * other.beyond;
    this.hasSteps ||= other.hasSteps;
  }

  /** Whole and half pulses stay, as the values that a threshold is likely to tie with. */
  private moveAtomsToGrid(): void {
    for (const [key, { mai, chance }] of this.atoms) {
      if (Math.abs(2 * mai - Math.round(2 * mai)) < TIE_TOLERANCE) continue;
      this.beyond += split(this.steps, Math.max(0, mai * this.stepsPerPulse - 0.5), chance);
      this.atoms.delete(key);
    }
    this.hasSteps = true;
  }
}

/** Shares `mass` between the entries on either side of `at`. Returns what falls off the end. */
function split(target: Float64Array, at: number, mass: number): number {
  const index = Math.floor(at);
  const upper = mass * (at - index);
  target[index] += mass - upper;
  if (index + 1 === target.length) return upper;
  target[index + 1] += upper;
  return 0;
}
