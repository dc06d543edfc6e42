// What an error-correcting code makes of the raw rate.
import type { PointResult } from '../../run/result.js';
import type { Layout } from '../sweep/layout.js';
import { besideTruth, rawReadings } from './error-rate.js';
import type { Figure } from './figure.js';
import { intervalReadings, lineReading, type Estimate } from './marks.js';

interface Corrected {
  ber: Estimate;
  wordErrorRate: Estimate;
  textbook: number | null;
}

export function correctedOf(point: PointResult): Corrected | undefined {
  return (point as { corrected?: Corrected }).corrected;
}

const TEXTBOOK = 'after decoding, if errors were independent';

/** The raw rate, the textbook's promise and the truth. */
export function decodingChart(layout: Layout): Figure[] {
  return besideTruth(layout, {
    name: 'ber-decoded',
    title: 'Bit error rate before and after decoding',
    applies: (point) => correctedOf(point) !== undefined,
    seriesOf: (point) => {
      const corrected = correctedOf(point);
      return {
        raw: rawReadings(point),
        'after decoding': intervalReadings(corrected?.ber),
        [TEXTBOOK]: [lineReading('formula', corrected?.textbook ?? null, 'textbook')],
      };
    },
  });
}
