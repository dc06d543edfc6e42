import type { Result } from '../../run/result.js';
import { NO_EXACT_RATE } from '../../run/solve/search.js';
import type { Solution } from '../../run/solve/solution.js';
import { targetsOf } from '../../scenario/keys/solve.js';
import { orList } from '../../suggest.js';
import { NONE, tableOf, type Column, type Table } from '../columns.js';
import { flatten, toCsv } from '../csv.js';
import { DERIVED_COLUMNS, SPARE_DERIVED } from '../derived.js';
import { groupedNotes } from '../notes.js';
import { namingKeys } from '../setting-columns.js';
import { describe, varyingKeys } from '../sweep/entries.js';
import { axisTitle, inReadableUnit, settingColumn, settingText } from '../sweep/quantities.js';
import { formatNumber } from '../text-table.js';
import { answersOf, goalOf, type Answer } from './answers.js';

export const SOLUTIONS_FILE = 'solutions.csv';
const DIGITS = { least: 4, most: 7 };

/** The value and its bounds, to as many figures as set a simulation's apart. Bounds are rounded outwards. */
export function solutionTexts(solution: Solution, per = 1): [string, string] {
  const { method } = solution;
  const [value, low, high] = [solution.value, solution.low, solution.high].map(
    (one) => one && one / per,
  );
  const size = Math.floor(Math.log10(Math.abs(solution.at / per) || 1));
  const width = low === null || high === null || method === 'theory' ? Infinity : high - low;
  const needed = size - Math.floor(Math.log10(width));
  const digits = Math.min(DIGITS.most, Math.max(DIGITS.least, needed + 1));
  const step = 10 ** (size + 1 - digits);
  const bound = (end: number | null, round: (steps: number) => number): string =>
    end === null ? '?' : formatNumber(round(Number((end / step).toFixed(6))) * step, digits);
  const bounds = `${bound(low, Math.floor)} to ${bound(high, Math.ceil)}`;
  return [formatNumber(value, digits), value === null ? NONE : bounds];
}

function verdict({ status, meets, floor, at, rate }: Solution): string {
  const reached = `${formatNumber(rate)} at ${formatNumber(at, 4)}`;
  if (status === 'solved') return `there and ${meets}`;
  if (floor !== null) return `never: floor ${formatNumber(floor)}`;
  if (status === 'never') return `never: best ${reached}`;
  return status === 'always' ? `always${rate === null ? '' : `: worst ${reached}`}` : status;
}

/** What the table answers, as a heading. */
export function solutionsTitle(result: Result): string {
  const { solve } = result.scenario;
  if (!solve) return '';
  const [from, to] = [solve.from, solve.to].map((end) => settingText(end).replace('−', '-'));
  const whose = solve.class === undefined ? '' : ` in class ${solve.class}`;
  return `${solve.for} for ${goalOf(result)} of ${orList(targetsOf(solve).map((rate) => rate.toExponential()))}${whose}, from ${from} to ${to}`;
}

export function solutionsTable(result: Result): Table {
  const answers = answersOf([result]);
  if (answers.length === 0) return { header: [], rows: [] };
  const isExact = answers.every(
    ({ solution }) => solution.method === 'theory' && !solution.notes.includes(NO_EXACT_RATE),
  );
  const [{ column }] = answers;
  const { per } = inReadableUnit(axisTitle(column));
  const columns: Column<Answer>[] = [
    ...namingKeys(answers).map((key) => settingColumn(key, ({ settings }: Answer) => settings)),
    [settingColumn(column, () => ({}))[0], ({ solution }) => solutionTexts(solution, per)[0]],
    ['target is met', ({ solution }) => verdict(solution)],
    ['95% bounds', ({ solution }) => (isExact ? NONE : solutionTexts(solution, per)[1])],
    ...DERIVED_COLUMNS.map(([title, cell]) => [title, ({ point }: Answer) => cell(point)] as const),
    ['by', ({ solution }) => solution.method],
  ];
  return {
    ...tableOf(answers, columns),
    spare: ['by', ...(varyingKeys(answers).includes('code') ? [] : ['code']), ...SPARE_DERIVED],
  };
}

/** Each note once, with the first solution that it is about. */
export function solutionNotes(result: Result): string[] {
  const answers = answersOf([result]);
  const nameOf = (answer: Answer): string => describe(answer, namingKeys(answers));
  return groupedNotes(answers, ({ solution }) => solution.notes, nameOf);
}

/** One row for each solution: the other settings, and then the answer. */
export function solutionsCsv(result: Result): string {
  return toCsv(
    answersOf([result]).map(({ settings, solution }) => {
      const { target, status, value, low, high, meets, at, rate, floor, method } = solution;
      return {
        ...Object.fromEntries(Object.entries(settings).filter(([key]) => key !== 'run')),
        for: solution.for,
        ...{ target, status, value, low, high, meets, at, rate, floor, method },
        ...flatten(solution.derived, 'derived'),
        notes: solution.notes.join(' '),
      };
    }),
  );
}
