// Fits to a sheet a chart that is only a Vega-Lite specification.
import type { TopLevelSpec } from 'vega-lite';
import type { Drawing } from '../charts/figure.js';
import { printedLegend } from '../charts/legend.js';
import { PRINT_THEME, type Chart } from '../charts/theme.js';
import type { Sheet } from '../charts/view.js';
import type { Picture } from '../inspect/sheet.js';

interface Panel {
  readonly width?: unknown;
  readonly height?: unknown;
  readonly title?: string | { text: string; subtitle?: string | string[] };
  readonly vconcat?: readonly Panel[];
  /** Each of a row of panels. */
  readonly spec?: Panel;
}

const PANEL_GAP = 20;
/** A panel loses less of its height than of its width, as its labels do not shrink. */
const LEAST_HEIGHT_KEPT = 0.6;

function narrowedTo(room: number, panel: Panel): Panel {
  const { width, height, vconcat, spec } = panel;
  if (vconcat) return { ...panel, vconcat: vconcat.map((part) => narrowedTo(room, part)) };
  if (spec) {
    const columns = Math.floor((room + PANEL_GAP) / (Number(spec.width) + PANEL_GAP));
    return {
      ...panel,
      ...(columns > 0 ? { columns } : { columns: 1, spec: narrowedTo(room, spec) }),
    };
  }
  if (typeof width !== 'number' || typeof height !== 'number') return panel;
  const kept = Math.max(LEAST_HEIGHT_KEPT, Math.min(1, room / width));
  return { ...panel, width: room, height: Math.round(kept * height) };
}

/** The chart with its heading taken out for a caption, and its legend below it. */
export function onSheet(chart: Chart & Partial<Picture>, sheet: Sheet): Drawing {
  const { title = '', ...body } = chart.spec as Panel;
  const { text, subtitle = [] } = typeof title === 'string' ? { text: title } : title;
  const { columns } = printedLegend(chart.legend ?? [], sheet);
  const legend = { ...PRINT_THEME.legend, columns };
  const spec = {
    ...narrowedTo(sheet.width - sheet.margins, body),
    config: { ...PRINT_THEME, legend },
  };
  return {
    name: chart.name,
    title: text,
    caption: chart.caption ?? [[subtitle].flat().join('; ')],
    spec: spec as TopLevelSpec,
  };
}
