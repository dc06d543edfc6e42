import type { Result } from '../../run/result.js';
import { NO_EXACT_RATE } from '../../run/solve/search.js';
import type { Solution } from '../../run/solve/solution.js';
import { CODE_PARAMETERS, shortName } from '../../scenario/parameters.js';
import type { Parameters } from '../../scenario/settings.js';
import { orList } from '../../suggest.js';
import type { Table } from '../columns.js';
import { toCsv } from '../csv.js';
import { DERIVED_COLUMNS, derivedCells } from '../derived.js';
import { describe, groupBy, varyingKeys } from '../sweep/entries.js';
import { settingText } from '../sweep/quantities.js';
import { formatNumber } from '../text-table.js';
import { answersOf, type Answer } from './answers.js';

export const SOLUTIONS_FILE = 'solutions.csv';
const NONE = formatNumber(null);
const DIGITS = { least: 4, most: 7 };

/** The value and its bounds, to as many figures as set a simulation's apart. Bounds are rounded outwards. */
export function solutionTexts({ value, low, high, at, method }: Solution): [string, string] {
  const size = Math.floor(Math.log10(Math.abs(at) || 1));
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

function cellOf(value: Parameters[string] | undefined): string {
  return typeof value === 'number' ? settingText(value).replace('−', '-') : String(value ?? NONE);
}

function namingKeys(answers: readonly Answer[]): string[] {
  const varying = varyingKeys(answers).filter((key) => !CODE_PARAMETERS.includes(key));
  const keys = ['code', ...varying.filter((key) => key !== 'code' && key !== 'users'), 'users'];
  return keys.filter((key) => key in answers[0].settings || varying.includes(key));
}

/** What the table answers, as a heading. */
export function solutionsTitle({ scenario: { solve } }: Result): string {
  if (!solve) return '';
  const whose = solve.class === undefined ? '' : ` in class ${solve.class}`;
  return `${solve.for} for a bit error rate of ${orList([solve.ber].flat().map((rate) => rate.toExponential()))}${whose}, from ${cellOf(solve.from)} to ${cellOf(solve.to)}`;
}

export function solutionsTable(result: Result): Table {
  const answers = answersOf([result]);
  if (answers.length === 0) return { header: [], rows: [] };
  const isExact = answers.every(
    ({ solution }) => solution.method === 'theory' && !solution.notes.includes(NO_EXACT_RATE),
  );
  const columns: (readonly [string, (answer: Answer) => string])[] = [
    ...namingKeys(answers).map(
      (key) => [shortName(key), ({ settings }: Answer) => cellOf(settings[key])] as const,
    ),
    [shortName(answers[0].column), ({ solution }) => solutionTexts(solution)[0]],
    ['target is met', ({ solution }) => verdict(solution)],
    ['95% bounds', ({ solution }) => (isExact ? NONE : solutionTexts(solution)[1])],
    ...DERIVED_COLUMNS.map(([title, cell]) => [title, ({ point }: Answer) => cell(point)] as const),
    ['by', ({ solution }) => solution.method],
  ];
  const filled = columns.filter(([, cell]) => answers.some((answer) => cell(answer) !== NONE));
  return {
    header: filled.map(([title]) => title),
    rows: answers.map((answer) => filled.map(([, cell]) => cell(answer))),
    spare: [
      'by',
      ...(varyingKeys(answers).includes('code') ? [] : ['code']),
      ...DERIVED_COLUMNS.map(([title]) => title),
    ],
  };
}

/** Each note once, with the first solution that it is about. */
export function solutionNotes(result: Result): string[] {
  const answers = answersOf([result]);
  const noted = answers.flatMap((answer) =>
    answer.solution.notes.map((note) => ({ note, answer })),
  );
  return [...groupBy(noted, ({ note }) => note)].map(([note, [{ answer }, ...others]]) => {
    const more = others.length > 0 ? ` (and ${others.length} more)` : '';
    return `${describe(answer, namingKeys(answers))}${more}: ${note}`;
  });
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
        ...derivedCells(solution),
        notes: solution.notes.join(' '),
      };
    }),
  );
}
