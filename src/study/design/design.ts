import { setImmediate as nextTurn } from 'node:timers/promises';
import { isDrawn } from '../../scenario/assignment.js';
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
import { OTHER_DRAWS, summarizeDraws } from './other-draws.js';
import { screenedRate } from './screen.js';
import { FEWEST_USERS, Standings, type RankedCode } from './standings.js';

/** The search lets other work run, and so hears an abort, this often. */
const TURN_MS = 50;

export interface DesignProgress {
  readonly stage: 'searching' | 'confirming' | 'finding the nearest miss';
  /** Of this stage, roughly. */
  readonly fraction: number;
  /** The codes that this stage has dealt with. */
  readonly codes: number;
}

export interface DesignControls {
  readonly onProgress?: (progress: DesignProgress) => void;
  /** Ends the search early, with the best that it has found. */
  readonly signal?: AbortSignal;
}

export interface Design {
  readonly brief: Specification;
  /** Best first. Empty where no code has enough codewords. */
  readonly ranking: readonly RankedCode[];
  /** The codes that no other beats on both size and users, most users first. */
  readonly tradeOff: readonly RankedCode[];
  /** Where the ranking is empty, the largest code; null too if the budget holds no code. */
  readonly nearestMiss: CodeDescription | null;
  /** Codes that may deserve a better shift: theory gave out before they missed the target. */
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
  await paced('searching', candidatesOf(search), controls, (candidate) => {
    searched.codes++;
    if (isHopeless(candidate, standings, search.specification)) return;
    searched.built++;
    const assigned = new AssignedCandidate(candidate.entry, search);
    if (assigned.size < search.specification.subscribers) return;
    const ranked = assigned.rank(standings.usersNeeded(assigned.size));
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

/**
 * Gives each listed code the rate that `run` reports, which can differ in its last digits, and
 * tries it on other draws.
 */
async function confirm(
  standings: Standings,
  search: Search,
  controls: DesignControls,
): Promise<Pick<Design, 'ranking' | 'tradeOff' | 'notes'>> {
  const front = standings.front.map(({ ranked }) => ranked);
  const listed = [...new Set([...standings.ranking, ...front])];
  const draws = [0, ...(isDrawn(search.specification.assignment) ? OTHER_DRAWS : [])];
  const rates = new Map(listed.map((ranked) => [ranked, [] as (number | null)[]]));
  const notes: string[] = [];
  await paced('confirming', drawsOf(listed, draws, search), controls, (step) => {
    const { code, maxUsers } = step.ranked;
    const found = rates.get(step.ranked)!;
    // One draw without a rate leaves no mean, and failing to find one takes seconds.
    if (found.includes(null, 1)) return;
    const link = step.assigned.linkFor(maxUsers, step.draw);
    // No rate passes 1, so the search's quicker sum runs to its end.
    found.push(step.draw === 0 ? exactErrorRate(link) : screenedRate(link, 1));
    if (step.draw === 0 && found[0] === null) {
      notes.push(`"run" gives no exact rate for ${code.label}; this one is the search's own.`);
    }
  });
  const updated = (ranked: RankedCode): RankedCode => {
    const [ber, ...others] = rates.get(ranked)!;
    const otherDraws = summarizeDraws(others, search.specification.ber);
    return { ...ranked, ber: ber ?? ranked.ber, otherDraws };
  };
  return { ranking: standings.ranking.map(updated), tradeOff: front.map(updated), notes };
}

/** A step to a draw, so that an abort need not wait for all of a heavy code's. */
function* drawsOf(
  listed: readonly RankedCode[],
  draws: readonly number[],
  search: Search,
): Generator<Step & { ranked: RankedCode; assigned: AssignedCandidate; draw: number }> {
  for (const [codes, ranked] of listed.entries()) {
    const assigned = new AssignedCandidate(entryOf(ranked.code), search);
    for (const draw of draws) {
      const fraction = (codes + draw / draws.length) / listed.length;
      yield { ranked, assigned, draw, codes, fraction };
    }
  }
}

interface Step {
  readonly fraction: number;
  /** The codes dealt with before it, where that is not one to a step. */
  readonly codes?: number;
}

async function paced<Own extends Step>(
  stage: DesignProgress['stage'],
  steps: Iterable<Own>,
  { onProgress, signal }: DesignControls,
  work: (step: Own) => void,
): Promise<void> {
  let codes = 0;
  let turnEnds = 0;
  for (const step of steps) {
    if (performance.now() > turnEnds) {
      onProgress?.({ stage, fraction: step.fraction, codes: step.codes ?? codes });
      await nextTurn();
      turnEnds = performance.now() + TURN_MS;
    }
    if (signal?.aborted) return;
    work(step);
    codes++;
  }
}
