// What interference that lasts does: to an error-correcting code, and to one receiver against another.
import { groupsOf, keysOf, without, type Entry } from '../sweep/entries.js';
import { aFewOf, type Layout } from '../sweep/layout.js';
import { curveChart } from './curves.js';
import { besideTruth, rawReadings } from './error-rate.js';
import type { Figure } from './figure.js';
import { intervalReadings, lineReading, marksAt } from './marks.js';

const MOST_SPREADS = 7;
/** A smaller share of the receivers than this matters to no network. */
const FAINTEST = 1e-12;

/** The raw rate, the textbook's promise and the truth. */
export function decodingChart(layout: Layout): Figure[] {
  return besideTruth(layout, {
    name: 'ber-decoded',
    title: 'Bit error rate before and after decoding',
    yTitle: 'Bit error rate',
    applies: ({ corrected }) => corrected !== undefined,
    seriesOf: (point) => ({
      raw: rawReadings(point),
      'after decoding': intervalReadings(point.corrected?.ber),
      'after decoding, if errors were independent': [
        lineReading('formula', point.corrected?.textbook ?? null, 'textbook'),
      ],
    }),
  });
}

/** How the raw rate varies with the neighbours that a receiver has drawn, for a few points. */
export function spreadChart(entries: readonly Entry[]): Figure[] {
  // The raw rate is the same under every code, and for every limit on it.
  const ofDecoding = keysOf(entries).filter((key) => /^(correction|outage)/.test(key));
  const all = entries
    .filter(({ point }) => point.outageCurve?.probability.some((chance) => chance > 0))
    .map((entry) => without(entry, ofDecoding));
  const known = groupsOf(all, ({ settings }) => settings).map(([first]) => first);
  const { named, caption } = aFewOf(known, MOST_SPREADS);
  const marks = named.flatMap(([entry, series]) => {
    const { ber, probability } = entry.point.outageCurve!;
    const chances = probability.map((chance) => (chance < FAINTEST ? null : chance));
    return ber.flatMap((x, place) =>
      marksAt({ panel: '', series, x }, [lineReading('formula', chances[place], 'chance')]),
    );
  });
  if (marks.length === 0) return [];
  return [
    curveChart({
      name: 'receiver-spread',
      title: 'The spread of the raw error rate among receivers',
      caption: [
        ...caption,
        'A receiver keeps its delays, powers and fades, and so has a rate of its own.',
      ],
      marks,
      xTitle: 'Raw bit error rate',
      yTitle: 'Chance of a higher rate',
      log: true,
    }),
  ];
}
