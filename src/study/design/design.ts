import type { Host } from '../../run/run.js';
import type { CodeDescription } from '../../scenario/points/code-source.js';
import { exactErrorRate } from '../../theory/predict.js';
import {
  settleSpecification,
  type Specification,
  type DesignOptions,
  type Search,
} from './specification.js';
import { candidatesOf } from './candidates.js';
import { AssignedCandidate, entryOf } from './assigned-candidate.js';
import { rankOnLink } from './contest.js';
import { mustMiss } from './lower-bounds.js';
import { paced, type DesignControls, type DesignProgress, type Pause } from './pace.js';
import { Shortlist } from './shortlist.js';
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
  /** The codes within the budget, how many of them had to be built, and how many were tried on `link`. */
  readonly searched: { readonly codes: number; readonly built: number; readonly tried?: number };
  /** Figures that `run` will not repeat, and how the user's own codes fared where they are not ranked. */
  readonly notes: readonly string[];
  /** False after an abort. */
  readonly complete: boolean;
}

type Tables = Pick<Design, 'ranking' | 'tradeOff' | 'notes'>;

/** Ranks the pulse codes within a budget. `host` is needed for a real link, and for code files. */
export async function designCodes(
  options: DesignOptions,
  controls: DesignControls = {},
  host?: Host,
): Promise<Design> {
  const search = settleSpecification(options, host?.readCode);
  const { specification: brief } = search;
  const shortlist = brief.link && new Shortlist(search);
  const standings = shortlist ?? new Standings(brief.top);
  const searched = { codes: 0, built: 0 };
  const fared: RankedCode[] = [];
  const rank = async (assigned: AssignedCandidate, least: number, pause: Pause): Promise<void> => {
    const ranked = await assigned.rank(least, pause);
    if (ranked !== null) fared.push(ranked);
    if (ranked !== null && ranked.maxUsers >= FEWEST_USERS) standings.enter(ranked);
  };
  const own = (shortlist ? [] : brief.codes).map((entry) => ({ entry, fraction: 0 }));
  await paced('searching', own, controls, ({ entry }, pause) =>
    rank(new AssignedCandidate(entry, search), 1, pause),
  );
  await paced('searching', candidatesOf(search), controls, async (candidate, pause) => {
    const { entry, construction, mostWords } = candidate;
    const { weight, kappa, grid } = construction;
    const needed = (size: bigint): number =>
      standings.usersNeeded({ weight, kappa, ...grid, size });
    const isLargeEnough = (size: bigint): boolean =>
      size >= search.wordsEach * Math.max(needed(size), brief.subscribers);
    searched.codes++;
    if (!isLargeEnough(mostWords) || mustMiss(construction, needed(mostWords), brief)) return;
    searched.built++;
    const assigned = new AssignedCandidate(entry, search);
    if (isLargeEnough(assigned.size)) await rank(assigned, needed(assigned.size), pause);
  });

  const nearestMiss = standings.ranking.length > 0 ? null : await largestCode(search, controls);
  const all = shortlist ? await rankOnLink(shortlist.codes, brief, controls, host!) : fared;
  const final = shortlist ? new Standings(brief.top, all) : standings;
  const tables = shortlist ? tablesOf(final) : await confirm(standings, search, controls);
  return {
    brief,
    ...tables,
    notes: [...tables.notes, ...ownCodeNotes(brief, all, final)],
    nearestMiss,
    unresolved: all.filter(({ limitedBy }) => limitedBy === 'theory').map(({ code }) => code),
    searched: {
      ...searched,
      ...(shortlist && { tried: shortlist.codes.length + brief.codes.length }),
    },
    complete: !controls.signal?.aborted,
  };
}

function tablesOf({ ranking, front }: Standings): Tables {
  return { ranking, tradeOff: front.map(({ ranked }) => ranked), notes: [] };
}

function ownCodeNotes(
  brief: Specification,
  all: readonly RankedCode[],
  { ranking }: Standings,
): string[] {
  return brief.codes
    .filter(({ label }) => !ranking.some(({ code }) => code.label === label))
    .map(({ label }) => {
      const users = all.find(({ code }) => code.label === label)?.maxUsers ?? 0;
      return `${label} is not among the best: it carries ${users < FEWEST_USERS ? 'fewer than 2' : users} users.`;
    });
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
): Promise<Tables> {
  const front = tablesOf(standings).tradeOff;
  const listed = [...new Set([...standings.ranking, ...front])];
  const steps = listed.map((ranked, index) => ({ ranked, fraction: index / listed.length }));
  const rates = new Map<RankedCode, number>();
  const notes: string[] = [];
  await paced('confirming', steps, controls, ({ ranked }) => {
    const { code, maxUsers } = ranked;
    const entry = entryOf(code, search.specification.codes);
    const rate = exactErrorRate(new AssignedCandidate(entry, search).linkFor(maxUsers));
    if (rate !== null) rates.set(ranked, rate);
    else notes.push(`"run" gives no exact rate for ${code.label}; this one is the search's own.`);
  });
  const updated = (ranked: RankedCode): RankedCode => ({
    ...ranked,
    ber: rates.get(ranked) ?? ranked.ber,
  });
  return { ranking: standings.ranking.map(updated), tradeOff: front.map(updated), notes };
}
