import { keyingOf } from '../../channel/keying/keying.js';
import { linkKindOf } from '../../channel/kinds.js';
import type { Link } from '../../channel/link.js';
import { sizeOf } from '../../codes/kinds.js';
import type { Correlation } from './view.js';
import { viewOf } from './views.js';

export type Pair = readonly [user: number, other: number];

export interface PairCorrelation {
  /** null where there is only one user. */
  readonly pair: Pair | null;
  /** The users, from the first, among whom this pair is the worst; null for a chosen pair. */
  readonly worstAmong: number | null;
  readonly auto: readonly Correlation[];
  readonly cross: readonly Correlation[];
  readonly peak: number;
}

/** Rough nanoseconds for the search, and what a pair costs in it beside one interferer of a trial. */
const SEARCH_COST = 1e9;
const PAIR_COST = 100;

/** With code shift a user has several words, so a pair is of words. */
export function wordNoun(link: Link): string {
  return keyingOf(link).assignedWords > 1 ? 'word' : 'user';
}

/** The correlations of a pair of users: those chosen, or the two with the highest peak. */
export function correlationOf(link: Link, chosen?: Pair): PairCorrelation {
  const view = viewOf(link);
  const correlate = view.correlator(link);
  const peakOf = (values: readonly Correlation[]): number =>
    view.peakOf?.(values) ?? values.reduce((most, { value }) => Math.max(most, value), 0);

  const pairs =
    SEARCH_COST / (PAIR_COST * linkKindOf(link).interfererCost({ ...link, keying: undefined }));
  const searched = Math.min(sizeOf(link.code), Math.max(2, Math.floor(Math.sqrt(2 * pairs))));
  let pair = chosen ?? null;
  let highest = -1;
  for (let other = 1; other < searched && !chosen; other++) {
    for (let user = 0; user < other; user++) {
      const peak = peakOf(correlate(user, other));
      // Rounding must not choose between pairs that tie.
      if (peak > highest + 1e-9 * Math.abs(highest)) [pair, highest] = [[user, other], peak];
    }
  }
  const cross = pair ? correlate(...pair) : [];
  const first = pair?.[0] ?? 0;
  const worstAmong = chosen ? null : searched;
  return { pair, worstAmong, auto: correlate(first, first), cross, peak: peakOf(cross) };
}
