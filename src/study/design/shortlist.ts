// The codes that are worth trying on a real link. Its noise may favour a lighter, smaller or cleaner
// code than an ideal link does, so the best of each such shape goes through, beside the best of all.
import { log } from '../../math/portable.js';
import type { Search } from './specification.js';
import { byMerit, FEWEST_USERS, Standings, type RankedCode, type Shape } from './standings.js';

/** Sizes within these factors count as one shape. */
const BANDS = { weight: 1.3, slots: Math.SQRT2, wavelengths: 2 };

export class Shortlist extends Standings {
  private readonly leaders = new Map<string, RankedCode>();

  constructor(private readonly search: Search) {
    super(search.specification.top);
  }

  /** Best first. */
  get codes(): RankedCode[] {
    const all = new Set([...this.ranking, ...this.leaders.values()]);
    return [...all].sort(byMerit);
  }

  override usersNeeded(shape: Shape): number {
    const leader = this.leaders.get(this.bandOf(shape));
    return leader ? Math.min(this.usersToRank, leader.maxUsers + 1) : FEWEST_USERS;
  }

  override enter(ranked: RankedCode): void {
    super.enter(ranked);
    const band = this.bandOf(ranked.code);
    const leader = this.leaders.get(band);
    if (leader === undefined || byMerit(ranked, leader) < 0) this.leaders.set(band, ranked);
  }

  private bandOf(shape: Omit<Shape, 'size'>): string {
    const { specification: budget, costly } = this.search;
    const band = (ratio: number, width: number): number => Math.floor(log(ratio) / log(width));
    const sides = costly.map((side) => band(budget[side] / shape[side]!, BANDS[side]));
    return String([band(shape.weight!, BANDS.weight), shape.kappa === 1, ...sides]);
  }
}
