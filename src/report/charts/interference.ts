import { LINK_KINDS } from '../../channel/kinds.js';
import { kindDescribedBy } from '../../codes/kinds.js';
import { binomialInterval } from '../../math/intervals.js';
import { range } from '../../math/sequences.js';
import type { Entry } from '../sweep/entries.js';
import { aFewOf, numbered } from '../sweep/layout.js';
import { curveChart } from './curves.js';
import type { Figure } from './figure.js';
import { estimateReading, lineReading, marksAt, type Mark, type Reading } from './marks.js';

const MOST_HISTOGRAMS = 6;
const MOST_BINS = 80;
/** Theory's tail is drawn down to this, or to a tenth of one sample's share. */
const FAINTEST = 1e-9;

/** Neighbouring bins added together, `width` at a time. */
function pooled(bins: readonly number[], width: number): number[] {
  return range(Math.ceil(bins.length / width)).map((index) =>
    bins.slice(index * width, (index + 1) * width).reduce((a, b) => a + b),
  );
}

function histogramMarks({ point: { mai, theory, code } }: Entry, panel: string): Mark[] {
  const samples = mai.samples ?? 0;
  const faintest = samples > 0 ? 0.1 / samples : FAINTEST;
  const counts = mai.histogram ?? [];
  const distribution = theory.maiHistogram ?? [];
  const bins =
    1 +
    Math.max(
      counts.findLastIndex(Boolean),
      distribution.findLastIndex((share) => share >= faintest),
    );
  const width = Math.max(1, Math.ceil(bins / MOST_BINS));
  // A phase code's bins are in units of |field|², which K, the mean from one sender, makes comparable.
  const at = (series: string, bin: number, readings: Reading[]): Mark[] =>
    marksAt({ panel, series, x: (bin * width * mai.binWidth) / (code.modes ?? 1) }, readings);
  const simulated = pooled(counts, width).flatMap((count, bin) =>
    count > 0 ? at('simulation', bin, estimateReading(binomialInterval(count, samples))) : [],
  );
  const predicted = pooled(distribution, width)
    .slice(0, Math.ceil(bins / width))
    .map((share) => lineReading('exact', share >= faintest / 100 ? share : null, 'theory'))
    .flatMap((reading, bin) => at('theory', bin, [reading]));
  return [...simulated, ...predicted];
}

/** The histogram of the multiple-access interference against theory, for a few points across the sweep. */
export function interferenceCharts(entries: readonly Entry[]): Figure[] {
  const simulates = entries.some(({ point }) => point.mai.histogram);
  const known = entries.filter(
    ({ point }) =>
      point.users > 1 && !point.network && (point.mai.histogram ?? point.theory.maiHistogram),
  );
  const figures: Figure[] = [];
  for (const [kind, { maiUnit }] of Object.entries(LINK_KINDS)) {
    const ofKind = known.filter(({ point }) => kindDescribedBy(point.code).name === kind);
    const { named, caption } = aFewOf(ofKind, MOST_HISTOGRAMS);
    const marks = named.flatMap(([entry, panel]) => histogramMarks(entry, panel));
    if (marks.length === 0) continue;
    figures.push(
      curveChart({
        name: figures.length > 0 ? `mai-${kind}` : 'mai',
        title: 'Distribution of the multiple-access interference',
        caption,
        key: { estimate: 'Each bin lies at its lower edge. Bars: 95% intervals.' },
        marks,
        styles: numbered(simulates ? ['simulation', 'theory'] : []),
        xTitle: `Interference (${maiUnit})`,
        yTitle: 'Probability of the bin',
        log: true,
      }),
    );
  }
  return figures;
}
