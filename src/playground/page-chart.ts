// A chart as the page shows it: the words and the legend as HTML, and the plot fitted to its room.
import type { TopLevelSpec } from 'vega-lite';
import type { Figure } from '../report/charts/figure.js';
import { legendPath } from '../report/charts/symbols.js';

export interface PageChart {
  readonly name: string;
  readonly title: string;
  readonly caption: readonly string[];
  /** `path` is the series' line and symbol. Without one the entry is a square. */
  readonly legend: readonly {
    readonly name: string;
    readonly colour: string;
    readonly path?: string;
  }[];
  /** As the command draws it, for downloads. */
  readonly spec: TopLevelSpec;
}

export function chartOfFigure({ name, title, caption, series, keys, spec }: Figure): PageChart {
  const legend = [...series, ...keys].map((style) => ({
    name: style.name,
    colour: style.colour,
    path: legendPath(style),
  }));
  return { name, title, caption, legend, spec };
}

interface Encoding {
  x?: { field?: string; title?: string | string[] | null };
  color?: { legend?: object | null };
  description?: object;
}

interface Panel {
  width: number;
  height: number;
  layer: { mark: { type: string }; encoding: Encoding }[];
}

/** The pixels beside a panel that its axis takes. */
export const AXIS_ROOM = 66;
const LEAST_PANEL = 250;
const PANEL_GAP = 22;

export function fitted({ spec: saved, legend }: PageChart, room: number): TopLevelSpec {
  const spec = structuredClone(saved) as unknown as Panel & { spec?: Panel; columns?: number };
  const panel = spec.spec ?? spec;
  const free = room - AXIS_ROOM;
  const columns = Math.max(1, Math.min(spec.columns ?? 1, Math.floor(free / LEAST_PANEL)));
  panel.width = Math.floor(free / columns) - (spec.spec ? PANEL_GAP : 0);
  panel.height = Math.max(220, Math.min(290, Math.round(0.7 * panel.width)));
  if (spec.spec) spec.columns = columns;
  for (const { mark, encoding } of panel.layer) {
    const { color } = encoding;
    if (color && legend.length > 0 && mark.type !== 'line')
      encoding.description = descriptionOf(encoding);
    if (!color?.legend) continue;
    // A heat map's scale of colours has no series, and stays in the plot.
    color.legend =
      legend.length > 0
        ? null
        : { ...color.legend, orient: 'top', gradientLength: Math.min(360, panel.width) };
  }
  return { ...spec, title: undefined, padding: 4 } as unknown as TopLevelSpec;
}

/** A mark's series, place and value with its interval, for the pointer's tip and for screen readers. */
function descriptionOf({ x }: Encoding): object {
  const title = JSON.stringify(`; ${[x?.title ?? 'At'].flat().join(' ')}: `);
  const place = x?.field ? ` + ${title} + datum.x` : '';
  return { value: { expr: `datum.series${place} + '; ' + datum.text` } };
}
