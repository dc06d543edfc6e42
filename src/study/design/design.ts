import type { CodeDescription } from '../../scenario/code-source.js';
import { exactErrorRate } from '../../theory/predict.js';
import {
  settleSpecification,
  type Specification,
  type DesignOptions,
  type Search,
} from './specification.js';
import { candidatesOf, type Candidate } from './candidates.js';
import { AssignedCandidate, entryOf } from './assigned-candidate.js';
import { mustMiss } from './lower-bounds.js';
import { paced, type DesignControls, type DesignProgress } from './pace.js';
import { FEWEST_USERS, Standings, type RankedCode } from './standings.js';

export type { DesignControls, DesignProgress };

export interface Design {
  readonly brief: Specification;
  /** Best first. Empty where no code has enough codewords. */
  readonly ranking: readonly RankedCode[];
  /** The codes that no other beats on both size and users, most users first. */
  readonly tradeOff: readonly RankedCode[];
  /** Where the ranking is empty, the largest code; null too if the budget holds no code. */
  readonly nearestMiss: CodeDescription | null;
  /** Codes that may deserve a better place: theory gave out before they missed the target. */
  readonly unresolved: readonly CodeDescription[];
  /** The codes within the budget, and how many of them had to be built. */
  readonly searched: { readonly codes: number; readonly built: number };
  /** Figures that `run` will not repeat. */
  readonly notes: readonly string[];
  /** False after an abort. */
  readonly complete: boolean;
}

/** Ranks the pulse codes on every grid within a budget by the users that they carry. */
export async function designCodes(
  options: DesignOptions,
  controls: DesignControls = {},
): Promise<Design> {
  const search = settleSpecification(options);
  const standings = new Standings(search.specification.top);
  const unresolved: CodeDescription[] = [];
  const searched = { codes: 0, built: 0 };
  await paced('searching', candidatesOf(search), controls, async (candidate, pause) => {
    searched.codes++;
    if (isHopeless(candidate, standings, search.specification)) return;
    searched.built++;
    const assigned = new AssignedCandidate(candidate.entry, search);
    if (assigned.size < search.specification.subscribers) return;
    const ranked = await assigned.rank(standings.usersNeeded(assigned.size), pause);
    if (ranked?.limitedBy === 'theory') unresolved.push(ranked.code);
    if (ranked !== null && ranked.maxUsers >= FEWEST_USERS) standings.enter(ranked);
  });

  const nearestMiss = standings.ranking.length > 0 ? null : await largestCode(search, controls);
  const confirmed = await confirm(standings, search, controls);
  const complete = !controls.signal?.aborted;
  return { brief: search.specification, ...confirmed, nearestMiss, unresolved, searched, complete };
}

function isHopeless(
  candidate: Candidate,
  standings: Standings,
  specification: Specification,
): boolean {
  const { construction, mostWords } = candidate;
  const needed = standings.usersNeeded(mostWords);
  return (
    mostWords < Math.max(needed, specification.subscribers) ||
    mustMiss(construction, needed, specification)
  );
}

/** κ is below ω, so two users never err, and a code can miss only for want of codewords. */
async function largestCode(
  search: Search,
  controls: DesignControls,
): Promise<CodeDescription | null> {
  let largest: CodeDescription | null = null;
  await paced('finding the nearest miss', candidatesOf(search), controls, (candidate) => {
    const toBeat = BigInt(largest?.size ?? 0);
    if (candidate.mostWords <= toBeat || candidate.construction.size <= toBeat) return;
    largest = new AssignedCandidate(candidate.entry, search).code;
  });
  return largest;
}

/** Gives each listed code the rate that `run` reports, which can differ in its last digits. */
async function confirm(
  standings: Standings,
  search: Search,
  controls: DesignControls,
): Promise<Pick<Design, 'ranking' | 'tradeOff' | 'notes'>> {
  const front = standings.front.map(({ ranked }) => ranked);
  const listed = [...new Set([...standings.ranking, ...front])];
  const steps = listed.map((ranked, index) => ({ ranked, fraction: index / listed.length }));
  const rates = new Map<RankedCode, number>();
  const notes: string[] = [];
  await paced('confirming', steps, controls, ({ ranked }) => {
    const { code, maxUsers } = ranked;
    const rate = exactErrorRate(new AssignedCandidate(entryOf(code), search).linkFor(maxUsers));
    if (rate !== null) rates.set(ranked, rate);
    else notes.push(`"run" gives no exact rate for ${code.label}; this one is the search's own.`);
  });
  const updated = (ranked: RankedCode): RankedCode => ({
    ...ranked,
    ber: rates.get(ranked) ?? ranked.ber,
  });
  return { ranking: standings.ranking.map(updated), tradeOff: front.map(updated), notes };
}
