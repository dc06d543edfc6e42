import type { TimelinePlot } from '../charts/timeline.js';
import type { Sheet } from '../charts/view.js';
import {
  addPlot,
  axisOf,
  colour,
  legend,
  length,
  number,
  picture,
  roundTicks,
  tickOptions,
} from './pgf.js';

const MARKS: Readonly<Record<string, string>> = {
  circle: 'mark=*, mark size=1pt',
  'triangle-right': 'mark=triangle*, mark size=1.6pt, mark options={rotate=-90}',
  cross: 'mark=+, mark size=1.8pt',
};
const COUNT_HEIGHT = 70;

export function pgfTimeline(name: string, plot: TimelinePlot, sheet: Sheet): string {
  const { users, duration, height, bars, states, marks, markers, steps } = plot;
  const overTime = [
    `width=\\panelwidth, xmin=0, xmax=${number(duration)}`,
    ...tickOptions('x', roundTicks(0, duration, 6)),
  ];
  const packets = states.flatMap((state) => [
    `\\begin{scope}[fill=${colour(state.colour)}, draw=white, line width=0.2pt]`,
    ...bars
      .filter((bar) => bar.state === state.label)
      .map(
        ({ user, start, end }) =>
          `\\filldraw (${number(start)},${number(user - 0.36)}) rectangle (${number(end)},${number(user + 0.36)});`,
      ),
    '\\end{scope}',
  ]);
  const events = markers.flatMap(({ label, shape }) => {
    const own = marks.filter(({ marker }) => marker === label);
    const places = own.map(({ time, user }) => [time, user]);
    return addPlot(`only marks, ${MARKS[shape]}`, places);
  });
  const counts = steps.map(({ time, senders }) => [time, senders]);
  const most = 1 + Math.max(...steps.map(({ senders }) => senders));
  const entries = [
    ...states.map((state) => ({
      name: state.label,
      sample: `\\fill[fill=${colour(state.colour)}] (-10pt,-3pt) rectangle (10pt,3pt);`,
    })),
    ...markers.map(({ label, shape }) => ({
      name: label,
      sample: `\\path[${MARKS[shape]}] plot coordinates {(0,0)};`,
    })),
  ];
  return picture(name, sheet, 1, [
    ...axisOf(
      [
        ...overTime,
        `height=${length(height)}, ymin=-0.6, ymax=${users - 0.4}, y dir=reverse, ylabel={User}, xticklabels={}`,
        ...tickOptions('y', roundTicks(0, Math.max(1, users - 1), 6, 1)),
      ],
      [...packets, ...events],
    ),
    ...axisOf(
      [
        ...overTime,
        `at={(0,-8pt)}, anchor=north west, height=${length(COUNT_HEIGHT)}, ymin=0, ymax=${most}`,
        'xlabel={Time (packet times)}, ylabel={On the fibre}',
        ...tickOptions('y', roundTicks(0, most, 3, 1)),
      ],
      addPlot('const plot, black!75', counts),
    ),
    ...legend(entries, sheet),
  ]);
}
