// The page's script. It is inlined as the text of `startPage`, which may therefore use nothing
// outside itself but its arguments and the browser's globals.
import type { View } from 'vega';
import type vegaEmbed from 'vega-embed';
import type { TopLevelSpec } from 'vega-lite';

interface Layer {
  mark: Record<string, unknown>;
  encoding: Record<
    string,
    | {
        field?: string;
        type?: string;
        title?: string;
        value?: unknown;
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
};

export function startPage(embed: typeof vegaEmbed): void {
  const AXIS_ROOM = 84;
  const GAP = 20;
  const NARROW = 600;
  const LEAST_ROOM = 260;
  const SETTLING_MS = 150;

  function tooltipOf({ x, y }: Layer['encoding']): object {
    return [
      y?.type === 'ordinal' ? { field: 'y', title: y.title } : { field: 'series', title: 'Series' },
      ...(x?.field ? [{ field: 'x', title: x.title ?? 'At' }] : []),
      { field: 'text', title: 'Value' },
    ];
  }

  /** The saved figure, fitted to the room and made interactive. The page itself shows its words. */
  function interactive(saved: string, room: number, hidden: string[]): TopLevelSpec {
    const spec = JSON.parse(saved) as Spec;
    const panel = spec.spec ?? (spec as Panel);
    const isMap = panel.layer[0].encoding.y?.type === 'ordinal';
    const below = isMap && room < NARROW;
    const free = room - AXIS_ROOM - (isMap && !below ? 120 : 0);
    const columns = Math.max(1, Math.min(spec.columns ?? 1, Math.floor(free / 260)));
    panel.width = Math.min(760, Math.floor(free / columns) - (spec.spec ? GAP : 0));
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
      params: [{ name: 'hidden', value: hidden }],
      transform: [{ filter: 'indexof(hidden, datum.series) < 0' }],
    } as TopLevelSpec;
  }

  function startFigure(figure: HTMLElement): () => Promise<void> {
    const plot = figure.querySelector('.plot') as HTMLElement;
    const saved = figure.querySelector('script')?.textContent ?? '';
    const buttons = [...figure.querySelectorAll<HTMLElement>('.legend button')];
    const hidden = (): string[] =>
      buttons
        .filter((button) => button.getAttribute('aria-pressed') === 'false')
        .map((button) => button.dataset.series ?? '');
    let view: View | undefined;
    const draw = async (): Promise<void> => {
      view?.finalize();
      const spec = interactive(saved, Math.max(LEAST_ROOM, figure.clientWidth), hidden());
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
        void view?.signal('hidden', hidden()).runAsync();
      });
    }
    return draw;
  }

  const draws = [...document.querySelectorAll('figure')].map(startFigure);
  let drawnWidth = 0;
  let queue = Promise.resolve();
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
    timer = window.setTimeout(() => (queue = queue.then(drawAll)), drawnWidth ? SETTLING_MS : 0);
  }).observe(document.body);
}
