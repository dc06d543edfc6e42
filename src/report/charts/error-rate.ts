import type { PointResult } from '../../run/result.js';
import type { ReferencePoint } from '../../scenario/files/points-file.js';
import { distinct, evenlyPicked } from '../sweep/entries.js';
import { curvesOf, type Layout, type Placed } from '../sweep/layout.js';
import { quantityName } from '../sweep/quantities.js';
import { curveChart } from './curves.js';
import type { Figure } from './figure.js';
import {
  estimateReading,
  keyTo,
  limitReading,
  lineReading,
  type Mark,
  type Reading,
} from './marks.js';
import { referenceMarks } from './reference.js';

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

export function titleAgainst(what: string, { key }: Layout): string {
  return key === null ? what : `${what} against ${quantityName(key)}`;
}

export function marksAt({ panel, series, x }: Placed, readings: readonly Reading[]): Mark[] {
  return readings.map((reading) => ({ panel, series, x, ...reading }));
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

/** Simulation and exact theory. The next best theory stands in where there is no exact one. */
export function errorRateChart(layout: Layout, references: readonly ReferencePoint[]): Figure {
  const standIns = new Set<string>();
  const marks = curvesOf(layout.placed).flatMap((curve) => {
    const lacks = ({ entry: { point } }: Placed): boolean =>
      point.theory.exact === null && !isErrorFree(point);
    const standIn = INEXACT_KEYS.find((key) =>
      curve.some((place) => lacks(place) && place.entry.point.theory[key]),
    );
    if (standIn) standIns.add(INEXACT[standIn]);
    const joined = curve.every(({ entry }) => !entry.point.theory.exact);
    return curve.flatMap((place) => {
      const { point } = place.entry;
      const readings = [
        ...simulated(point),
        lineReading('exact', point.theory.exact, 'exact theory'),
      ];
      if (joined) readings.push(lineReading('guide', point.ber.estimate, 'simulation'));
      if (standIn) {
        const value = lacks(place) ? point.theory[standIn] : null;
        readings.push(lineReading('approximation', value, INEXACT[standIn]));
      }
      return marksAt(place, readings);
    });
  });
  const key = keyTo(marks, {
    ...RATE_KEY,
    exact: 'Lines: exact theory.',
    guide: GUIDE_KEY,
    approximation: `Faint lines: ${[...standIns].join(' or ')}, where there is no exact theory.`,
  });
  const overlay = referenceMarks(references, layout, distinct(marks.map(({ panel }) => panel)));
  return curveChart({
    name: 'ber',
    title: titleAgainst('Bit error rate', layout),
    caption: [...layout.caption, key, ...overlay.caption],
    marks: [...marks, ...overlay.marks],
    xTitle: layout.xTitle,
    yTitle: 'Bit error rate',
    log: true,
  });
}

/** A panel for each of a few curves, with every approximation and the bound beside the truth. */
export function approximationsChart(layout: Layout): Figure[] {
  const curves = curvesOf(layout.placed).filter((curve) =>
    curve.some(
      ({ entry: { point } }) => !point.network && INEXACT_KEYS.some((key) => point.theory[key]),
    ),
  );
  const shown = evenlyPicked(curves, MOST_COMPARED).flat();
  if (shown.length === 0) return [];
  const simulates = shown.some(({ entry }) => entry.point.ber.method !== 'theory');
  const truth = simulates ? 'simulation and exact theory' : 'exact theory';
  const marks = shown.flatMap((place) => {
    const { point } = place.entry;
    const panel = curves.length > 1 ? [place.series, place.panel].filter(Boolean).join(', ') : '';
    const as = (series: string, readings: Reading[]): Mark[] =>
      marksAt({ ...place, panel, series }, readings);
    return [
      ...as(truth, [...simulated(point), lineReading('exact', point.theory.exact, 'exact theory')]),
      ...INEXACT_KEYS.flatMap((key) =>
        as(INEXACT[key], [lineReading('formula', point.theory[key], INEXACT[key])]),
      ),
    ];
  });
  return [
    curveChart({
      name: 'ber-approximations',
      title: 'Approximations and the bound, beside the true error rate',
      caption: [
        ...layout.caption,
        curves.length > MOST_COMPARED
          ? `Shows ${MOST_COMPARED} of the ${curves.length} curves.`
          : '',
        keyTo(marks, RATE_KEY),
      ],
      marks,
      xTitle: layout.xTitle,
      yTitle: 'Bit error rate',
      log: true,
    }),
  ];
}
