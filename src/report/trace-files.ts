import type { Trace } from '../network/trace.js';
import { describePoint, sweptParameters } from '../scenario/parameters.js';
import type { PointSettings } from '../scenario/point.js';
import { chartFiles } from './charts/render.js';
import { timelineChart } from './charts/timeline.js';
import { toCsv } from './csv.js';
import type { Files } from './files.js';

export const MOST_TRACES = 100;

/** An event log and a timeline for each point, numbered as the rows of the results where there are several. */
export async function traceFiles(
  traces: readonly { trace: Trace; settings: PointSettings }[],
): Promise<Files> {
  const swept = sweptParameters(traces.map(({ settings }) => settings));
  const files: Record<string, string | Uint8Array> = {};
  for (const [index, { trace, settings }] of traces.entries()) {
    const suffix = traces.length === 1 ? '' : `-${index + 1}`;
    const spec = { ...timelineChart(trace).spec, title: describePoint(settings, swept) };
    files[`trace${suffix}.csv`] = toCsv(trace.events.map((event) => ({ ...event })));
    Object.assign(files, await chartFiles({ name: `timeline${suffix}`, spec }));
  }
  return files;
}
