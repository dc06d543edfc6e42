import type { Outcome } from '../../network/network.js';
import type { Trace } from '../../network/trace.js';
import type { Figure } from './figure.js';
import { COLOURS, PRINT_THEME, THEME } from './theme.js';
import type { Sheet } from './view.js';

/** Each has a lightness of its own, for print in grey. */
const STATES: Record<Outcome | 'sending', { label: string; colour: string }> = {
  delivered: { label: 'delivered', colour: COLOURS[5] },
  failed: { label: 'failed, to be sent again', colour: COLOURS[1] },
  lost: { label: 'failed and lost', colour: '#222222' },
  sending: { label: 'still being sent', colour: '#dddddd' },
};
const MARKERS = {
  arrival: { label: 'arrival', shape: 'circle' },
  defer: { label: 'fibre busy', shape: 'triangle-right' },
  drop: { label: 'dropped', shape: 'cross' },
};
const WIDTH = 760;
/** Above this many users, rows are too thin for markers. */
const MOST_MARKED_USERS = 64;

interface Bar {
  readonly user: number;
  readonly start: number;
  readonly end: number;
  readonly state: string;
}

export interface TimelinePlot {
  readonly type: 'timeline';
  readonly users: number;
  readonly duration: number;
  readonly height: number;
  readonly bars: readonly Bar[];
  readonly states: readonly { label: string; colour: string }[];
  readonly marks: readonly { time: number; user: number; marker: string }[];
  readonly markers: readonly { label: string; shape: string }[];
  readonly steps: readonly { time: number; senders: number }[];
}

/** Who sent when, which packets failed, and how many shared the fibre. */
export function timelineChart(
  trace: Trace,
  { name = 'timeline', about = '' } = {},
  sheet?: Sheet,
): Figure {
  const { users, traffic, duration, events } = trace;
  const bars = barsOf(trace);
  const states = Object.values(STATES).filter(({ label }) => bars.some((b) => b.state === label));
  const marks = events.flatMap(({ time, user, event }) =>
    event in MARKERS && users <= MOST_MARKED_USERS && traffic.load !== null
      ? [{ time, user, marker: MARKERS[event as keyof typeof MARKERS].label }]
      : [],
  );
  const markers = Object.values(MARKERS).filter(({ label }) =>
    marks.some((m) => m.marker === label),
  );
  // Of the events at one time, only the last leaves a count that lasts.
  const steps = [...new Map(events.map(({ time, senders }) => [time, { time, senders }])).values()];
  steps.push({ time: duration, senders: steps.at(-1)?.senders ?? 0 });
  const width = sheet ? sheet.width - sheet.margins : WIDTH;
  const height = Math.min(sheet ? 320 : 640, Math.max(120, (sheet ? 12 : 20) * users));
  const time = {
    type: 'quantitative',
    scale: { domain: [0, duration] as number[], nice: false },
  } as const;
  const user = {
    type: 'quantitative',
    title: 'User',
    scale: { domain: [-0.6, users - 0.4] as number[], nice: false, zero: false, reverse: true },
    axis: { grid: false, tickMinStep: 1, format: 'd' },
  } as const;
  return {
    name,
    title: 'Packets on the fibre',
    caption: [about],
    series: [],
    keys: [],
    plot: { type: 'timeline', users, duration, height, bars, states, marks, markers, steps },
    redraw: (view) => timelineChart(trace, { name, about }, view.sheet ?? sheet),
    spec: {
      ...(sheet
        ? { config: { ...PRINT_THEME, legend: { ...PRINT_THEME.legend, direction: 'vertical' } } }
        : { config: THEME, title: about }),
      vconcat: [
        {
          width,
          height,
          layer: [
            {
              data: { values: bars },
              transform: [
                { calculate: 'datum.user - 0.36', as: 'top' },
                { calculate: 'datum.user + 0.36', as: 'bottom' },
              ],
              mark: {
                type: 'rect',
                stroke: 'white',
                strokeWidth: users > MOST_MARKED_USERS ? 0 : 1,
              },
              encoding: {
                x: { ...time, field: 'start', title: null },
                x2: { field: 'end' },
                y: { ...user, field: 'top' },
                y2: { field: 'bottom' },
                fill: {
                  field: 'state',
                  title: 'Transmission',
                  scale: {
                    domain: states.map(({ label }) => label),
                    range: states.map(({ colour }) => colour),
                  },
                },
              },
            },
            {
              data: { values: marks },
              mark: {
                type: 'point',
                size: 22,
                fill: 'black',
                stroke: 'white',
                strokeWidth: 0.5,
                opacity: 1,
              },
              encoding: {
                x: { ...time, field: 'time', title: null },
                y: { ...user, field: 'user' },
                shape: {
                  field: 'marker',
                  scale: {
                    domain: markers.map(({ label }) => label),
                    range: markers.map(({ shape }) => shape),
                  },
                  legend: marks.length > 0 ? { title: 'Packet', symbolSize: 60 } : null,
                },
              },
            },
          ],
        },
        {
          width,
          height: 90,
          data: { values: steps },
          mark: { type: 'line', interpolate: 'step-after', color: '#444444', strokeWidth: 1 },
          encoding: {
            x: { ...time, field: 'time', title: 'Time (packet times)' },
            y: {
              field: 'senders',
              type: 'quantitative',
              title: 'On the fibre',
              axis: { tickMinStep: 1, format: 'd' },
            },
          },
        },
      ],
    },
  };
}

function barsOf({ events, duration, packetLength }: Trace): Bar[] {
  const bars: Bar[] = [];
  const unfinished = new Map<number, number>();
  for (const { time, event, user } of events) {
    if (event === 'start') unfinished.set(user, time);
    if (!(event in STATES)) continue;
    unfinished.delete(user);
    const state = STATES[event as Outcome].label;
    bars.push({ user, start: Math.max(0, time - packetLength), end: time, state });
  }
  for (const [user, start] of unfinished) {
    if (start < duration) bars.push({ user, start, end: duration, state: STATES.sending.label });
  }
  return bars;
}
