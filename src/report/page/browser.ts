// The page's script. It is inlined as the text of `startPage`, which may therefore use nothing
// outside itself but its arguments and the browser's globals.
import type { View } from 'vega';
import type vegaEmbed from 'vega-embed';
import type { TopLevelSpec } from 'vega-lite';
import type { Save } from './downloads.js';
import type { Rescaling } from './rescaling.js';

interface Layer {
  mark: Record<string, unknown>;
  encoding: Record<
    string,
    | {
        field?: string;
        type?: string;
        title?: string;
        value?: unknown;
        datum?: number;
        scale?: { domain?: unknown[] };
        axis?: object;
        legend?: object;
      }
    | undefined
  >;
  params?: unknown[];
}

interface Panel {
  width: number;
  height: number;
  layer: Layer[];
}

type Spec = Partial<Panel> & {
  spec?: Panel;
  columns?: number;
  resolve?: { axis: { y: string } };
  config: object;
  data: { values: { series?: string; kind?: string; y?: number; low?: number }[] };
};

export function startPage(embed: typeof vegaEmbed, save: Save): void {
  const AXIS_ROOM = 84;
  const GAP = 20;
  const NARROW = 600;
  const STRIP = 150;
  const LEAST_ROOM = 260;
  const SETTLING_MS = 150;
  const PNG_SCALE = 3;

  function tooltipOf({ x, y }: Layer['encoding']): object {
    return [
      y?.type === 'ordinal' ? { field: 'y', title: y.title } : { field: 'series', title: 'Series' },
      ...(x?.field ? [{ field: 'x', title: x.title ?? 'At' }] : []),
      { field: 'text', title: 'Value' },
    ];
  }

  /** The saved figure less the hidden series, on the tightest axis that holds the rest. */
  function without(saved: string, hidden: string[]): Spec {
    const { spec, rescalings } = JSON.parse(saved) as { spec: Spec; rescalings: Rescaling[] };
    if (hidden.length === 0) return spec;
    const rows = spec.data.values.filter(({ series = '' }) => !hidden.includes(series));
    const fit = rescalings.find(({ covers }) =>
      rows.every(({ series }) => !series || covers.includes(series)),
    );
    for (const { encoding, mark } of (spec.spec ?? (spec as Panel)).layer) {
      const { y, y2, color } = encoding;
      if (color?.legend)
        Object.assign(color.legend, {
          values: color.scale?.domain?.filter((name) => !hidden.includes(String(name))),
        });
      if (!fit || !y?.scale) continue;
      Object.assign(y, fit.encoding);
      // The strip for zeros.
      if (mark.type === 'rect' && y2) [y.datum, y2.datum] = [fit.floor, fit.bottom];
    }
    for (const row of rows) {
      if (fit?.floor === undefined) break;
      if (row.kind === 'zero') row.y = fit.zero;
      if (row.low) row.low = Math.max(row.low, fit.floor);
    }
    return { ...spec, data: { values: rows } };
  }

  /** The figure fitted to the room and made interactive. The page itself shows its words. */
  function interactive(spec: Spec, room: number): TopLevelSpec {
    const panel = spec.spec ?? (spec as Panel);
    const isMap = panel.layer[0].encoding.y?.type === 'ordinal';
    const below = isMap && room < NARROW;
    const free = room - AXIS_ROOM - (isMap && !below ? 120 : 0);
    const columns = Math.max(1, Math.min(spec.columns ?? 1, Math.floor(free / 260)));
    panel.width = Math.min(760, Math.floor(free / columns) - (spec.spec ? GAP : 0));
    // A chart that was drawn as a low strip stays one.
    if (panel.height > STRIP)
      panel.height = Math.max(240, Math.min(420, Math.round(0.75 * panel.width)));
    if (spec.spec) spec.columns = columns;
    if (spec.resolve && columns === 1) spec.resolve.axis.y = 'independent';

    const drawn = panel.layer.filter(({ encoding }) => isMap || encoding.color);
    for (const { encoding, mark } of drawn) {
      if (mark.type !== 'line') Object.assign(encoding, { tooltip: tooltipOf(encoding) });
      // Names stand nearly upright on a narrow screen, where there is no room for them to overhang.
      if (encoding.x?.type === 'nominal' && room < NARROW)
        Object.assign(encoding.x.axis ?? {}, { labelAngle: -70 });
      if (encoding.color && !isMap) Object.assign(encoding.color, { legend: null });
      if (encoding.color?.legend && below)
        Object.assign(encoding.color.legend, { orient: 'top', gradientLength: panel.width });
    }
    const along = drawn.find(({ encoding }) => encoding.x?.field && encoding.y?.field === 'y');
    if (along && !isMap) {
      const { x, y, color } = along.encoding;
      // Unseen targets give lines their tooltips, and are easier to hit than the symbols.
      const tooltip = tooltipOf(along.encoding);
      const encodings = x?.type === 'quantitative' ? ['x', 'y'] : ['y'];
      const select = {
        type: 'interval',
        encodings,
        zoom: 'wheel![event.ctrlKey || event.shiftKey]',
      };
      panel.layer.unshift({
        params: [{ name: 'zoom', select, bind: 'scales' }],
        mark: { type: 'point', size: 260, filled: true, opacity: 0, aria: false },
        encoding: { x, y, color, tooltip },
      });
      // The symbol of a level sits on the frame, where clipping would halve it.
      for (const { mark, encoding } of panel.layer) mark.clip = encoding.x?.value === undefined;
    }
    return {
      ...spec,
      title: undefined,
      padding: 4,
    } as TopLevelSpec;
  }

  /** With its own title and legend, which the chart on the page lacks. */
  async function pictureOf(spec: Spec, format?: string): Promise<Blob> {
    const { view } = await embed(document.createElement('div'), spec as TopLevelSpec, {
      actions: false,
    });
    try {
      if (format === 'svg') return new Blob([await view.toSVG()], { type: 'image/svg+xml' });
      const canvas = await view.toCanvas(PNG_SCALE);
      return await new Promise((resolve) => canvas.toBlob((blob) => resolve(blob as Blob)));
    } finally {
      view.finalize();
    }
  }

  let queue = Promise.resolve();
  function inTurn(work: () => Promise<void>): void {
    queue = queue.then(work).catch(console.error);
  }

  function startFigure(figure: HTMLElement): () => Promise<void> {
    const plot = figure.querySelector('.plot') as HTMLElement;
    const saved = figure.querySelector(':scope > script')?.textContent ?? '';
    const buttons = [...figure.querySelectorAll<HTMLElement>('.legend button')];
    const hidden = (): string[] =>
      buttons
        .filter((button) => button.getAttribute('aria-pressed') === 'false')
        .map((button) => button.dataset.series ?? '');
    let view: View | undefined;
    const draw = async (): Promise<void> => {
      view?.finalize();
      const spec = interactive(without(saved, hidden()), Math.max(LEAST_ROOM, figure.clientWidth));
      const holder = document.createElement('div');
      ({ view } = await embed(holder, spec, { renderer: 'svg', actions: false }));
      plot.replaceChildren(holder);
    };
    for (const button of buttons) {
      button.addEventListener('click', () => {
        button.setAttribute(
          'aria-pressed',
          String(button.getAttribute('aria-pressed') === 'false'),
        );
        inTurn(draw);
      });
    }
    for (const button of figure.querySelectorAll<HTMLElement>('button[data-format]')) {
      const { format } = button.dataset;
      const download = async (): Promise<void> =>
        save(`${figure.id}.${format}`, await pictureOf(without(saved, hidden()), format));
      button.addEventListener('click', () => inTurn(download));
    }
    return draw;
  }

  const draws = [...document.querySelectorAll('figure')].map(startFigure);
  let drawnWidth = 0;
  async function drawAll(): Promise<void> {
    if (drawnWidth === document.body.clientWidth) return;
    drawnWidth = document.body.clientWidth;
    for (const draw of draws) {
      await draw().catch(console.error);
      // Lets the browser show each chart as it comes.
      await new Promise((resolve) => setTimeout(resolve));
    }
    document.body.dataset.drawn = String(drawnWidth);
  }
  let timer = 0;
  new ResizeObserver(() => {
    window.clearTimeout(timer);
    timer = window.setTimeout(() => inTurn(drawAll), drawnWidth ? SETTLING_MS : 0);
  }).observe(document.body);
}
