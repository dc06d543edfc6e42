import type { Trace } from '../network/trace.js';
import { fileSafe } from '../scenario/points/file-names.js';
import {
  describePoint,
  parametersOf,
  shortName,
  sweptParameters,
} from '../scenario/points/parameters.js';
import type { PointSettings } from '../scenario/point.js';
import { filesOfCharts } from './chart-files.js';
import type { ChartOptions } from './chart-options.js';
import { timelineChart } from './charts/timeline.js';
import { toCsv } from './csv.js';
import type { Files } from './files.js';
import { distinct } from './sweep/entries.js';

/** What sets each point apart, such as "-aloha-load-2". Row numbers stand in where that fails. */
function suffixesOf(points: readonly PointSettings[]): string[] {
  if (points.length === 1) return [''];
  const rows = points.map(parametersOf);
  const keys = ['code', 'users', ...sweptParameters(points)].filter(
    (key) =>
      distinct(rows.map((row) => row[key] ?? null).filter((value) => value !== null)).length > 1,
  );
  const names = rows.map((row) => {
    const words = keys.flatMap((key) => {
      const value = row[key] ?? null;
      if (value === null) return [];
      return typeof value === 'string'
        ? [value]
        : [shortName(key), String(value).replace(/^-/, 'minus')];
    });
    return fileSafe(words.join(' ')).replaceAll(' ', '-');
  });
  const areDistinct = distinct(names.map((name) => name.toLowerCase())).length === names.length;
  return names.map((name, index) => (areDistinct ? `-${name}` : `-${index + 1}-${name}`));
}

/** An event log and a timeline for each point. */
export async function traceFiles(
  traces: readonly { trace: Trace; settings: PointSettings }[],
  style?: ChartOptions['style'],
): Promise<Files> {
  const points = traces.map(({ settings }) => settings);
  const [swept, suffixes] = [sweptParameters(points), suffixesOf(points)];
  const files: Record<string, string | Uint8Array> = {};
  for (const [index, { trace, settings }] of traces.entries()) {
    const heading = { name: `timeline${suffixes[index]}`, about: describePoint(settings, swept) };
    files[`trace${suffixes[index]}.csv`] = toCsv(trace.events.map((event) => ({ ...event })));
    Object.assign(files, await filesOfCharts([timelineChart(trace, heading)], { style }));
  }
  return files;
}
