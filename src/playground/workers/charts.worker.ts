// Turns a chart into SVG. Vega would hold up the page for a good part of a second.
import { expose } from 'comlink';
import * as vega from 'vega';
import { expressionInterpreter } from 'vega-interpreter';
import { compile, type TopLevelSpec } from 'vega-lite';
import { textWidth } from '../../report/charts/text.js';

const MOST_VIEWS = 4;

// A worker has no canvas for Vega to measure with.
Object.assign((vega as unknown as { textMetrics: object }).textMetrics, {
  width: ({ fontSize = 11 }, text: unknown) => textWidth(String(text ?? ''), fontSize),
});

/** By specification, the last used last. Compiling is the dear part, and new rows need none. */
const views = new Map<string, vega.View>();

function viewOf(spec: TopLevelSpec): vega.View {
  const key = JSON.stringify(spec);
  // The interpreter spares the page's security policy from allowing `eval`.
  const view =
    views.get(key) ??
    new vega.View(vega.parse(compile(spec).spec, undefined, { ast: true }), {
      renderer: 'none',
      expr: expressionInterpreter,
    });
  views.delete(key);
  views.set(key, view);
  for (const [old, unused] of [...views].slice(0, -MOST_VIEWS)) {
    unused.finalize();
    views.delete(old);
  }
  return view;
}

const charts = {
  async svgOf({ datasets = {}, ...spec }: TopLevelSpec): Promise<string> {
    const view = viewOf(spec);
    const text = JSON.stringify(spec);
    for (const [name, rows] of Object.entries(datasets)) {
      if (text.includes(`"data":{"name":"${name}"}`)) view.data(name, rows);
    }
    return (await view.resize().runAsync()).toSVG();
  },
};

export type Charts = typeof charts;

expose(charts);
