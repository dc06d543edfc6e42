import { wordNoun, type PairCorrelation } from '../../study/inspect/correlation.js';
import type { Subject } from '../../study/inspect/subject.js';
import { viewOf } from '../../study/inspect/views.js';
import { COLOURS } from '../charts/theme.js';
import { along, layer, PAPER, pictureOf, roomFor, type Picture } from './sheet.js';
import { pairText } from './text.js';

export function correlationPicture(
  subject: Subject,
  found: PairCorrelation,
  frame = PAPER,
): Picture {
  const view = viewOf(subject.link);
  const noun = wordNoun(subject.link);
  const { pair, auto, cross } = found;
  const curves = [
    { data: 'auto', values: auto, name: `Autocorrelation of ${noun} ${pair?.[0] ?? 0}` },
    ...(pair
      ? [
          {
            data: 'cross',
            values: cross,
            name: `Cross-correlation of ${noun}s ${pair.join(' and ')}`,
          },
        ]
      : []),
  ];
  const span = [auto[0].shift, auto[auto.length - 1].shift];
  const panels = curves.map(({ data, values }, index) => {
    const shift = along(index === curves.length - 1 ? view.shiftTitle : null, span, {
      tickMinStep: 1,
      tickCount: Math.round(frame.width / 60),
    });
    const heights = values.map(({ value }) => value);
    const steps = heights.every(Number.isInteger) && { tickMinStep: 1, format: 'd' };
    const height = along(view.correlationTitle, roomFor(heights), {
      tickCount: 4,
      ...steps,
      minExtent: 30,
    });
    const encoding = { x: shift('shift'), y: height('value') };
    const color = COLOURS[index];
    return {
      height: 170,
      layer: [
        layer(data, { type: 'area', color, opacity: 0.2, aria: false }, encoding),
        layer(data, { type: 'line', color, strokeWidth: 1.4, aria: false }, encoding),
      ],
    };
  });
  return pictureOf(
    {
      name: 'correlation',
      title: 'Correlation against shift',
      caption: [subject.name, pairText(subject, found), view.correlationKey],
      legend: curves.map(({ name }, index) => ({ name, colour: COLOURS[index] })),
      panels,
      datasets: { auto, cross },
    },
    frame,
  );
}
