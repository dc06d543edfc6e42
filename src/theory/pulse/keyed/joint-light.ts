import type { PartialSum } from '../sums/convolve.js';

/** The operations in one look-up of a value. */
const VALUE_COST = 40;

/** The distribution of the light on two words, as a list of its values. Those with one key are one. */
export class JointLight {
  readonly values = new Map<number, { first: number; second: number; chance: number }>();

  constructor(readonly keyOf: (first: number, second: number) => number) {}

  put(first: number, second: number, chance: number): void {
    if (chance === 0) return;
    const key = this.keyOf(first, second);
    const known = this.values.get(key);
    if (known === undefined) this.values.set(key, { first, second, chance });
    else known.chance += chance;
  }

  mixIn(other: JointLight, weight: number): void {
    for (const { first, second, chance } of other.values.values())
      this.put(first, second, weight * chance);
  }

  /** The same for equal distributions. */
  toString(): string {
    return [...this.values]
      .map(([key, { chance }]) => `${key} ${chance}`)
      .sort()
      .join();
  }
}

/** The light of many interferers. Terms less likely than `floor` are dropped, and counted in `lost`. */
export class JointSum implements PartialSum<JointSum> {
  constructor(
    private readonly distributions: readonly JointLight[],
    private readonly floor: number,
    public light: JointLight,
    public lost = 0,
  ) {}

  add(distribution: number): number {
    const [terms, before] = [this.distributions[distribution].values, this.light.values];
    this.light = new JointLight(this.light.keyOf);
    for (const term of terms.values()) {
      for (const { first, second, chance } of before.values()) {
        const both = chance * term.chance;
        if (both < this.floor) this.lost += both;
        else this.light.put(first + term.first, second + term.second, both);
      }
    }
    return VALUE_COST * (4 + terms.size * before.size);
  }

  /** `add` replaces the light and never changes it, so the two can share it. */
  copy(): JointSum {
    return new JointSum(this.distributions, this.floor, this.light, this.lost);
  }
}
