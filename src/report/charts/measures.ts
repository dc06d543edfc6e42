// The charts of one figure of each point, other than its raw bit error rate.
import { InputError } from '../../errors.js';
import type { NetworkResult } from '../../network/result.js';
import type { PointResult } from '../../run/result.js';
import { DERIVED, derivedFigure } from '../derived.js';
import { formatNumber } from '../text-table.js';
import type { Layout } from '../sweep/layout.js';
import { GUIDE_KEY, RATE_KEY, sweepChart, textbookKey, titleAgainst } from './error-rate.js';
import type { Figure } from './figure.js';
import {
  approximationReading,
  estimateReading,
  intervalReadings,
  keyTo,
  lineReading,
  marksAt,
  type Estimate,
  type Key,
  type Reading,
} from './marks.js';

const TEXTBOOK = 'textbook approximation';
const KEY = {
  ...RATE_KEY,
  limit: 'Arrows: upper limits, where no packet failed.',
  guide: GUIDE_KEY,
  approximation: `Dotted lines: the ${TEXTBOOK}, in which bits fail independently.`,
  unstable: 'Arrows: unstable, the queues grow without end.',
};
/** Values that span more than this factor take a log axis. */
const WIDE = 30;

export interface Measure {
  readonly name: string;
  readonly title: string;
  readonly unit?: string;
  readonly readings: (point: PointResult) => Reading[];
  readonly log: (values: number[]) => boolean;
  readonly key: Key;
}

export function isWide(values: number[]): boolean {
  return Math.min(...values) > 0 && Math.max(...values) > WIDE * Math.min(...values);
}

function ofNetwork(
  readings: (network: NetworkResult) => Reading[],
): Pick<Measure, 'readings' | 'key'> {
  return { readings: ({ network }) => (network ? readings(network) : []), key: KEY };
}

export const NETWORK_MEASURES: readonly Measure[] = [
  {
    name: 'throughput',
    title: 'Throughput',
    unit: 'packets per packet time',
    ...ofNetwork(({ throughput, textbook }) => [
      ...estimateReading(throughput),
      lineReading('guide', throughput.estimate, 'simulation'),
      approximationReading(textbook.throughput, TEXTBOOK),
    ]),
    log: () => false,
  },
  {
    name: 'delay',
    title: 'Mean delay',
    unit: 'packet times',
    ...ofNetwork(({ delay, unstable }) => [
      ...(unstable
        ? [{ kind: 'unstable' as const, y: null, text: 'unstable: the queues keep growing' }]
        : estimateReading(delay)),
      lineReading('guide', unstable ? null : delay.estimate, 'simulation'),
    ]),
    log: isWide,
  },
  {
    name: 'packet-errors',
    title: 'Packet error rate',
    ...ofNetwork(({ packetErrorRate: rate, textbook }) => [
      ...intervalReadings(rate),
      approximationReading(textbook.packetErrorRate, TEXTBOOK),
    ]),
    log: () => true,
  },
];

function rateMeasure(
  name: string,
  title: string,
  rateOf: (point: PointResult) => Estimate | undefined,
): Measure {
  const key = { ...RATE_KEY, exact: 'Lines: exact theory.', guide: GUIDE_KEY };
  return {
    name,
    title,
    readings: (point) => intervalReadings(rateOf(point)),
    log: () => true,
    key,
  };
}

export const RATE_MEASURES: readonly Measure[] = [
  rateMeasure('decoded', 'Bit error rate after decoding', (point) => point.corrected?.ber),
  rateMeasure('word-errors', 'Word error rate', (point) => point.corrected?.wordErrorRate),
  rateMeasure('outage', 'Outage probability', ({ outage }) => outage),
  rateMeasure('symbol-errors', 'Symbol error rate', ({ symbolErrorRate }) => symbolErrorRate),
];

export function derivedMeasure(key: string): Measure {
  const { name: title, unit } = DERIVED[key];
  const readings = (point: PointResult): Reading[] => {
    const y = derivedFigure(point, key);
    if (y === null) return [];
    return [{ kind: 'estimate', y, text: formatNumber(y) }, lineReading('guide', y, key)];
  };
  return { name: key, title, unit, readings, log: isWide, key: { guide: GUIDE_KEY } };
}

/** None if no point has that figure. */
export function measureChart(measure: Measure, layout: Layout): Figure[] {
  const { name, title, unit, readings, log, key } = measure;
  const marks = layout.placed.flatMap((place) => marksAt(place, readings(place.entry.point)));
  if (marks.every(({ kind, y }) => y === null && kind !== 'unstable')) return [];
  return [
    sweepChart(layout, {
      name,
      title: titleAgainst(title, layout),
      key: (seen) => [keyTo(seen, key), ...textbookKey(seen, layout)],
      marks,
      yTitle: unit ? `${title} (${unit})` : title,
      log: log(marks.flatMap(({ y }) => y ?? [])),
      fromZero: unit !== 'dBm',
    }),
  ];
}

/** The chart that the user asked for, if any. */
export function derivedChart(layout: Layout, key?: string): Figure[] {
  if (key === undefined) return [];
  const charts = measureChart(derivedMeasure(key), layout);
  if (charts.length > 0) return charts;
  throw new InputError(`no point has a ${key}. Give the link a power and a bit rate, in noise.`, {
    key: '--y',
  });
}
