// What a user may ask of a report's charts.
import { InputError } from '../errors.js';
import { shortName } from '../scenario/points/parameters.js';
import type { Figure } from './charts/figure.js';
import type { Limits } from './charts/view.js';
import { DERIVED } from './derived.js';
import { AXIS_KEYS, keyNamed } from './sweep/quantities.js';

/** The width of each style's figures, in pixels of 1/96 inch: 3.5 inches, and 7.16 across two columns. */
export const STYLE_WIDTHS = { ieee: 336, 'ieee-wide': 687 } as const;

export interface ChartOptions {
  /** Draws the charts for print, and adds PDF, pgfplots, captions, a table and a methods paragraph. */
  readonly style?: keyof typeof STYLE_WIDTHS;
  /** The swept number that goes along the x axis, by its key in the scenario, or a derived figure. */
  readonly x?: string;
  /** A derived figure that gets a chart of its own, such as `spectralEfficiency`. */
  readonly y?: string;
  /** The ends of an axis. An end that is null is fitted to the points. */
  readonly xLimits?: Limits;
  readonly yLimits?: Limits;
  /** Where a line is ruled across the chart. */
  readonly target?: number;
  /** The chart that takes the limits and the target. The default is `ber`. */
  readonly chart?: string;
}

const RATE_CHART = 'ber';

function refuse(key: string, problem: string): never {
  throw new InputError(problem, { key });
}

export function checkLimits({ xLimits, yLimits }: ChartOptions): void {
  for (const [flag, [low, high] = []] of [
    ['--x-limits', xLimits],
    ['--y-limits', yLimits],
  ] as const) {
    if (!((low ?? -Infinity) < (high ?? Infinity)))
      refuse(flag, `${low} is not below ${high}. Give the lower limit first.`);
  }
}

/** All that can be checked before there are results, so that a slip costs no run. */
export function checkChartOptions({
  style,
  x,
  y,
  xLimits,
  yLimits,
  target,
  chart,
}: ChartOptions): void {
  if (style !== undefined && !Object.hasOwn(STYLE_WIDTHS, style))
    refuse(
      '--style',
      `there is no style "${style}". Give ieee for one column, or ieee-wide for two.`,
    );
  const axes = [...new Set([...AXIS_KEYS, ...Object.keys(DERIVED)])];
  if (y !== undefined && !Object.hasOwn(DERIVED, y))
    refuse(
      '--y',
      `"${y}" is not a derived figure. Give one of ${Object.keys(DERIVED).join(', ')}.`,
    );
  if (x !== undefined && keyNamed(x, axes) === undefined)
    refuse(
      '--x',
      `"${x}" is not a number that can be swept. Give one of ${axes.map(shortName).join(', ')}.`,
    );
  checkLimits({ xLimits, yLimits });
  if (chart !== undefined && (xLimits ?? yLimits ?? target) === undefined)
    refuse(
      '--chart',
      'this names the chart that takes --x-limits, --y-limits or --target. Add one of them.',
    );
  if ((chart ?? RATE_CHART) !== RATE_CHART) return;
  if (target !== undefined && !(target > 0 && target < 1))
    refuse('--target', `${target} is not an error rate. Give one between 0 and 1, such as 1e-9.`);
  if (yLimits?.some((limit) => (limit ?? 1) <= 0))
    refuse('--y-limits', 'the axis is logarithmic. Give limits above 0, such as 1e-12:1e-2.');
}

/** The target, where it is a bit error rate. */
export function targetRate({ target, chart = RATE_CHART }: ChartOptions): number | undefined {
  return chart === RATE_CHART ? target : undefined;
}

/** The figures, with the limits and the target on the one that takes them. */
export function withView(
  figures: Figure[],
  { xLimits, yLimits, target, chart = RATE_CHART }: ChartOptions,
): Figure[] {
  if ((xLimits ?? yLimits ?? target) === undefined) return figures;
  const curves = figures.filter(({ plot }) => plot.type === 'curves');
  const chosen = curves.find(({ name }) => name === chart);
  if (chosen?.plot.type !== 'curves')
    return refuse(
      '--chart',
      `no chart of curves is called "${chart}" here. Give ${curves.map(({ name }) => name).join(', ')}.`,
    );
  if (xLimits && chosen.plot.x.type === 'nominal')
    refuse(
      '--x-limits',
      `the x axis of ${chart} lists names, and has no limits. Drop this, or sweep a number.`,
    );
  // What the user left open keeps the chart's own choice.
  const view = {
    xLimits,
    yLimits: yLimits ?? chosen.plot.yLimits,
    target: target ?? chosen.plot.target,
  };
  return figures.map((figure) => (figure === chosen ? figure.redraw(view) : figure));
}
