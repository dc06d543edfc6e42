import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { markup, Markup } from './html.js';

const LIBRARIES = ['vega', 'vega-lite', 'vega-embed'];

/** The libraries' browser builds, as script elements, after the notices of all that they hold. */
export function libraryScripts(): Markup[] {
  const require = createRequire(import.meta.url);
  const notices = readFileSync(
    new URL('../../../dist/report/page/notices.txt', import.meta.url),
    'utf8',
  );
  const scripts = LIBRARIES.map((name) => {
    // The packages do not export these builds, which lie beside their entry points.
    const folder = dirname(require.resolve(name));
    const code = readFileSync(join(folder, `${name}.min.js`), 'utf8')
      .replace(/^\/\/# sourceMappingURL=.*$/m, '')
      .replace(/<(?=\/script|!--)/gi, '\\x3c');
    return markup`<script>${new Markup(code)}</script>\n`;
  });
  return [new Markup(`<!--\n${notices.replace(/--+(?=!?>)|(?<=<!)--+/g, '-')}-->\n`), ...scripts];
}

export const STYLE = new Markup(`
body { margin: 0 auto; padding: 1rem; max-width: 70rem; color: #1a1a1a; background: white;
  font: 15px/1.45 system-ui, sans-serif; overflow-wrap: anywhere; }
h1 { margin: 0.5rem 0 0; font-size: 1.6rem; }
h2 { margin: 2.2rem 0 0.3rem; font-size: 1.15rem; }
p { margin: 0.3rem 0; }
.quiet { color: #555; font-size: 0.88rem; }
.warning { padding: 0.5rem 0.8rem; border-left: 4px solid #d55e00; background: #fdf1e7; }
figure { margin: 0; }
.legend { display: flex; flex-wrap: wrap; gap: 0.3rem; margin: 0.4rem 0; }
button { display: inline-flex; align-items: center; gap: 0.4rem; padding: 0.3rem 0.6rem; font: inherit;
  font-size: 0.85rem; text-align: left; color: inherit; background: white; cursor: pointer;
  border: 1px solid #ccc; border-radius: 4px; }
.legend span { display: inline-flex; align-items: center; gap: 0.4rem; padding: 0.3rem 0.6rem; font-size: 0.85rem; }
.downloads { display: flex; flex-wrap: wrap; gap: 0.3rem; }
.downloads button { padding: 0.1rem 0.5rem; color: #555; font-size: 0.78rem; }
.hint { margin-top: 1.5rem; }
button:hover { background: #f3f3f3; }
button svg { flex: none; }
button[aria-pressed='false'] { opacity: 0.5; text-decoration: line-through; }
.plot svg { max-width: 100%; height: auto; }
.plot .vega-embed { display: block; }
.plot:empty { min-height: 24rem; }
.scroll { max-height: 32rem; overflow: auto; border: 1px solid #ddd; width: fit-content; max-width: 100%; }
.points .scroll { position: relative; left: 50%; translate: -50%; width: max-content; min-width: 100%; max-width: calc(100vw - 3.5rem); box-sizing: border-box; }
.points table { width: 100%; }
table { border-collapse: collapse; font-size: 0.85rem; font-variant-numeric: tabular-nums; }
th, td { padding: 0.25rem 0.6rem; text-align: left; white-space: nowrap; }
th { position: sticky; top: 0; background: #eee; }
tbody tr:nth-child(even) { background: #f7f7f7; }
pre { margin: 0.5rem 0; padding: 0.6rem; max-height: 32rem; overflow: auto; background: #f7f7f7; font-size: 0.85rem; }
@media print { .downloads, .hint { display: none; } .scroll, pre { max-height: none; } figure { break-inside: avoid; } }
`);
