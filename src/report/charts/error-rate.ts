import type { PointResult } from '../../run/result.js';
import type { ReferencePoint } from '../../scenario/files/points-file.js';
import { distinct, evenlyPicked, type Entry } from '../sweep/entries.js';
import type { Layout } from '../sweep/layout.js';
import { curvesOf, type Placed } from '../sweep/panels.js';
import { curveChart, type Curves } from './curves.js';
import type { Figure } from './figure.js';
import {
  approximationReading,
  boundReading,
  estimateReading,
  keyTo,
  limitReading,
  lineReading,
  marksAt,
  type Mark,
  type Reading,
} from './marks.js';
import { textbookCaveat } from '../textbook-assumption.js';
import { GIVEN, referenceMarks } from './reference.js';
import { nameAlong } from '../sweep/axis.js';

const INEXACT = {
  textbook: 'textbook approximation',
  gaussian: 'Gaussian approximation',
  upperBound: 'upper bound',
};
type Inexact = keyof typeof INEXACT;
const INEXACT_KEYS = Object.keys(INEXACT) as Inexact[];
const MOST_COMPARED = 6;

export const RATE_KEY = {
  estimate: 'Points: simulation, with 95% intervals.',
  limit: 'Arrows: upper limits, where no error was seen.',
  zero: 'Grey strip: exactly 0, by theory.',
};

export const GUIDE_KEY = 'Thin lines only join the points.';

export function titleAgainst(what: string, layout: Layout): string {
  return layout.key === null ? what : `${what} against ${nameAlong(entriesIn(layout), layout.key)}`;
}

/** What a point's `ber` is called, where some points have a rate after decoding too. */
export function rateTitle(entries: readonly Entry[]): string {
  return entries.some(({ point }) => point.corrected) ? 'Raw bit error rate' : 'Bit error rate';
}

const entriesIn = ({ placed }: Layout): Entry[] => placed.map(({ entry }) => entry);

type AlongSweep = Pick<Curves, 'name' | 'yTitle' | 'marks'> & Partial<Curves>;

/** A chart with the layout's axis, caption and styles. It is titled after its y axis, which is logarithmic, unless told. */
export function sweepChart(layout: Layout, own: AlongSweep): Figure {
  const { caption, styles, xTitle } = layout;
  return curveChart({
    title: titleAgainst(own.yTitle, layout),
    caption,
    styles,
    xTitle,
    log: true,
    ...own,
  });
}

/** With noise, errors are always possible: a 0 from theory is only too small for a number to hold. */
export function isErrorFree({ ber, theory, noise }: PointResult): boolean {
  if (ber.method !== 'theory') return ber.estimate === 0;
  const noiseless = noise === null || ('sigma' in noise && noise.sigma === 0);
  return noiseless && (theory.exact ?? theory.upperBound) === 0;
}

function simulated(point: PointResult): Reading[] {
  if (isErrorFree(point)) return [{ kind: 'zero', y: 0, text: 'exactly 0: no error can occur' }];
  return point.ber.upperLimit ? limitReading(point.ber.high) : estimateReading(point.ber);
}

function lacksExact(point: PointResult): boolean {
  return point.theory.exact === null && !isErrorFree(point);
}

/** The proved bound, where no rate is known and no limit from simulation is as low. */
function bestBound(point: PointResult): number | null {
  const { ber, theory } = point;
  if (!lacksExact(point) || ber.estimate !== null || theory.upperBound === null) return null;
  return theory.upperBound < (ber.high ?? Infinity) ? theory.upperBound : null;
}

/** With no estimate beside it, a value that the bound refutes would be taken for the rate. */
function standInValue(point: PointResult, standIn: Inexact): number | null {
  const { ber, theory } = point;
  const value = lacksExact(point) ? theory[standIn] : null;
  if (value === null || ber.estimate !== null) return value;
  if (standIn === 'upperBound') return bestBound(point) === null ? value : null;
  return value > (theory.upperBound ?? Infinity) ? null : value;
}

/** Between values that lie far apart, a line would claim rates that theory never gave. */
function sparseExact({ theory: { exact } }: PointResult): Reading[] {
  return exact ? [lineReading('reference', exact, 'exact theory')] : [];
}

function rateMarks(curve: readonly Placed[], isSparse: boolean): Mark[] {
  const points = curve.map(({ entry }) => entry.point);
  const standIn = INEXACT_KEYS.find((key) =>
    points.some((point) => lacksExact(point) && point.theory[key]),
  );
  const joined = points.every(({ theory }) => !theory.exact);
  const hasGaps = points.some(lacksExact);
  return curve.flatMap((place, index) => {
    const { point } = place.entry;
    const { exact } = point.theory;
    const readings = [
      ...simulated(point),
      ...boundReading(bestBound(point)),
      ...(isSparse ? sparseExact(point) : [lineReading('exact', exact, 'exact theory')]),
    ];
    // Where exact theory gives out part of the way along, a guide takes over from its line.
    const isGuided = joined || points.slice(Math.max(0, index - 1), index + 2).some(lacksExact);
    if (isSparse)
      readings.push(
        lineReading('guide', exact || point.ber.estimate, exact ? 'exact theory' : 'simulation'),
      );
    else if (joined || hasGaps)
      readings.push(lineReading('guide', isGuided ? point.ber.estimate : null, 'simulation'));
    if (standIn)
      readings.push(approximationReading(standInValue(point, standIn), INEXACT[standIn]));
    return marksAt(place, readings);
  });
}

export function textbookKey(seen: readonly Mark[], { placed }: Layout): string[] {
  const caveat = textbookCaveat(placed.map(({ entry }) => entry.point));
  const isDrawn = seen.some(({ source, series }) => [source, series].includes(INEXACT.textbook));
  return isDrawn && caveat ? [caveat] : [];
}

function rateKey(seen: readonly Mark[]): string {
  const own = seen.filter(({ source }) => source !== GIVEN);
  const standIns = distinct(own.flatMap(({ source }) => source ?? []));
  return keyTo(own, {
    ...RATE_KEY,
    bound: 'Arrows from a bar: proved upper bounds, where no rate is known.',
    exact: 'Lines: exact theory.',
    reference: 'Open symbols: exact theory.',
    guide: GUIDE_KEY,
    approximation: `Dotted lines: ${standIns.join(' or ')}, where there is no exact theory.`,
  });
}

/** Simulation and exact theory. The next best theory stands in where there is no exact one. */
export function errorRateChart(
  layout: Layout,
  references: readonly ReferencePoint[],
  { isSparse = false } = {},
): Figure {
  const marks = curvesOf(layout.placed).flatMap((curve) => rateMarks(curve, isSparse));
  const overlay = referenceMarks(references, layout, distinct(marks.map(({ panel }) => panel)));
  const placeOf = ({ series }: Mark): number => layout.styles.get(series) ?? layout.styles.size;
  return sweepChart(layout, {
    name: 'ber',
    yTitle: rateTitle(entriesIn(layout)),
    key: (seen) => [rateKey(seen), ...textbookKey(seen, layout), ...overlay.caption],
    marks: [...marks, ...overlay.marks].sort((a, b) => placeOf(a) - placeOf(b)),
  });
}

export function rawReadings(point: PointResult): Reading[] {
  return [...simulated(point), lineReading('exact', point.theory.exact, 'exact theory')];
}

interface Comparison extends Pick<Curves, 'name' | 'title' | 'yTitle'> {
  readonly applies: (point: PointResult) => boolean;
  /** A point's readings, by the name of their series. */
  readonly seriesOf: (point: PointResult) => Record<string, Reading[]>;
}

/** A panel for each of a few curves, with several rates of its points in it. */
export function besideTruth(
  layout: Layout,
  { applies, seriesOf, ...heading }: Comparison,
): Figure[] {
  const curves = curvesOf(layout.placed).filter((curve) =>
    curve.some(({ entry }) => applies(entry.point)),
  );
  const marks = evenlyPicked(curves, MOST_COMPARED)
    .flat()
    .flatMap((place) => {
      const panel = curves.length > 1 ? place.curve : '';
      return Object.entries(seriesOf(place.entry.point)).flatMap(([series, readings]) =>
        marksAt({ ...place, panel, series }, readings),
      );
    });
  if (marks.length === 0) return [];
  const shown =
    curves.length > MOST_COMPARED ? `Shows ${MOST_COMPARED} of the ${curves.length} curves.` : '';
  return [
    sweepChart(layout, {
      ...heading,
      caption: [...layout.caption, shown],
      key: (seen) => [keyTo(seen, RATE_KEY), ...textbookKey(seen, layout)],
      marks,
      styles: undefined,
    }),
  ];
}

export function approximationsChart(layout: Layout): Figure[] {
  const simulates = layout.placed.some(({ entry }) => entry.point.ber.method !== 'theory');
  return besideTruth(layout, {
    name: 'ber-approximations',
    title: 'Approximations and the bound, beside the true error rate',
    yTitle: rateTitle(entriesIn(layout)),
    applies: ({ network, theory }) => !network && INEXACT_KEYS.some((key) => theory[key]),
    seriesOf: (point) => ({
      [simulates ? 'simulation and exact theory' : 'exact theory']: rawReadings(point),
      ...Object.fromEntries(
        INEXACT_KEYS.map((key) => [
          INEXACT[key],
          [lineReading('formula', point.theory[key], INEXACT[key])],
        ]),
      ),
    }),
  });
}
