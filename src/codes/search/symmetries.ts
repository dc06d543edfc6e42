// The best codes known are mostly orbits of a few base words, which are far easier to find.
import { gcd } from '../../math/integers.js';
import { range } from '../../math/sequences.js';

/** Λ × T. Cell λT + t is slot t of wavelength λ. */
export interface Plane {
  readonly wavelengths: number;
  readonly slots: number;
}

/**
 * The map (λ, t) → (λ + 1 within its run of `cycle` wavelengths, multiplier · t mod T), which keeps
 * every correlation. A wavelength left over stays where it is.
 */
export interface Symmetry {
  readonly cycle: number;
  readonly multiplier: number;
  readonly order: number;
}

export const NO_SYMMETRY: Symmetry = { cycle: 1, multiplier: 1, order: 1 };

const LARGEST_ORDER = 64;

export function imageOf(cell: number, plane: Plane, { cycle, multiplier }: Symmetry): number {
  const wavelength = Math.floor(cell / plane.slots);
  const start = wavelength - (wavelength % cycle);
  const next = start + cycle > plane.wavelengths ? wavelength : start + ((wavelength + 1) % cycle);
  return next * plane.slots + (((cell % plane.slots) * multiplier) % plane.slots);
}

/** One generator for each small cyclic group of multipliers mod T, with its order. */
function multipliers(slots: number): { multiplier: number; order: number }[] {
  const groups = new Map([['1', { multiplier: 1, order: 1 }]]);
  for (let multiplier = 2; multiplier < slots; multiplier++) {
    const powers = [multiplier];
    while (powers.at(-1) !== 1 && powers.length < LARGEST_ORDER) {
      powers.push((powers.at(-1)! * multiplier) % slots);
    }
    if (powers.at(-1) !== 1) continue;
    const name = powers.toSorted((a, b) => a - b).join();
    if (!groups.has(name)) groups.set(name, { multiplier, order: powers.length });
  }
  return [...groups.values()];
}

/** Every such symmetry whose orbits are no larger than `mostWords`, the trivial one first. */
export function symmetriesOf({ wavelengths, slots }: Plane, mostWords: number): Symmetry[] {
  const cycles = range(Math.min(wavelengths, LARGEST_ORDER))
    .map((below) => below + 1)
    .filter((cycle) => wavelengths % cycle <= 1);
  return multipliers(slots)
    .flatMap(({ multiplier, order }) =>
      cycles.map((cycle) => ({ cycle, multiplier, order: (cycle * order) / gcd(cycle, order) })),
    )
    .filter(({ order }) => order <= Math.min(mostWords, LARGEST_ORDER));
}
