// Solutions, placed among their settings as points are, so that tables and charts treat both alike.
import type { PointResult, Result } from '../../run/result.js';
import type { Solution } from '../../run/solve/solution.js';
import { parametersOf } from '../../scenario/points/parameters.js';
import { targetName } from '../../scenario/keys/solve.js';
import { solvedColumn } from '../../scenario/points/solved-column.js';
import { distinct, entriesOf, groupsOf, offAxes, without, type Entry } from '../sweep/entries.js';

/** A solution, with its point less the setting that was solved for. */
export interface Answer extends Entry {
  readonly solution: Solution;
  /** The solved key's column among a point's parameters. */
  readonly column: string;
  readonly goal: string;
}

/** What a result's targets are of, such as "a bit error rate". */
export function goalOf({ scenario: { solve, correction } }: Result): string {
  const name = targetName(solve!);
  return name.startsWith('outage') ? `an ${name}` : `a ${correction ? 'decoded ' : ''}${name}`;
}

function answersTo(target: number, results: readonly Result[]): Answer[] {
  const solved = results.map(({ solutions = [] }) =>
    solutions.filter((one) => one.target === target),
  );
  const chosen = results.map((result, run) => {
    const byPlace = new Map(
      result.points.map((point) => [`${point.tried?.question} ${point.tried?.value}`, point]),
    );
    const points = solved[run].map(({ question, at }) => byPlace.get(`${question} ${at}`)!);
    return { ...result, points };
  });
  const solutions = solved.flat();
  const goals = solved.flatMap((own, run) => own.map(() => goalOf(results[run])));
  return entriesOf(chosen).map((entry, index) => {
    const { point } = entry;
    const solution = solutions[index];
    const column = solvedColumn(solution.for, point);
    // A solved key of the code leaves its name, too.
    const label = String(offAxes(entry, [column]).settings.code);
    return {
      point: { ...point, code: { ...point.code, label } },
      settings: { ...without(entry, [column]).settings, code: label },
      solution,
      column,
      goal: goals[index],
    };
  });
}

/** Among several targets, each is a setting like any other. */
export function answersOf(results: readonly Result[]): Answer[] {
  const targets = distinct(
    results.flatMap(({ solutions = [] }) => solutions.map(({ target }) => target)),
  );
  return targets.flatMap((target) =>
    answersTo(target, results).map((answer) =>
      targets.length > 1 ? { ...answer, settings: { ...answer.settings, target } } : answer,
    ),
  );
}

/** The result with each point once, though the searches for several targets tried it. */
export function withoutRetries(result: Result): Result {
  const places = groupsOf(result.points, (point) => [parametersOf(point), point.codewords]);
  const trials = ({ ber }: PointResult): number => ber.trials ?? 0;
  const points = places.map((own) => own.reduce((a, b) => (trials(b) > trials(a) ? b : a)));
  return { ...result, points };
}
