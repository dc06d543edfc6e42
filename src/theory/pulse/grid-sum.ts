import { TIE_TOLERANCE } from '../../channel/detector.js';
import { addShifted, convolveCrowds, type Budget, type PartialSum } from './convolve.js';
import type { MaiDistribution } from './distribution.js';
import { applyStencil, gridLaw, type GridLaw } from './grid-law.js';
import type { Interference } from './interference.js';

/** More distinct values than this lie so close that they can go on the grid. */
const MOST_ATOMS = 4096;

/**
 * The MAI for any laws. Values with a probability of their own are kept exactly, since they may tie
 * with the threshold; the rest is convolved on a grid, with an error in the square of its step.
 * null if the budget runs out.
 */
export function gridMai(
  interference: Interference,
  limit: number,
  stepsPerPulse: number,
  budget: Budget,
): MaiDistribution | null {
  const onGrid = new Map<number, GridLaw>();
  const lawOf = (law: number): GridLaw => {
    let known = onGrid.get(law);
    if (known === undefined) {
      if (onGrid.size > 4096) onGrid.clear();
      onGrid.set(law, (known = gridLaw(interference.laws[law], limit, stepsPerPulse)));
    }
    return known;
  };
  const start = new GridSum(lawOf, limit, stepsPerPulse);
  const mixture = start.copy();
  start.addAtom(0, 1);
  if (!convolveCrowds(interference, start, mixture, budget)) return null;
  const atoms = new Map([...mixture.atoms.values()].map(({ light, chance }) => [light, chance]));
  return { atoms, steps: mixture.steps, stepsPerPulse, beyond: mixture.beyond };
}

class GridSum implements PartialSum<GridSum> {
  /** Keyed by rounded light, so that one value reached by two routes is one atom. */
  atoms = new Map<number, { light: number; chance: number }>();
  steps: Float64Array;
  beyond = 0;
  private spare: Float64Array;
  private readonly tails: Float64Array;
  private hasSteps = false;

  constructor(
    private readonly lawOf: (law: number) => GridLaw,
    private readonly limit: number,
    private readonly stepsPerPulse: number,
  ) {
    this.steps = new Float64Array(limit * stepsPerPulse);
    this.spare = new Float64Array(this.steps.length);
    this.tails = new Float64Array(this.steps.length + 2);
  }

  add(number: number): number {
    const law = this.lawOf(number);
    const { atoms, steps, spare: next, tails, stepsPerPulse } = this;
    if (law.isDark) return 1;
    next.fill(0);
    let work = steps.length + 40 * atoms.size * law.atoms.length;
    if (this.hasSteps) {
      this.beyond += applyStencil(next, steps, law.fromSteps, tails);
      work += steps.length * (law.fromSteps.changes.length + 2);
    }
    if (atoms.size > 0 && law.fromPoints.changes.length > 0) {
      const points = new Float64Array(steps.length + 1);
      for (const { light, chance } of atoms.values()) split(points, light * stepsPerPulse, chance);
      this.beyond += applyStencil(next, points, law.fromPoints, tails);
      work += steps.length * (law.fromPoints.changes.length + 2);
      this.hasSteps = true;
    }
    [this.steps, this.spare] = [next, steps];

    this.atoms = new Map();
    for (const { light, chance } of atoms.values()) {
      for (const atom of law.atoms) this.addAtom(light + atom.low, chance * atom.probability);
    }
    if (this.atoms.size > MOST_ATOMS) this.moveAtomsToGrid();
    return work;
  }

  addAtom(light: number, chance: number): void {
    if (light >= this.limit - TIE_TOLERANCE) {
      this.beyond += chance;
      return;
    }
    const key = Math.round(light / TIE_TOLERANCE);
    const known = this.atoms.get(key);
    if (known === undefined) this.atoms.set(key, { light, chance });
    else known.chance += chance;
  }

  copy(): GridSum {
    const twin = new GridSum(this.lawOf, this.limit, this.stepsPerPulse);
    twin.mixIn(this, 1);
    return twin;
  }

  mixIn(other: GridSum, weight: number): void {
    for (const { light, chance } of other.atoms.values()) this.addAtom(light, weight * chance);
    addShifted(this.steps, other.steps, 0, weight);
    this.beyond += weight * other.beyond;
    this.hasSteps ||= other.hasSteps;
  }

  /** Whole and half pulses stay, as the values that a threshold is likely to tie with. */
  private moveAtomsToGrid(): void {
    for (const [key, { light, chance }] of this.atoms) {
      if (Math.abs(2 * light - Math.round(2 * light)) < TIE_TOLERANCE) continue;
      this.beyond += split(this.steps, Math.max(0, light * this.stepsPerPulse - 0.5), chance);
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
