import { InputError } from '../../errors.js';
import type { Result } from '../../run/result.js';
import type { ReferencePoint } from '../../scenario/files/points-file.js';
import { shortName } from '../../scenario/points/parameters.js';
import { orList } from '../../suggest.js';
import { errorRateChart } from '../charts/error-rate.js';
import { withWarning, type Figure } from '../charts/figure.js';
import {
  derivedMeasure,
  measureChart,
  NETWORK_MEASURES,
  RATE_MEASURES,
} from '../charts/measures.js';
import { sharedAxis } from '../charts/reference.js';
import { DERIVED } from '../derived.js';
import { partialWarning } from '../figures.js';
import { answersOf, type Answer } from '../solve/answers.js';
import { solutionCharts } from '../solve/charts.js';
import { titleAlong } from '../sweep/axis.js';
import { byClass, distinct, entriesOf, type Entry } from '../sweep/entries.js';
import { captionOf, layOut, numbered, type Layout } from '../sweep/layout.js';
import { AXIS_KEYS, keyNamed } from '../sweep/quantities.js';
import type { FigureFile, FigureSeries } from './schema.js';
import { axisOfCurve, matching } from './select.js';

/** What a series of a figure file names: a run, or a table of points. */
export type Source = Result | readonly ReferencePoint[];

interface Curve {
  readonly names: readonly string[];
  readonly entries: readonly Entry[];
  readonly layout?: Layout;
  readonly references: readonly ReferencePoint[];
}

const MEASURES = [
  ...NETWORK_MEASURES,
  ...RATE_MEASURES,
  ...Object.keys(DERIVED).map(derivedMeasure),
];

function ofPoints(all: readonly ReferencePoint[], { where = {}, label }: FigureSeries): Curve {
  const chosen = all.filter(({ series, at }) =>
    Object.entries(where).every(
      ([key, value]) => String(key === 'series' ? series : at[key]) === String(value),
    ),
  );
  const names = distinct(chosen.map(({ series }) => series));
  if (names.length === 0 || (names.length > 1 && label !== undefined)) {
    const has = distinct(all.map(({ series }) => series)).join(', ');
    const problem = names.length > 0 ? 'one label cannot name several curves' : 'no point matches';
    throw new InputError(`${problem}. Choose with where: { series: NAME }, from ${has}.`);
  }
  const references = chosen.map((point) => ({ ...point, series: label ?? point.series }));
  return { names: label === undefined ? names : [label], entries: [], references };
}

function ofRun(result: Result, { where = {}, label }: FigureSeries, x?: string): Curve {
  const all = result.solutions ? answersOf([result]) : entriesOf([result]);
  const entries = matching('class' in where ? byClass(all) : all, where);
  const layout = layOut(entries, axisOfCurve(entries, x));
  const chosenBy = Object.values(where).filter((value) => typeof value === 'string');
  const name = label ?? distinct([layout.placed[0].series, ...chosenBy]).join(', ');
  const placed = layout.placed.map((place) => ({ ...place, series: name, curve: name }));
  return { names: [name], entries, layout: { ...layout, placed }, references: [] };
}

function refuse(key: string, problem: string): never {
  throw new InputError(problem, { key });
}

/** One layout for all the curves, in the file's order. */
function layoutOf(curves: readonly Curve[], x?: string): Layout {
  const names = curves.flatMap((curve) => curve.names);
  const twice = names.find((name, index) => names.indexOf(name) < index);
  if (twice !== undefined)
    refuse('series', `two are called "${twice}". Give each a label of its own.`);
  const keys = distinct(curves.flatMap(({ layout }) => layout?.key ?? []));
  if (keys.length > 1)
    refuse(
      'series',
      `these runs are drawn against ${keys.map(shortName).join(' and ')}, which cannot share an axis. Give an x that all of them swept.`,
    );
  const entries = curves.flatMap((curve) => curve.entries);
  if (keys.length === 0 && x === undefined)
    refuse('x', 'with no run to go by, say what goes along the axis, with x: users.');
  const asked = keys.length > 0 || x === undefined ? keys : [keyNamed(x, AXIS_KEYS) ?? x];
  const key =
    sharedAxis(
      entries,
      asked,
      curves.flatMap(({ references }) => references),
    ) ?? keys[0];
  const placed = curves.flatMap(({ layout }) => layout?.placed ?? []);
  const caption = captionOf(
    placed,
    placed.map(({ entry }) => entry),
  );
  return { key, xTitle: titleAlong(entries, key), placed, styles: numbered(names), caption };
}

function chartOf(curves: readonly Curve[], layout: Layout, y?: string): Figure {
  const references = curves.flatMap((curve) => curve.references);
  const entries = curves.flatMap((curve) => curve.entries);
  const answers = entries.filter((entry): entry is Answer => 'solution' in entry);
  const isRate = answers.length === 0 && (y ?? 'ber') === 'ber';
  if (isRate) return errorRateChart(layout, references);
  if (references.length > 0)
    refuse(
      'series',
      'a table of points holds bit error rates, and this chart does not. Remove it.',
    );
  if (answers.length > 0) {
    if (
      (y !== undefined && !(y in DERIVED)) ||
      answers.length < entries.length ||
      distinct(answers.map(({ column, goal }) => column + goal)).length > 1
    )
      refuse(
        'series',
        'a run with solve is drawn only with runs that solve for the same key, and its y can only be a derived figure.',
      );
    return solutionCharts(answers, layout, y)[0];
  }
  const measure = MEASURES.find(({ name }) => name === y);
  if (!measure)
    return refuse(
      'y',
      `there is no "${y}". Give ber, ${orList(MEASURES.map(({ name }) => name))}.`,
    );
  const lacking = curves.find(({ entries }) =>
    entries.every(({ point }) => measure.readings(point).length === 0),
  );
  return (
    (!lacking && measureChart(measure, layout).at(0)) ||
    refuse('y', `the series "${(lacking ?? curves[0]).names[0]}" has no ${y}.`)
  );
}

/** The figure, from what each of its series names. */
export function figureChart(file: FigureFile, sources: readonly Source[], name: string): Figure {
  const curves = file.series.map((series, index) => {
    const source = sources[index];
    try {
      return 'points' in source ? ofRun(source, series, file.x) : ofPoints(source, series);
    } catch (error) {
      throw error instanceof InputError
        ? new InputError(error.problem, { key: `series[${index}]` })
        : error;
    }
  });
  const chart = chartOf(curves, layoutOf(curves, file.x), file.y);
  const figure = chart.redraw({ heading: { name, title: file.title ?? chart.title } });
  const warning = partialWarning(distinct(sources.filter((source) => 'points' in source)));
  return warning === null ? figure : withWarning(figure, warning);
}
