import { expect, test } from 'vitest';
import { renderSvg } from '../../../src/report/charts/render.js';
import { timelineChart } from '../../../src/report/charts/timeline.js';
import { trafficOf } from '../../network/support.js';

const traceOf = (events) => ({
  users: 2,
  traffic: trafficOf({ access: 'aloha', load: 1 }),
  duration: 3,
  packetLength: 1,
  events: events.map(([time, event, user]) => ({ time, event, user, senders: 1 })),
});

test('the timeline has a bar for each transmission, cut to the trace', async () => {
  const { spec } = timelineChart(
    traceOf([
      [0.5, 'delivered', 0],
      [1, 'arrival', 1],
      [1, 'start', 1],
      [2, 'lost', 1],
      [2.5, 'start', 0],
    ]),
  );
  expect(spec.vconcat[0].layer[0].data.values).toEqual([
    { user: 0, start: 0, end: 0.5, state: 'delivered' },
    { user: 1, start: 1, end: 2, state: 'failed and lost' },
    { user: 0, start: 2.5, end: 3, state: 'still being sent' },
  ]);
  expect(await renderSvg(spec)).toContain('failed and lost');
});

test('an empty trace still draws', async () => {
  expect(await renderSvg(timelineChart(traceOf([])).spec)).toContain('Time (packet times)');
});
