import type { CodeDescription } from '../../scenario/code-source.js';
import type { Search } from './brief.js';
import type { Candidate } from './candidates.js';
import { Contender } from './contender.js';
import { errorFloor } from './floor.js';
import { screenedRate } from './screen.js';
import { FEWEST_USERS } from './standings.js';

/**
 * Of the codes with enough codewords, the one whose two users err least. Where none has enough,
 * the largest code, and then `ber` is null.
 */
export interface NearestMiss {
  readonly code: CodeDescription;
  readonly ber: number | null;
}

/** The nearer miss of the two. */
export function nearerMiss(
  soFar: NearestMiss | null,
  { entry, construction, mostWords }: Candidate,
  search: Search,
): NearestMiss | null {
  const enough = Math.max(search.brief.subscribers, FEWEST_USERS);
  const lowest = soFar?.ber ?? 1;
  const toBeat = soFar?.ber == null ? BigInt(soFar?.code.size ?? 0) : null;
  if (toBeat === null ? mostWords < enough : mostWords <= toBeat) return soFar;
  if (errorFloor(construction, FEWEST_USERS, search.brief) > lowest) return soFar;
  const { code, size, linkFor } = new Contender(entry, search);
  if (size < enough) return toBeat !== null && size > toBeat ? { code, ber: null } : soFar;
  const ber = screenedRate(linkFor(FEWEST_USERS), lowest);
  return ber !== null && ber < lowest ? { code, ber } : soFar;
}
