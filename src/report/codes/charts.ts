import type { PulseCode } from '../../codes/code.js';
import type { ConstructionMap } from '../../codes/survey.js';
import { range } from '../../math/sequences.js';
import { COLOURS, THEME, type Chart } from '../charts/theme.js';
import { mapLegend, mapLetters } from './text.js';

/** More grids than this on one page are too small to read. */
export const MOST_DRAWN = 200;
const PAGE_WIDTH = 960;
const LETTER_WIDTH = 8;

export function mapChart(map: ConstructionMap): Chart {
  const values = map.cells.map(({ wavelengths, slots, families }) => ({
    wavelengths,
    slots,
    count: families.length,
    letters: mapLetters(map, families),
  }));
  const longest = Math.max(4, ...values.map(({ count }) => count));
  const polarized = map.polarizations === 2 ? ', with two polarizations' : '';
  return {
    name: 'constructions',
    spec: {
      config: THEME,
      title: { text: `Constructions that fit each grid${polarized}`, subtitle: mapLegend(map) },
      data: { values },
      width: { step: LETTER_WIDTH * (longest + 1) },
      height: { step: 18 },
      encoding: {
        x: {
          field: 'wavelengths',
          type: 'ordinal',
          title: 'Wavelengths Λ',
          axis: { orient: 'top', labelAngle: 0 },
        },
        y: { field: 'slots', type: 'ordinal', title: 'Slots T' },
      },
      layer: [
        {
          mark: { type: 'rect', stroke: '#dddddd' },
          encoding: {
            color: {
              field: 'count',
              type: 'quantitative',
              scale: { domain: [0, longest], range: ['white', COLOURS[5]], interpolate: 'rgb' },
              legend: null,
            },
          },
        },
        { mark: { type: 'text', fontSize: 11 }, encoding: { text: { field: 'letters' } } },
      ],
    },
  };
}

interface CellAxis {
  readonly type: 'quantitative';
  readonly scale: { domain: number[]; nice: false; zero: false };
  readonly axis: { title: null; values: number[]; format: 'd'; grid: false; labelFlush: false };
}

/** An axis of `count` cells, with as many round numbers at their centres as there is room for. */
function cellAxis(count: number, pixels: number): CellAxis {
  const labelWidth = 14 + 5 * String(count).length;
  const step = range(9)
    .flatMap((power) => [1, 2, 5].map((digit) => digit * 10 ** power))
    .find((cells) => (cells * pixels) / count >= labelWidth)!;
  const values = range(Math.ceil(count / step)).map((label) => label * step);
  return {
    type: 'quantitative',
    scale: { domain: [-0.5, count - 0.5], nice: false, zero: false },
    axis: { title: null, values, format: 'd', grid: false, labelFlush: false },
  };
}

/** Each codeword as a grid with wavelengths down and slots across. In 3-D, colour is polarization. */
export function codewordChart(code: PulseCode, title: string): Chart {
  const { polarizations, wavelengths, slots } = code;
  const cell = Math.min(14, PAGE_WIDTH / slots, 400 / wavelengths);
  const [width, height] = [Math.max(cell * slots, 28), Math.max(cell * wavelengths, 14)];
  const boundaries = (count: number): number[] =>
    cell < 4 ? [] : range(count - 1).map((at) => at + 0.5);
  const values = code.codewords.flatMap((pulses, codeword) => [
    ...boundaries(slots).map((across) => ({ codeword, across })),
    ...boundaries(wavelengths).map((down) => ({ codeword, down })),
    ...pulses.map(({ polarization, wavelength, slot }) => {
      // The two polarizations share a cell, half each.
      const top = wavelength - 0.5 + polarization / polarizations;
      const sides = { left: slot - 0.5, right: slot + 0.5, top, bottom: top + 1 / polarizations };
      return { codeword, polarization, ...sides };
    }),
  ]);
  const x = cellAxis(slots, width);
  const y = cellAxis(wavelengths, height);
  const downwards = {
    ...y,
    scale: { ...y.scale, reverse: true },
    ...(wavelengths === 1 && { axis: null }),
  };
  const rule = { type: 'rule', color: '#dddddd' } as const;
  const color = {
    field: 'polarization',
    type: 'nominal',
    title: 'Polarization',
    ...(polarizations === 1 && { legend: null }),
  } as const;
  return {
    name: 'codewords',
    spec: {
      config: THEME,
      title: { text: title, subtitle: 'Wavelengths down, slots across' },
      resolve: { axis: { x: 'independent' } },
      data: { values },
      columns: Math.max(1, Math.floor(PAGE_WIDTH / (width + 20))),
      facet: { field: 'codeword', type: 'ordinal', title: null, header: { labelPadding: 3 } },
      spec: {
        width,
        height,
        layer: [
          { mark: rule, encoding: { x: { ...x, field: 'across' } } },
          { mark: rule, encoding: { y: { ...downwards, field: 'down' } } },
          {
            transform: [{ filter: 'isValid(datum.left)' }],
            // An outline keeps a pulse visible where its cell is thinner than a pixel.
            mark: { type: 'rect', strokeWidth: cell < 4 ? 1 : 0 },
            encoding: {
              x: { ...x, field: 'left' },
              x2: { field: 'right' },
              y: { ...downwards, field: 'top' },
              y2: { field: 'bottom' },
              fill: color,
              stroke: color,
            },
          },
        ],
      },
    },
  };
}
