import type { Result } from '../../run/result.js';
import { boundsOfOwnCodes } from '../../study/codes/properties.js';
import { groupsOf, type Entry } from '../sweep/entries.js';
import { curveChart } from './curves.js';
import type { Figure } from './figure.js';
import type { Mark } from './marks.js';

const MOST_CODES = 24;

/** Each code's size under its bound, where there are several codes to compare. */
export function codeSizeChart(entries: readonly Entry[], results: readonly Result[]): Figure[] {
  const all = groupsOf(entries, ({ point }) => point.code.label).map(([{ point }]) => point.code);
  if (all.length < 2) return [];
  const own = new Map(results.flatMap(({ scenario }) => boundsOfOwnCodes(scenario)));
  const codes = all
    .map((code) => ({ ...code, bound: code.bound ?? own.get(code.label) ?? null }))
    .filter(({ bound, family, slots }) =>
      bound === null ? family === 'file' && slots !== null : Number.isFinite(10 * Number(bound)),
    );
  if (codes.length < 2) return [];
  const marks = codes.slice(0, MOST_CODES).flatMap(({ label: x, size, bound }): Mark[] => [
    { panel: '', series: 'size', x, kind: 'estimate', y: Number(size), text: `${size} codewords` },
    {
      panel: '',
      series: 'upper bound',
      x,
      kind: 'exact',
      y: bound === null ? null : Number(bound),
      text: `at most ${bound} codewords`,
    },
  ]);
  return [
    curveChart({
      name: 'code-size',
      title: 'Code size against its bound',
      caption: [
        'The bound is the tightest that applies to the code. An optimal code meets it.',
        own.size > 0 ? 'For a code from a file, it is the bound for the measured correlation.' : '',
        codes.length > MOST_CODES ? `Shows the first ${MOST_CODES} of ${codes.length} codes.` : '',
      ],
      marks,
      xTitle: null,
      yTitle: 'Codewords',
      log: true,
      compact: true,
    }),
  ];
}
