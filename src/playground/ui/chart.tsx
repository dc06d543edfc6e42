import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { LEGEND_LINE, SYMBOL_RADIUS } from '../../report/charts/symbols.js';
import type { PageChart } from '../page-chart.js';
import { downloadChart } from './download.js';

interface Props {
  readonly chart: PageChart;
  /** From Vega, which escapes every label. */
  readonly svg: string;
  readonly onPointerDown?: (event: PointerEvent) => void;
  readonly children?: ComponentChildren;
}

/** The words that Vega gives the mark under the pointer. */
export function labelAt({ target }: Event): string | null {
  return target instanceof Element && target.matches('.role-mark > *')
    ? target.getAttribute('aria-label')
    : null;
}

function Swatch({ colour, path }: PageChart['legend'][number]): VNode {
  const width = path ? LEGEND_LINE : 12;
  return (
    <svg aria-hidden="true" width={width} height="12" viewBox={`${-width / 2} -6 ${width} 12`}>
      <path
        d={path ?? 'M-1.4,-1.4h2.8v2.8h-2.8z'}
        fill={colour}
        transform={`scale(${SYMBOL_RADIUS})`}
      />
    </svg>
  );
}

export function Chart({ chart, svg, onPointerDown, children }: Props): VNode {
  const [tip, setTip] = useState<{ text: string; left: number; top: number } | null>(null);
  const point = (event: PointerEvent): void => {
    const text = event.buttons === 0 ? labelAt(event) : null;
    setTip(
      text
        ? { text, left: Math.min(event.clientX + 12, innerWidth - 250), top: event.clientY + 16 }
        : null,
    );
  };
  return (
    <figure data-chart={chart.name}>
      <div class="figure-head">
        <h3>{chart.title}</h3>
        {(['svg', 'png'] as const).map((format) => (
          <button
            type="button"
            class="quiet"
            aria-label={`${chart.name}.${format}`}
            title="Download this chart"
            onClick={() => void downloadChart(chart, format)}
          >
            <DownloadIcon /> {format.toUpperCase()}
          </button>
        ))}
      </div>
      <ul class="legend">
        {chart.legend.map((entry) => (
          <li>
            <Swatch {...entry} /> {entry.name}
          </li>
        ))}
      </ul>
      <div
        class="plot"
        dangerouslySetInnerHTML={{ __html: svg }}
        onPointerMove={point}
        onPointerLeave={() => setTip(null)}
        onPointerDown={onPointerDown}
      />
      {tip && (
        <div class="tip" style={{ left: `${tip.left}px`, top: `${tip.top}px` }}>
          {tip.text.replaceAll('; ', '\n')}
        </div>
      )}
      {children}
      <figcaption>
        {chart.caption.map((text) => (
          <p class={/^(Warning|The shaded bit|These results)/.test(text) ? 'notice' : undefined}>
            {text}
          </p>
        ))}
      </figcaption>
    </figure>
  );
}

export function DownloadIcon(): VNode {
  return (
    <svg class="icon" aria-hidden="true" viewBox="0 0 16 16">
      <path d="M8 2v8M4.5 7 8 10.5 11.5 7M3 13.5h10" />
    </svg>
  );
}
