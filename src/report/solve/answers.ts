// Solutions, placed among their settings as points are, so that tables and charts treat both alike.
import type { Result } from '../../run/result.js';
import type { Solution } from '../../run/solve/solution.js';
import { solvedColumn } from '../../scenario/solved-column.js';
import { entriesOf, offAxes, type Entry } from '../sweep/entries.js';

/** A solution, with its point less the setting that was solved for. */
export interface Answer extends Entry {
  readonly solution: Solution;
  /** The solved key's column among a point's parameters. */
  readonly column: string;
}

export function answersOf(results: readonly Result[]): Answer[] {
  const solutions = results.flatMap((result) => result.solutions ?? []);
  const chosen = results.map((result) => {
    const byPlace = new Map(
      result.points.map((point) => [`${point.tried?.question} ${point.tried?.value}`, point]),
    );
    const points = (result.solutions ?? []).map(({ question, at }) =>
      byPlace.get(`${question} ${at}`)!,
    );
    return { ...result, points };
  });
  return entriesOf(chosen).map(({ point, settings }, index) => {
    const solution = solutions[index];
    const column = solvedColumn(solution.for, point);
    const others = Object.entries(settings).filter(([key]) => key !== column);
    // A solved key of the code leaves its name, too.
    const label = String(offAxes({ point, settings }, [column]).settings.code);
    return {
      point: { ...point, code: { ...point.code, label } },
      settings: { ...Object.fromEntries(others), code: label },
      solution,
      column,
    };
  });
}
