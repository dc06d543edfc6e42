import type { NetworkResult } from '../../network/result.js';
import type { Layout } from '../sweep/layout.js';
import { curveChart } from './curves.js';
import { marksAt, GUIDE_KEY, RATE_KEY, textbookKey, titleAgainst } from './error-rate.js';
import type { Figure } from './figure.js';
import { estimateReading, keyTo, limitReading, lineReading, type Reading } from './marks.js';

const TEXTBOOK = 'textbook approximation';
const KEY = {
  ...RATE_KEY,
  limit: 'Arrows: upper limits, where no packet failed.',
  guide: GUIDE_KEY,
  approximation: `Dotted lines: the ${TEXTBOOK}, in which bits fail independently.`,
  unstable: 'Arrows: unstable, the queues grow without end.',
};
/** Delays that span more than this factor take a log axis. */
const WIDE = 30;

interface Measure {
  readonly name: string;
  readonly title: string;
  readonly unit: string;
  readonly readings: (network: NetworkResult) => Reading[];
  readonly log: (values: number[]) => boolean;
}

function approximation(value: number | null): Reading {
  return { ...lineReading('approximation', value, TEXTBOOK), source: TEXTBOOK };
}

const MEASURES: readonly Measure[] = [
  {
    name: 'throughput',
    title: 'Throughput',
    unit: ' (packets per packet time)',
    readings: ({ throughput, textbook }) => [
      ...estimateReading(throughput),
      lineReading('guide', throughput.estimate, 'simulation'),
      approximation(textbook.throughput),
    ],
    log: () => false,
  },
  {
    name: 'delay',
    title: 'Mean delay',
    unit: ' (packet times)',
    readings: ({ delay, unstable }) => [
      ...(unstable
        ? [{ kind: 'unstable' as const, y: null, text: 'unstable: the queues keep growing' }]
        : estimateReading(delay)),
      lineReading('guide', unstable ? null : delay.estimate, 'simulation'),
    ],
    log: (values) => Math.max(...values) > WIDE * Math.min(...values),
  },
  {
    name: 'packet-errors',
    title: 'Packet error rate',
    unit: '',
    readings: ({ packetErrorRate: rate, textbook }) => [
      ...(rate.estimate ? estimateReading(rate) : limitReading(rate.high)),
      lineReading('guide', rate.estimate, 'simulation'),
      approximation(textbook.packetErrorRate),
    ],
    log: () => true,
  },
];

/** Throughput, delay and packet errors, for the points that have traffic. */
export function networkCharts(layout: Layout): Figure[] {
  return MEASURES.flatMap(({ name, title, unit, readings, log }) => {
    const marks = layout.placed.flatMap((place) => {
      const { network } = place.entry.point;
      return network ? marksAt(place, readings(network)) : [];
    });
    if (marks.every(({ kind, y }) => y === null && kind !== 'unstable')) return [];
    return curveChart({
      name,
      title: titleAgainst(title, layout),
      caption: layout.caption,
      key: (seen) => [keyTo(seen, KEY), ...textbookKey(seen, layout)],
      marks,
      styles: layout.styles,
      xTitle: layout.xTitle,
      yTitle: title + unit,
      log: log(marks.flatMap(({ y }) => y ?? [])),
    });
  });
}
