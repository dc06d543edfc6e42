// With `solve`, each target with each combination of the other settings is a question, with a point at any value.
import { InputError } from '../../errors.js';
import { classNames } from '../keys/class-settings.js';
import { codesOf, type CodeSource } from './code-source.js';
import { parametersOf } from './parameters.js';
import type { Combination, PlannedPoint, PointPlanner, SkippedPoint, Unplanned } from '../plan.js';
import type { PointSettings } from '../point.js';
import type { CodeEntry, Scenario } from '../schema.js';
import { targetsOf, type Solve } from '../keys/solve.js';
import { solvedColumn } from './solved-column.js';
import { changedAt, isWholeNumber } from '../keys/solved-key.js';
import { checkPointCount, expand } from '../keys/sweep.js';
import { completeTraffic } from '../keys/traffic.js';

/** As a point it is the one at the start of its range, but with an identity that no range changes. */
export interface Question extends PlannedPoint {
  readonly target: number;
  /** The range, less the ends where no point can exist. */
  readonly from: number;
  readonly to: number;
  readonly whole: boolean;
  /** null where no point can exist. */
  readonly pointAt: (value: number) => PlannedPoint | null;
  readonly notes: readonly string[];
}

type Planned = PlannedPoint | Unplanned;

/** Halvings that find where the points of a continuous key end. */
const EDGE_STEPS = 12;

/** The scenario with the solved key at the start of its range. */
export function atStart(scenario: Scenario, solve: Solve): Scenario {
  return changedAt(scenario, solve.for, () => solve.from);
}

/** What the user should know if the scenario gives the solved key too. */
export function replacedNotice(scenario: Scenario, solve: Solve): string | null {
  let isGiven = false;
  changedAt(scenario, solve.for, (old) => (isGiven ||= old !== solve.from));
  return isGiven ? `solve varies ${solve.for}, so the scenario's own value is not used.` : null;
}

export function questionsOf(
  codes: readonly CodeEntry[],
  combinations: readonly Combination[],
  solve: Solve,
  planPoint: PointPlanner,
): (Question | Unplanned)[] {
  const isOfCode = solve.for.startsWith('codes.');
  const makers = codes.flatMap((entry, index): ((value: number) => CodeSource | Unplanned)[] => {
    const key = `codes[${index}]`;
    if (!isOfCode) return codesOf(entry, key).codes.map((source) => () => source);
    return expand(entry, key).map((single) => {
      const made = new Map<number, CodeSource | Unplanned>();
      return (value) => {
        const asked = changedAt({ codes: single }, solve.for, () => value).codes;
        if (!made.has(value)) made.set(value, sourceOf(asked, key));
        return made.get(value)!;
      };
    });
  });
  const targets = targetsOf(solve);
  checkPointCount(makers.length * combinations.length * targets.length);
  const searches = makers.flatMap((sourceAt) =>
    combinations.map((combination) =>
      questionOf(solve, (value) => {
        const source = sourceAt(value);
        if ('obstacle' in source) return source;
        const { traffic, ...rest } = isOfCode
          ? combination
          : changedAt(combination, solve.for, () => value);
        const complete =
          traffic && completeTraffic(traffic as NonNullable<PointSettings['traffic']>);
        return planPoint(source, { ...rest, traffic: complete });
      }),
    ),
  );
  // Targets vary slowest, so that adding one renumbers no question.
  return targets.flatMap((target) =>
    searches.map((search) =>
      'obstacle' in search
        ? search
        : {
            ...search,
            target,
            identity: JSON.stringify({ ...(JSON.parse(search.identity) as object), target }),
          },
    ),
  );
}

function sourceOf(entry: CodeEntry, key: string): CodeSource | Unplanned {
  try {
    return codesOf(entry, key).codes[0];
  } catch (error) {
    if (!(error instanceof InputError) || error.place.key?.endsWith('.family')) throw error;
    const reason = error.problem;
    const skipped = { code: entry, reason } as SkippedPoint;
    return {
      identity: JSON.stringify(entry),
      skipped,
      obstacle: { key: error.place.key ?? key, reason },
    };
  }
}

function questionOf(
  solve: Solve,
  planAt: (value: number) => Planned,
): Omit<Question, 'target'> | Unplanned {
  const whole = isWholeNumber(solve.for);
  const pointAt = (value: number): PlannedPoint | null => {
    const planned = planAt(value);
    return 'obstacle' in planned ? null : planned;
  };
  const edge = (end: number, other: number): number | null =>
    (whole ? wholeEdge : continuousEdge)(end, other, (value) => pointAt(value) !== null);
  const from = edge(solve.from, solve.to);
  if (from === null) return planAt(solve.from) as Unplanned;
  const to = edge(solve.to, from) ?? from;
  // One value is no range. A phase code takes no skew but 0, say.
  if (to === from) return planAt(to === solve.to ? solve.from : solve.to) as Unplanned;
  const first = pointAt(from)!;
  if (solve.class !== undefined && !classesOf(first.settings).includes(solve.class)) {
    const reason = `no class here is named ${solve.class}. Name one of its classes, or remove class.`;
    return {
      identity: first.identity,
      skipped: { ...first.settings, reason },
      obstacle: { key: 'solve.class', reason },
    };
  }
  const notes = [[solve.from, from, 'starts'] as const, [solve.to, to, 'ends'] as const].flatMap(
    ([asked, found, verb]) => {
      const planned = planAt(asked);
      return 'obstacle' in planned
        ? `The search ${verb} at ${found}. At ${asked}, ${planned.obstacle.reason}`
        : [];
    },
  );
  const others = {
    ...parametersOf(first.settings),
    [solvedColumn(solve.for, first.settings)]: null,
  };
  // A key of the code changes its name and its words, so there the range's start must stay.
  const identity = JSON.stringify({ ...others, words: first.assignments[0].file });
  return { ...first, identity, from, to, whole, pointAt, notes };
}

function classesOf({ requestedClasses, code }: PointSettings): string[] {
  if (requestedClasses) return classNames(requestedClasses);
  return code.weights?.map((weight) => `weight ${weight}`) ?? [];
}

type Exists = (value: number) => boolean;

function wholeEdge(end: number, other: number, exists: Exists): number | null {
  const step = Math.sign(other - end) || 1;
  for (let value = end; value !== other + step; value += step) if (exists(value)) return value;
  return null;
}

function continuousEdge(end: number, other: number, exists: Exists): number | null {
  if (exists(end)) return end;
  if (!exists(other)) return null;
  let [outside, inside] = [end, other];
  for (let step = 0; step < EDGE_STEPS; step++) {
    const middle = Number(((outside + inside) / 2).toPrecision(5));
    if (exists(middle)) inside = middle;
    else outside = middle;
  }
  return inside;
}
