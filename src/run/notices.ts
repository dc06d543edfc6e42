// What a user should hear once the theory is known, before the long part of a run.
import { InputError } from '../errors.js';
import { describePoint, sweptParameters } from '../scenario/points/parameters.js';
import type { Plan } from '../scenario/plan.js';
import type { PointSettings } from '../scenario/point.js';
import type { AssignmentRun } from './assignment-run.js';
import type { Analysis } from './job.js';

/** The most points that one notice lists. */
const LISTED = 8;

export function noticesAfterAnalysis(plan: Plan, draws: readonly AssignmentRun[]): string[] {
  const notice = (
    head: (points: string) => string,
    remarkOn: (draw: AssignmentRun) => string | undefined,
    foot: string,
  ): string[] => {
    const remarks = new Map<PointSettings, string>();
    for (const draw of draws) {
      const remark = remarkOn(draw);
      if (remark !== undefined) remarks.set(draw.settings, remark);
    }
    if (remarks.size === 0) return [];
    const swept = sweptParameters(plan.points.map(({ settings }) => settings));
    const lines = [...remarks]
      .slice(0, LISTED)
      .map(([settings, remark]) => `  ${describePoint(settings, swept)}: ${remark}`);
    if (remarks.size > LISTED) lines.push(`  and ${remarks.size - LISTED} more`);
    return [[head(remarks.size === 1 ? 'this point' : 'these points'), ...lines, foot].join('\n')];
  };
  const goal = 'errors' in plan.stop ? 'errors' : 'precision';
  return [
    ...[...new Set(draws.flatMap(({ cautions }) => cautions))].map((text) => `Warning: ${text}`),
    ...notice(
      (points) =>
        `Warning: the nominal threshold errs at least ten times as often as the best at ${points}. The best gives:`,
      (draw) => draw.betterThresholds(),
      'To use it, write threshold: optimal.',
    ),
    ...notice(
      (points) =>
        `By theory, ${points} cannot reach the ${goal} asked for within maxTrials by plain sampling:`,
      (draw) =>
        draw.trialsOutOfReach()?.toExponential(0).replace('+', '').concat(' trials or more'),
      'Raise maxTrials, or expect a wide interval or an upper limit.',
    ),
  ];
}

/** Refuses a run of theory alone in which no point has a rate, an approximation or a bound. */
export function requireSomeRate(draws: readonly AssignmentRun[]): void {
  const isBlank = (analysis: Analysis | null): boolean => {
    if (analysis?.method !== 'theory') return false;
    const { exact, textbook, gaussian, upperBound } = analysis.theory;
    return (exact ?? textbook ?? gaussian ?? upperBound ?? analysis.outageCurve ?? null) === null;
  };
  const analyses = draws.flatMap((draw): readonly (Analysis | null)[] => draw.analyses ?? [null]);
  if (analyses.length === 0 || !analyses.every(isBlank)) return;
  const reason = analyses[0]?.notes[0];
  throw new InputError(
    `theory has no error rate for any point. ${reason} Use method: auto to simulate them.`,
    { key: 'method' },
  );
}
