import type { Result } from '../../run/result.js';
import type { Solution } from '../../run/solve/solution.js';
import type { ReferencePoint } from '../../scenario/files/points-file.js';
import { targetsOf } from '../../scenario/keys/solve.js';
import { solvedColumn } from '../../scenario/points/solved-column.js';
import { orList } from '../../suggest.js';
import type { ChartOptions } from '../chart-options.js';
import { derivedChart, isWide, measureChart, RATE_MEASURES } from '../charts/measures.js';
import { errorRateChart, sweepChart, titleAgainst } from '../charts/error-rate.js';
import type { Figure } from '../charts/figure.js';
import { marksAt, type Mark, type Reading } from '../charts/marks.js';
import { scientific } from '../charts/text.js';
import { byClass, distinct, entriesOf, groupsOf } from '../sweep/entries.js';
import { chosenAxis, titleAlong, usualAxis } from '../sweep/axis.js';
import { layOut, type Layout } from '../sweep/layout.js';
import { curvesOf, type Placed } from '../sweep/panels.js';
import { quantityName } from '../sweep/quantities.js';
import { formatNumber } from '../text-table.js';
import { answersOf, withoutRetries, type Answer } from './answers.js';
import { solutionTexts } from './table.js';

/** What engineers call the answer. */
const NAMES: Readonly<Record<string, string>> = {
  powerDbm: 'Sensitivity',
  averageDbm: 'Sensitivity',
  lengthKm: 'Reach',
  'freeSpace.lengthKm': 'Reach',
  users: 'Capacity',
};
const POWERS = ['powerDbm', 'launchDbm', 'averageDbm', 'freeSpace.launchDbm'];
const BELOW_TARGET = 1e-4;
const KEY = {
  reference: 'Open symbols: the target is met over the whole range, and this is its end.',
};

/** `less` is taken from every figure. */
function readingsOf(solution: Solution, less = 0): Reading[] {
  const { status, value, low, high, at, method } = solution;
  const [text, bounds] = solutionTexts(solution);
  const line: Reading = { kind: 'guide', y: value === null ? null : value - less, text };
  if (status === 'always')
    return [
      line,
      { kind: 'reference', y: at - less, text: `met as far as ${formatNumber(at, 4)}` },
    ];
  if (value === null) return [line];
  const bar = method === 'simulation' && low !== null && high !== null;
  const ends = bar ? { low: low - less, high: high - less } : {};
  const said = less === 0 ? `${text} (${bounds})` : formatNumber(value - less);
  return [line, { kind: 'estimate', y: value - less, ...ends, text: said }];
}

function captionOf(answers: readonly Answer[], layout: Layout): string[] {
  const solutions = answers.map(({ solution }) => solution);
  const count = (status: string): number => solutions.filter((one) => one.status === status).length;
  const floors = solutions.filter(({ floor }) => floor !== null).length;
  const why =
    floors > 0
      ? `, ${floors === count('never') ? '' : `${floors} of them `}for an error floor`
      : '';
  const methods = distinct(solutions.map(({ method }) => method));
  const sentences = [
    methods.includes('theory') && !methods.includes('simulation') && 'By exact theory.',
    methods.includes('simulation') && 'Bars: 95% bounds, where rates were simulated.',
    count('never') > 0 &&
      `Not drawn: ${count('never')} that never meet${count('never') === 1 ? 's' : ''} the target${why}.`,
    count('undecided') > 0 && `Not drawn: ${count('undecided')} undecided.`,
  ];
  return [...layout.caption, sentences.filter(Boolean).join(' ')];
}

/** The derived figure `y` at the solutions if it is asked for, the solved value and, for a power, its penalty. */
export function solutionCharts(
  answers: readonly Answer[],
  layout: Layout,
  y?: string,
  suffix = '',
): Figure[] {
  const [{ column }] = answers;
  const byPoint = new Map(answers.map((answer) => [answer.point, answer.solution]));
  const solutionAt = ({ entry }: Placed): Solution => byPoint.get(entry.point)!;
  const targets = distinct(answers.map(({ solution }) => scientific(solution.target)));
  const goal = `for ${answers[0].goal} of ${orList(targets)}`;
  const chart = (name: string, what: string, yTitle: string, marks: Mark[]): Figure =>
    sweepChart(layout, {
      name: name + suffix,
      title: `${titleAgainst(what, layout)}, ${goal}`,
      caption: captionOf(answers, layout),
      key: KEY,
      marks,
      yTitle,
      log: !POWERS.includes(column) && isWide(marks.flatMap(({ y }) => y ?? [])),
      fromZero: name === 'penalty' || !POWERS.includes(column),
    });
  const what = NAMES[column] ?? quantityName(column).replace(/^./, (first) => first.toUpperCase());
  const marks = layout.placed.flatMap((place) => marksAt(place, readingsOf(solutionAt(place))));
  const solved = layout.placed.filter((place) => solutionAt(place).value !== null);
  const caption = [`At the solutions ${goal}.`, ...captionOf(answers, layout)];
  const figures = [
    ...derivedChart({ ...layout, placed: solved, caption }, suffix === '' ? y : undefined),
    chart('solutions', what, titleAlong(answers, column), marks),
  ];
  if (!POWERS.includes(column) || layout.key === null) return figures;

  const penalties = curvesOf(layout.placed).flatMap((curve) => {
    const solved = curve.flatMap((place) => solutionAt(place).value ?? []);
    return curve.flatMap((place) =>
      solved.length > 1 ? marksAt(place, readingsOf(solutionAt(place), Math.min(...solved))) : [],
    );
  });
  const yTitle = "Power above the curve's least (dB)";
  return penalties.length > 0
    ? [...figures, chart('penalty', 'Power penalty', yTitle, penalties)]
    : figures;
}

/**
 * The solved value against what else was swept, for each key that the results solve, and
 * then the rates at the values that were tried.
 */
export function solvedFigures(
  results: readonly Result[],
  references: readonly ReferencePoint[],
  { x, y }: ChartOptions,
): Figure[] {
  const asked = groupsOf(answersOf(results), ({ column, goal }) => column + goal);
  const solved = asked.flatMap((answers, index) =>
    solutionCharts(
      answers,
      layOut(answers, x === undefined ? usualAxis(answers) : chosenAxis(answers, x)),
      y,
      index === 0 ? '' : `-${index + 1}`,
    ),
  );
  const { scenario, points } = results.find(({ solutions }) => solutions)!;
  const solve = scenario.solve!;
  const target = Math.min(...targetsOf(solve));
  const column = points.length > 0 ? solvedColumn(solve.for, points[0]) : 'users';
  const layout = layOut(byClass(entriesOf(results.map(withoutRetries))), { key: column });
  const caption = [
    ...layout.caption,
    'The rate is known only at the values that the search tried.',
  ];
  const rates = errorRateChart({ ...layout, caption }, references, { isSparse: true });
  const measure = RATE_MEASURES.find(({ name }) => name === (solve.ber ? 'decoded' : 'outage'))!;
  const aimed = measureChart(measure, { ...layout, caption });
  // The ends of the range can lie hundreds of decades below the target.
  const view = { target, yLimits: [target * BELOW_TARGET, null] as const };
  // The target is for the outage or the rate after decoding, where there is one.
  return [
    ...solved,
    ...aimed.map((chart) => chart.redraw(view)),
    aimed.length > 0 ? rates : rates.redraw(view),
  ];
}
