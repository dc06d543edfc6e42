// Finds the header of a table of points, and the columns of each curve that lies under it.
import { InputError } from '../../errors.js';
import type { Notice } from './listing.js';
import { isSetting, keysOf, OWN_AXIS, seriesIn } from './points-columns.js';
import { looksNumeric, rowsUnder, type HeadedTable, type Table, type TableRow } from './table.js';
import { excerpt } from './text.js';

/** One column of rates, with the columns that go with it. */
export interface RateTable extends HeadedTable<string> {
  /** In a wide table, what the header calls it. */
  readonly name?: string;
}

export const ASK =
  'name the columns in order with --columns, such as "users,ber" or "power (mW),log ber"';

const UNIT_CELL = /^[([]?(|[-–%]|dB[mW]?|[kMGmµun]?(W|m|A|Hz|b(ps|(it)?\/s)))[)\]]?$/;

const isData = ({ cells }: TableRow): boolean =>
  looksNumeric(cells[0]) ||
  cells.filter((cell) => looksNumeric(cell.replace(/^[<≤]=?/, ''))).length > 1;

function namesBoth({ cells }: TableRow): boolean {
  const keys = keysOf(cells);
  return keys.includes('ber') && keys.some(isSetting);
}

/** A header with a setting and a rate: the user's, the file's, or one that its shape leaves no doubt of. */
function headerOf(table: Table, given: readonly string[] | undefined, notice?: Notice): TableRow {
  const first = table.rows.find(isData);
  const above = table.rows.filter(({ line }) => line < (first?.line ?? 0)).at(-1);
  const line = (first?.line ?? 1) - 0.5;
  if (given) {
    const stray = given.find((title, at) => !/^-?$/.test(title) && !keysOf(given)[at]);
    if (stray === undefined && namesBoth({ line, cells: given })) return { line, cells: given };
    const problem = stray
      ? `${excerpt(stray)} names no setting`
      : 'a rate and a setting are needed';
    throw new InputError(
      `${problem}. Give such as "users,ber", with - for a column to pass over.`,
      { key: '--columns' },
    );
  }
  const named = table.rows.concat(table.comment ?? []).find(namesBoth);
  if (named) {
    // Origin and LabVIEW put the units in a row of their own.
    const units = table.rows.find((row) => row.line > named.line);
    if (!units || units !== above || units.cells.some((cell) => !UNIT_CELL.test(cell)))
      return named;
    const unitOf = (at: number): string =>
      (units.cells[at] ?? '').replace(/^[([]|[)\]]$|^[-–]$/g, '');
    const cells = named.cells.map((title, at) => (unitOf(at) ? `${title} (${unitOf(at)})` : title));
    return { line: units.line, cells };
  }
  const [across, ...others] = keysOf(above?.cells ?? []);
  if (above && isSetting(across) && others.length > 0 && others.every((key) => !key)) {
    notice?.(`No column is named as an error rate, so each after the first is taken for one.`);
    return { line, cells: above.cells.map((title, at) => (at === 0 ? title : 'ber')) };
  }
  const isPairs =
    first && table.rows.every((row) => row.line < first.line || row.cells.length <= 2);
  if (isPairs && (above?.cells.length ?? 1) === 1) return { line, cells: [OWN_AXIS, 'ber'] };
  throw new InputError(
    `no header names both the error rate and what it was measured against. Start with a row such as "users,ber", or ${ASK}.`,
  );
}

/** The places of the columns, parted wherever a setting comes again after a rate: X, Y, X, Y. */
function blocksOf(keys: readonly (string | undefined)[]): number[][] {
  const blocks: number[][] = [[]];
  keys.forEach((key, column) => {
    const seen = blocks[blocks.length - 1].map((place) => keys[place]);
    if (isSetting(key) && seen.includes(key) && seen.includes('ber')) blocks.push([]);
    if (key) blocks[blocks.length - 1].push(column);
  });
  return blocks;
}

export function rateTables(table: Table, given?: readonly string[], notice?: Notice): RateTable[] {
  const header = headerOf(table, given, notice);
  const refuse = (problem: string): never => {
    throw new InputError(problem, { line: Math.floor(header.line) || 1 });
  };
  const headings = table.rows.filter(({ line }) => line <= header.line).reverse();
  const rows = rowsUnder(table, header, headings.at(0));
  if (rows.length === 0) refuse('there are no points under this header. Add a row for each.');

  const keys = keysOf(header.cells);
  const blocks = blocksOf(keys);
  const isWide = keys.filter((key) => key === 'ber').length > 1;
  const names = new Set<string>();
  return blocks.flatMap((block, index) => {
    const rates = block.filter((column) => keys[column] === 'ber');
    const shared: Record<string, number> = {};
    for (const column of block.filter((place) => !rates.includes(place))) {
      const key = keys[column]!;
      if (key in shared) refuse(`two columns give the ${key}. Keep one, or ${ASK}.`);
      shared[key] = column;
    }
    if (rates.length > 1 && ('low' in shared || 'high' in shared))
      refuse('there are several rates for one error bar. Give each rate a file of its own.');
    return rates.map((ber) => {
      const whole = { ...table, header, rows, columns: { ...shared, ber } };
      if (!isWide) return whole;
      // A digitizer writes each curve's name over its X.
      const titles = [header, ...headings.slice(0, 2)].flatMap(({ cells }, row) => [
        seriesIn(cells[ber] ?? ''),
        row > 0 && blocks.length > 1 && !keysOf(cells)[block[0]] ? cells[block[0]] : '',
      ]);
      const name = titles.find(Boolean) ?? (rates.length > 1 ? '' : `curve ${index + 1}`);
      if (names.has(name))
        refuse(`two columns give the ber${name && ` of ${name}`}. Name each after its curve.`);
      names.add(name);
      return {
        ...whole,
        name,
        rows: rows.filter(({ cells }) => !/^(-|–|nan|n\/a)?$/i.test(cells[ber] ?? '')),
      };
    });
  });
}
