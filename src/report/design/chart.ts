import { range } from '../../math/sequences.js';
import type { Design } from '../../study/design/design.js';
import type { RankedCode } from '../../study/design/standings.js';
import { labelled } from '../charts/axes.js';
import { powerOfTen, textWidth } from '../charts/text.js';
import { COLOURS, SHAPES, THEME, type Chart } from '../charts/theme.js';
import { budgetText, systemText, targetText } from './text.js';

const KINDS = ['Unbeaten on both counts', 'Others in the ranking'];
const [WIDTH, HEIGHT] = [640, 400];
/** The names must fit a journal's column too. */
const NARROWEST = 320;
const LABEL = { size: 11, height: 13, offset: 9 };
const MOST_TICKS = 10;

/** A size can be too large for a float, so the axis holds its logarithm. */
function decadesOf(digits: string): number {
  return digits.length + Math.log10(Number(`0.${digits.slice(0, 17)}`));
}

function rowOf({ code, maxUsers, ber }: RankedCode, kind: string): Row {
  const { label, size } = code;
  return { code: label, size, decades: decadesOf(size), users: maxUsers, ber, kind };
}

interface Row {
  readonly code: string;
  readonly size: string;
  readonly decades: number;
  readonly users: number;
  readonly ber: number;
  readonly kind: string;
}

/** Size against users. Nothing lies above and to the right of the front, so its names go there. */
export function tradeOffChart({ brief, ranking, tradeOff }: Design): Chart {
  const front = tradeOff.map((ranked) => rowOf(ranked, KINDS[0]));
  const others = ranking
    .filter(({ code }) => !front.some((row) => row.code === code.label))
    .map((ranked) => rowOf(ranked, KINDS[1]));
  const mostUsers = Math.ceil(1.08 * Math.max(1, ...front.map(({ users }) => users)));
  const widest = Math.max(1, ...front.map(({ decades }) => decades));
  const longest = Math.max(0, ...front.map(({ code }) => textWidth(code, LABEL.size)));
  const room = Math.min(0.6, (longest + 2 * LABEL.offset) / NARROWEST);
  const mostDecades = Math.ceil(widest / (1 - room));
  const step = Math.ceil(mostDecades / MOST_TICKS);

  let lastNamed = Infinity;
  const named = front.filter(({ users }) => {
    if (((lastNamed - users) * HEIGHT) / mostUsers < LABEL.height) return false;
    lastNamed = users;
    return true;
  });
  const ticks = range(Math.floor(mostDecades / step) + 1).map((tick) => tick * step);
  const kind = { field: 'kind', type: 'nominal', title: null } as const;
  const domain = KINDS.slice(0, others.length > 0 ? 2 : 1);
  return {
    name: 'trade-off',
    spec: {
      config: THEME,
      title: {
        text: `Users against code size, at an error rate of ${targetText(brief)}`,
        subtitle: [`Codes ${budgetText(brief)}`, systemText(brief)],
      },
      width: WIDTH,
      height: HEIGHT,
      encoding: {
        x: {
          field: 'decades',
          type: 'quantitative',
          title: 'Code size (codewords)',
          scale: { domain: [0, mostDecades], nice: false },
          axis: { ...labelled(ticks.map((tick) => [tick, powerOfTen(tick)])), labelFlush: false },
        },
        y: {
          field: 'users',
          type: 'quantitative',
          title: 'Simultaneous users',
          scale: { domain: [0, mostUsers], nice: false },
          axis: { tickMinStep: 1, format: 'd', tickCount: Math.min(mostUsers, MOST_TICKS) },
        },
      },
      layer: [
        {
          data: { values: front },
          mark: { type: 'line', interpolate: 'step-before', color: COLOURS[0], strokeWidth: 1 },
        },
        {
          data: { values: [...others, ...front] },
          mark: { type: 'point', filled: true, size: 60, opacity: 1 },
          encoding: {
            color: { ...kind, scale: { domain, range: COLOURS }, legend: { orient: 'bottom' } },
            shape: { ...kind, scale: { domain, range: SHAPES } },
            tooltip: ['code', 'size', 'users', 'ber'].map((field) => ({ field })),
          },
        },
        {
          data: { values: named },
          mark: { type: 'text', align: 'left', dx: LABEL.offset, dy: -2, fontSize: LABEL.size },
          encoding: { text: { field: 'code' } },
        },
      ],
    },
  };
}
