// One bin's thermal light as a Gamma process G(t) over the bit, whatever the power that drives it.
// It is known where users change their bits, and the bin's energy is ∫ n(t) dG(t) / m.
import { drawGamma } from '../../math/gamma.js';
import type { Random } from '../../math/random.js';

/** Where a user changes its bit, and the share of G(1) that has come by then. */
export interface Cut {
  readonly user: number;
  readonly at: number;
  readonly share: number;
}

function drawBeta(a: number, b: number, random: Random): number {
  const [first, second] = [drawGamma(a, random), drawGamma(b, random)];
  // Both underflow only for tiny shapes, where the variable is 0 or 1.
  return first + second > 0 ? first / (first + second) : Number(random.uniform() * (a + b) < a);
}

/** The cuts with this user's moved to `at`. Between two known instants, G's share is a Beta variable. */
export function withCut(
  cuts: readonly Cut[],
  user: number,
  at: number,
  modes: number,
  random: Random,
): readonly Cut[] {
  if (at === 0 && cuts.length === 0) return cuts;
  const others = cuts.filter((cut) => cut.user !== user);
  if (at === 0) return others;
  const place = others.findLastIndex((cut) => cut.at <= at) + 1;
  const before = others[place - 1] ?? { at: 0, share: 0 };
  const after = others[place] ?? { at: 1, share: 1 };
  const part = drawBeta(modes * (at - before.at), modes * (after.at - at), random);
  others.splice(place, 0, { user, at, share: before.share + part * (after.share - before.share) });
  return others;
}

/** G(1) with the part `renewed` of it drawn afresh. The move keeps its distribution, and is reversible. */
export function renew(total: number, renewed: number, modes: number, random: Random): number {
  const kept = drawBeta(modes * (1 - renewed), modes * renewed, random);
  return kept * total + drawGamma(modes * renewed, random);
}
