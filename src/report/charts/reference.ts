import { InputError } from '../../errors.js';
import { OWN_AXIS } from '../../scenario/files/points-columns.js';
import type { ReferencePoint } from '../../scenario/files/points-file.js';
import { shortName } from '../../scenario/points/parameters.js';
import { distinct, groupBy, positionOf, type Entry } from '../sweep/entries.js';
import type { Layout } from '../sweep/layout.js';
import { AXIS_KEYS, inReadableUnit, phrase } from '../sweep/quantities.js';
import { formatNumber } from '../text-table.js';
import type { Mark } from './marks.js';

export const GIVEN = '--points';
const MOST_REFERENCE_SERIES = 14;
const MOST_REFERENCE_POINTS = 2000;

const valueOf = ({ at }: ReferencePoint, key: string): number | undefined => at[shortName(key)];

/** A table's "distance" is a free-space link's as well as a fibre's. */
const asFibre = (key: string): string => key.replace(/^freeSpace\./, '');
const placeOf = (point: ReferencePoint, key: string): number | undefined =>
  valueOf(point, key) ?? valueOf(point, asFibre(key));

function tooMany(count: number, most: number, what: string): InputError {
  return new InputError(`${count} ${what} would bury the chart. Keep to ${most}.`, {
    key: '--points',
  });
}

/** The axis that the runs and the outside points share: the first of `swept` that serves, or any other. */
export function sharedAxis(
  entries: readonly Entry[],
  swept: readonly string[],
  references: readonly ReferencePoint[],
): string | null {
  if (references.length === 0) return null;
  const ofRuns = AXIS_KEYS.filter((key) =>
    entries.some((entry) => positionOf(entry, key) !== null),
  );
  const usable = swept.length > 0 ? swept : entries.length > 0 ? ofRuns : AXIS_KEYS;
  const valuesOf = (key: string): unknown[] =>
    distinct(references.filter(({ at }) => !(OWN_AXIS in at)).map((point) => placeOf(point, key)));
  const given = usable.filter((key) => !valuesOf(key).includes(undefined));
  if (given.length > 0) return given.find((key) => valuesOf(key).length > 1) ?? given[0];
  const names = usable.slice(0, 4).map(shortName).join(' or ');
  throw new InputError(
    `the chart is drawn against ${names}, which these points do not all give. Add a column of that name, filled in every row.`,
    { key: '--points' },
  );
}

/** Measured or published points, the same in every panel. Their other columns name their series. */
export function referenceMarks(
  references: readonly ReferencePoint[],
  { key, xTitle, placed }: Layout,
  panels: readonly string[],
): { marks: Mark[]; caption: string[] } {
  if (key === null || references.length === 0) return { marks: [], caption: [] };
  if (references.length > MOST_REFERENCE_POINTS)
    throw tooMany(references.length, MOST_REFERENCE_POINTS, 'points');
  const bySeries = [...groupBy(references, ({ series }) => series).values()];
  const others = AXIS_KEYS.filter(
    (other) =>
      ![key, asFibre(key)].includes(other) &&
      bySeries.some((own) => distinct(own.map((point) => valueOf(point, other))).length > 1),
  );
  const { per } = inReadableUnit(xTitle ?? '');
  const taken = new Set(placed.map(({ series }) => series));
  const marks = references.map((point): Omit<Mark, 'panel'> => {
    const { ber, low, high, upperLimit } = point;
    const settings = others.map((other) => phrase(other, valueOf(point, other)));
    const name = [point.series, ...settings].filter(Boolean).join(', ');
    const place = {
      series: taken.has(name) ? `${name} (given)` : name,
      x: placeOf(point, key) ?? point.at[OWN_AXIS] * per,
      source: GIVEN,
    };
    if (upperLimit) return { ...place, kind: 'limit', y: ber, text: `below ${formatNumber(ber)}` };
    return { ...place, kind: 'reference', y: ber, low, high, text: formatNumber(ber) };
  });
  const count = distinct(marks.map(({ series }) => series)).length;
  if (count > MOST_REFERENCE_SERIES) throw tooMany(count, MOST_REFERENCE_SERIES, 'series');
  const arrows = references.some(({ upperLimit }) => upperLimit)
    ? '; with an arrow, upper limits'
    : '';
  return {
    marks: (panels.length > 0 ? panels : ['']).flatMap((panel) =>
      marks.map((mark) => ({ ...mark, panel })),
    ),
    caption: [`Open symbols: measured or published points${arrows}.`],
  };
}
