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
    const points = (result.solutions ?? []).map((solution) => {
      const point = byPlace.get(`${solution.question} ${solution.at}`)!;
      const column = solvedColumn(solution.for, point);
      const { code } = offAxes({ point, settings: {} }, [column]).settings;
      return { ...point, code: { ...point.code, label: String(code) } };
    });
    return { ...result, points };
  });
  return entriesOf(chosen).map(({ point, settings }, index) => {
    const solution = solutions[index];
    const column = solvedColumn(solution.for, point);
    const others = Object.entries(settings).filter(([key]) => key !== column);
    return { point, settings: Object.fromEntries(others), solution, column };
  });
}
