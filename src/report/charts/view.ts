// What a user may choose about a chart, after its marks are settled.

/** The ends of an axis. An end that is null is fitted to the marks. */
export type Limits = readonly [low: number | null, high: number | null];

/** The room that a journal gives a figure, in CSS pixels of 1/96 inch. Type of 11 px is 8.25 pt. */
export interface Sheet {
  readonly width: number;
  /** What is not the panels' own: labels, titles, gaps and colour bars. */
  readonly margins: number;
}

export interface View {
  readonly xLimits?: Limits;
  readonly yLimits?: Limits;
  /** Where a line is ruled across the chart. */
  readonly target?: number;
  /** In place of the chart's own. */
  readonly heading?: { readonly name: string; readonly title: string };
  /** For print. The chart then has no heading, and its legend lies below it. */
  readonly sheet?: Sheet;
}

export const NO_LIMITS: Limits = [null, null];

export interface Grid {
  readonly panels: readonly string[];
  readonly columns: number;
  readonly width: number;
  readonly height: number;
  readonly sheet?: Sheet;
}

const NARROWEST_PRINTED_PANEL = 160;
const TALLEST_PRINTED_PANEL = 280;

export function gridOf(panels: readonly string[], sheet?: Sheet): Grid {
  if (sheet) return printedGrid(panels, sheet);
  if (panels.length <= 1) return { panels, columns: 1, width: 480, height: 340 };
  if (panels.length === 2 || panels.length === 4)
    return { panels, columns: 2, width: 330, height: 260 };
  return { panels, columns: 3, width: 260, height: 210 };
}

function printedGrid(panels: readonly string[], sheet: Sheet): Grid {
  const count = Math.max(1, panels.length);
  const most = Math.floor(sheet.width / NARROWEST_PRINTED_PANEL);
  // In one column of a page, two panels read better stacked than squeezed.
  const rows = count === 2 && most === 2 ? 2 : Math.ceil(count / most);
  const columns = Math.ceil(count / rows);
  const width = Math.floor((sheet.width - sheet.margins) / columns);
  // The shape goes by the sheet alone, so that fitting the margins does not change the labels.
  const height = Math.min(
    TALLEST_PRINTED_PANEL,
    Math.round(((rows > columns && columns === 1 ? 0.45 : 0.64) * sheet.width) / columns),
  );
  return { panels, columns, width, height, sheet };
}
