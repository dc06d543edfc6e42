// The two pictures of the decided level: its eye, and its distributions.
import type { Distributions } from '../../study/inspect/distributions.js';
import type { Eye } from '../../study/inspect/eye.js';
import type { Rated } from '../../study/inspect/inspector.js';
import type { Subject } from '../../study/inspect/subject.js';
import { viewOf } from '../../study/inspect/views.js';
import { logAxis } from '../charts/axes.js';
import { formatNumber } from '../text-table.js';
import {
  along,
  layer,
  levelTitle,
  OWN_COLOUR,
  PAPER,
  pictureOf,
  roomFor,
  sidesLegend,
  thresholdLayers,
  thresholdRows,
  type Picture,
} from './sheet.js';
import { qFactorText, rateText, tailsText } from './text.js';

const HEIGHT = 340;

export function eyePicture(subject: Subject, eye: Rated<Eye>, frame = PAPER): Picture {
  const { link } = subject;
  const legend = sidesLegend(link);
  const { times, traces } = eye;
  const rows = traces.flatMap(({ bit, levels }, trace) =>
    levels.map((level, step) => ({
      trace,
      time: times[step],
      level,
      colour: legend[bit].colour,
    })),
  );
  const time = along(`Time from the decision (${viewOf(link).timeUnit})`, [times[0], -times[0]], {
    tickCount: 5,
  });
  const room = roomFor([link.threshold, ...rows.map((row) => row.level)]);
  const level = along(levelTitle('Output', link), room, { tickCount: 6 });
  const layers = [
    layer(
      'traces',
      { type: 'line', strokeWidth: 1, opacity: 0.35, aria: false },
      { x: time('time'), y: level('level'), detail: { field: 'trace' }, color: OWN_COLOUR },
    ),
    ...thresholdLayers('y', level('level')),
  ];
  return pictureOf(
    {
      name: 'eye',
      title: `Eye diagram of ${link.keying ? `${traces.length / 2} symbols` : `${traces.length} bits`}${eye.q === null ? '' : `, with Q = ${formatNumber(eye.q)}`}`,
      caption: [subject.name, ...qFactorText(eye, link.keying !== undefined)],
      legend,
      panels: [{ height: HEIGHT, layer: layers }],
      datasets: { traces: rows, threshold: thresholdRows(link) },
    },
    frame,
  );
}

export function decisionPicture(
  subject: Subject,
  found: Rated<Distributions>,
  frame = PAPER,
): Picture {
  const { link } = subject;
  const legend = sidesLegend(link);
  const { edges, chances, floor } = found;
  const bins = chances.flatMap((ofBit, bit) =>
    ofBit.flatMap((chance, bin) => {
      if (chance <= floor) return [];
      const [from, to] = [edges[bin], edges[bin + 1]];
      const isWrong = !link.keying && from >= link.threshold === (bit === 0);
      const name = `${legend[bit].name}: ${formatNumber(chance, 2)} from ${formatNumber(from, 4)} to ${formatNumber(to, 4)}`;
      return {
        from,
        to,
        chance,
        floor,
        name,
        colour: legend[bit].colour,
        opacity: isWrong ? 0.95 : 0.4,
      };
    }),
  );
  const level = along(levelTitle('Decided level', link), [edges[0], edges[edges.length - 1]], {
    tickCount: Math.round(frame.width / 70),
    grid: false,
  });
  const { encoding } = logAxis(floor, 1, false);
  const chance = {
    ...encoding,
    scale: { type: 'log', domain: [floor, 30], nice: false },
    title: `Chance of a bin ${formatNumber(edges[1] - edges[0])} wide`,
  };
  const layers = [
    layer(
      'bins',
      { type: 'rect' },
      {
        x: level('from'),
        x2: { field: 'to' },
        y: { ...chance, field: 'chance' },
        y2: { field: 'floor' },
        color: OWN_COLOUR,
        opacity: { field: 'opacity', type: 'quantitative', scale: null },
        description: { field: 'name' },
      },
    ),
    ...thresholdLayers('x', level('level')),
  ];
  return pictureOf(
    {
      name: 'decision',
      title: `The decided level, for ${link.keying ? 'the symbol sent and its strongest rival' : 'a 0 and for a 1'}`,
      caption: [
        subject.name,
        `${tailsText(found)} The bit error rate is ${rateText(found.rate)}.`,
        'The bars come from a short rare-event run, so far tails are rough.',
      ],
      legend,
      // Errors are drawn last, so that the other bit's bars do not cover them.
      datasets: {
        bins: bins.sort((a, b) => a.opacity - b.opacity),
        threshold: thresholdRows(link),
      },
      panels: [{ height: HEIGHT, layer: layers }],
    },
    frame,
  );
}
