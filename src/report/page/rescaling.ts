// The y axes that a chart may need once some series are hidden. The page only picks among them.
import { linearAxis, logAxis, type AxisEncoding, type LogAxis } from '../charts/axes.js';
import type { Figure } from '../charts/figure.js';
import { Span } from '../charts/frame.js';
import { distinct, groupBy, groupsOf } from '../sweep/entries.js';

export interface Rescaling extends Partial<Pick<LogAxis, 'floor' | 'zero' | 'bottom'>> {
  readonly encoding: AxisEncoding;
  /** The series that lie wholly within it. */
  readonly covers: readonly string[];
}

/** The tightest first. Limits that the user set are kept, and so leave nothing to choose. */
export function rescalingsOf({ plot }: Figure): Rescaling[] {
  if (plot.type !== 'curves' || plot.yLimits || plot.series.length < 2) return [];
  const { rows, axis, target } = plot;
  const curves = [...groupBy(rows, ({ series }) => series)].map(([name, own]) => {
    const values = own.flatMap(({ kind, y, high }) => (kind === 'zero' ? [] : [y, high]));
    const numbers = [...values, target].filter((value) => typeof value === 'number');
    return { name, own, least: Math.min(...numbers), most: Math.max(...numbers) };
  });
  const around = (least: number, most: number, whole: LogAxis): Omit<Rescaling, 'covers'> => {
    const withZero = whole.bottom < whole.floor;
    const free = logAxis(least, most, withZero);
    // Lines were cut at the first floor, and would end in the air above a lower one.
    const { encoding, floor, zero, bottom } =
      free.floor < whole.floor ? logAxis(least, most, withZero, [whole.floor, null]) : free;
    return { encoding, floor, zero, bottom };
  };
  const drawn = curves.filter(({ least }) => Number.isFinite(least));
  const choices: Omit<Rescaling, 'covers'>[] = axis
    ? drawn.flatMap(({ least }) =>
        distinct(drawn.map(({ most }) => most))
          .filter((most) => most >= least)
          .map((most) => around(least, most, axis)),
      )
    : drawn.map(({ own }) => ({ encoding: linearAxis(own, { target }) }));
  const size = ({ encoding }: Rescaling): number => {
    const { low, high } = Span.of(encoding);
    return axis ? high / low : high - low;
  };
  return groupsOf(choices, ({ encoding }) => encoding.scale.domain)
    .map(([choice]) => {
      const { low, high } = Span.of(choice.encoding);
      const inside = curves.filter(
        ({ least, most }) => least >= (choice.floor ?? low) && most <= high,
      );
      return { ...choice, covers: inside.map(({ name }) => name) };
    })
    .sort((a, b) => size(a) - size(b));
}
