import type { Piecewise, Piece } from '../pairs/piecewise.js';

/** The chance of moving up by each count of steps. Distributions are flat in long runs, so changes are few. */
export interface Stencil {
  /** Where the chance differs from that of one step fewer, and by how much. */
  readonly changes: readonly { readonly shift: number; readonly by: number }[];
  /** The chance of moving by each count or more. */
  readonly atLeast: Float64Array;
}

/** A distribution, as it acts on a distribution held on a grid. */
export interface GridDistribution {
  readonly isDark: boolean;
  readonly atoms: readonly Piece[];
  /** What the whole distribution does to probability that is spread evenly over one step. */
  readonly fromSteps: Stencil;
  /** What its continuous part does to probability that sits on a grid point. */
  readonly fromPoints: Stencil;
}

export function gridDistribution(
  distribution: Piecewise,
  limit: number,
  stepsPerPulse: number,
): GridDistribution {
  const isAtom = ({ low, high }: Piece): boolean => high - low < 1e-12;
  const size = limit * stepsPerPulse;
  const largest = distribution.reduce(
    (most, { high }) => Math.max(most, Math.ceil(high * stepsPerPulse)),
    0,
  );
  // The last entry takes every move that clears the whole grid.
  const fromSteps = new Float64Array(Math.min(largest, size) + 2);
  const fromPoints = new Float64Array(fromSteps.length);
  const last = fromSteps.length - 1;
  for (const piece of distribution) {
    const low = piece.low * stepsPerPulse;
    const high = isAtom(piece) ? low : piece.high * stepsPerPulse;
    for (let step = Math.min(Math.floor(low), last); step <= high && step <= last; step++) {
      const from = Math.max(low, step);
      const to = step === last ? high : Math.min(high, step + 1);
      const mass = piece.probability * (high === low ? 1 : (to - from) / (high - low));
      const spill = (from + to) / 2 - step;
      fromSteps[step] += mass * (step === last ? 1 : 1 - spill);
      if (step < last) fromSteps[step + 1] += mass * spill;
      if (high > low) fromPoints[step] += mass;
    }
  }
  return {
    isDark: largest === 0,
    atoms: distribution.filter(isAtom),
    fromSteps: stencilOf(fromSteps),
    fromPoints: stencilOf(fromPoints),
  };
}

function stencilOf(chances: Float64Array): Stencil {
  const changes: { shift: number; by: number }[] = [];
  let level = 0;
  for (let shift = 0; shift <= chances.length; shift++) {
    const chance = shift < chances.length ? chances[shift] : 0;
    if (Math.abs(chance - level) > 1e-12 * Math.max(chance, level)) {
      changes.push({ shift, by: chance - level });
      level = chance;
    }
  }
  const atLeast = new Float64Array(chances.length + 1);
  for (let shift = chances.length - 1; shift >= 0; shift--) {
    atLeast[shift] = atLeast[shift + 1] + chances[shift];
  }
  return { changes, atLeast };
}

/**
 * Adds `source`, moved by the stencil, to `target`, and returns what passes the end. Each run of the
 * stencil is a difference of running sums. They run down from the top, so a thin upper tail keeps
 * its precision. `tails` is scratch space, longer than `source`.
 */
export function applyStencil(
  target: Float64Array,
  source: Float64Array,
  { changes, atLeast }: Stencil,
  tails: Float64Array,
): number {
  const size = target.length;
  tails.fill(0, source.length);
  for (let step = source.length - 1; step >= 0; step--)
    tails[step] = tails[step + 1] + source[step];
  for (const { shift, by } of changes) {
    const edge = Math.min(shift, size);
    for (let step = 0; step < edge; step++) target[step] -= by * tails[0];
    for (let step = edge; step < size; step++) target[step] -= by * tails[step - shift + 1];
  }
  for (let step = 0; step < size; step++) if (target[step] < 0) target[step] = 0;

  let lost = 0;
  for (let step = Math.max(0, size - atLeast.length + 1); step < source.length; step++) {
    lost += source[step] * atLeast[size - step];
  }
  return lost;
}
