// What the pictures of one point share: a heading, a legend, and panels one above another.
import type { TopLevelSpec } from 'vega-lite';
import { linkKindOf } from '../../channel/kinds.js';
import type { Link } from '../../channel/link.js';
import type { Fragment } from '../charts/axes.js';
import { printable, wrap } from '../charts/text.js';
import { CAPTION_SIZE, COLOURS, headingOf, THEME, type Chart } from '../charts/theme.js';

/** A chart with its words and its legend, which a page may set for itself. */
export interface Picture extends Chart {
  readonly title: string;
  readonly caption: readonly string[];
  readonly legend: readonly { readonly name: string; readonly colour: string }[];
}

export interface Frame {
  /** Of a panel, in pixels. */
  readonly width: number;
  /** Leaves the heading and the legend out of the chart itself. */
  readonly bare?: boolean;
}

export interface Sheet extends Omit<Picture, 'spec'> {
  readonly panels: readonly { readonly height: number; readonly layer: readonly Fragment[] }[];
  /** The rows, apart from the rest, so that a page can change them without compiling anew. */
  readonly datasets: Readonly<Record<string, readonly object[]>>;
}

export const PAPER: Frame = { width: 720 };
export const INK = '#000000';
export const WRONG = '#c1121f';

/** The names and colours of the level that should be low, and of the one that should be high. */
export function sidesLegend({ keying }: Link): Picture['legend'] {
  const [low, high] = keying ? ['Strongest rival', 'Symbol sent'] : ['0 sent', '1 sent'];
  return [
    { name: low, colour: COLOURS[1] },
    { name: high, colour: COLOURS[0] },
  ];
}

export function levelTitle(what: string, link: Link): string {
  return `${what}${link.fading?.tracking ? ' / fade' : ''} (${linkKindOf(link).levelUnit})`;
}

/** The rows that `thresholdLayers` draws. A keyed receiver has none. */
export function thresholdRows(link: Link): { level: number }[] {
  return link.keying ? [] : [{ level: link.threshold }];
}

export function layer(data: string, mark: Fragment, encoding: Fragment): Fragment {
  return { data: { name: data }, mark, encoding };
}

/** A linear axis over exactly this span. It gives the encoding of any field along it. */
export function along(
  title: string | null,
  domain: readonly number[],
  axis: Fragment = {},
): (field: string) => Fragment {
  const scale = { domain, nice: false, zero: false };
  return (field) => ({ field, type: 'quantitative', scale, axis: { title, ...axis } });
}

/** From 0 or below to a round number above all the values, which a small change seldom moves. */
export function roomFor(values: readonly number[]): [number, number] {
  const most = values.reduce((top, value) => Math.max(top, value), 0) || 1;
  const least = values.reduce((bottom, value) => Math.min(bottom, value), 0);
  const step = 2 ** Math.floor(Math.log2((most - least) / 5));
  return [step * Math.floor(least / step + 1e-6), step * Math.ceil((1.08 * most) / step)];
}

export const OWN_COLOUR = { field: 'colour', type: 'nominal', scale: null };

/** A dashed line at the level in the rows of `threshold`, and its name. */
export function thresholdLayers(channel: 'x' | 'y', level: Fragment): Fragment[] {
  const place = channel === 'y' ? { x: { value: 4 } } : { y: { value: 14 } };
  const label = { type: 'text', text: 'threshold', align: 'left', baseline: 'bottom', fill: INK };
  return [
    layer('threshold', { type: 'rule', strokeDash: [5, 3], stroke: INK }, { [channel]: level }),
    layer(
      'threshold',
      { ...label, dx: channel === 'x' ? 4 : 0, dy: -2, aria: false },
      { [channel]: level, ...place },
    ),
  ];
}

export function pictureOf({ panels, datasets, ...words }: Sheet, { width, bare }: Frame): Picture {
  const { title, legend } = words;
  const caption = words.caption.filter(Boolean).map(printable);
  const names = legend.map(({ name }) => name);
  const key = {
    data: { values: [{ name: names[0] }] },
    mark: { type: 'square', opacity: 0, aria: false },
    encoding: {
      fill: {
        field: 'name',
        scale: { domain: names, range: legend.map(({ colour }) => colour) },
        legend: { title: null, symbolOpacity: 1, symbolType: 'square' },
      },
    },
  };
  const subtitle = caption.flatMap((text) => wrap(text, width + 120, CAPTION_SIZE));
  const spec = {
    $schema: 'https://vega.github.io/schema/vega-lite/v6.json',
    config: THEME,
    ...(bare ? { padding: 4 } : { title: headingOf(title, subtitle) }),
    datasets,
    spacing: 10,
    vconcat: panels.map(({ height, layer }, index) => ({
      width,
      height,
      layer: index === 0 && !bare && names.length > 0 ? [...layer, key] : layer,
    })),
  };
  return { ...words, caption, spec: spec as unknown as TopLevelSpec };
}
