import type { PointResult } from '../../run/result.js';
import { evenlyPicked, numbersOf, offAxes, sharedSettings, type Entry } from '../sweep/entries.js';
import { curvesAlong, nameAlong, titleAlong } from '../sweep/axis.js';
import { leftOutNote } from '../sweep/layout.js';
import { inReadableUnit, settingText } from '../sweep/quantities.js';
import { thresholdNote } from '../sweep/thresholds.js';
import { formatNumber } from '../text-table.js';
import { isErrorFree, rateTitle } from './error-rate.js';
import type { Figure } from './figure.js';
import { mapChart, type Cell } from './map-chart.js';

const MOST_MAPS = 6;
const MOST_CELLS_ACROSS = 50;

function cellOf(point: PointResult): Cell[] {
  const { ber, theory } = point;
  if (isErrorFree(point)) return [{ kind: 'zero', exponent: null, label: '0', text: 'exactly 0' }];
  const rate = ber.estimate ?? theory.exact;
  if (rate !== null) {
    const source = ber.estimate === null ? 'exact theory' : 'simulation';
    const exponent = Math.log10(Math.max(rate, Number.MIN_VALUE));
    const label = (rate > 0 ? rate.toExponential(0) : '') + (ber.upperLimit ? '*' : '');
    return [{ kind: 'estimate', exponent, label, text: `${formatNumber(rate)} (${source})` }];
  }
  const limit = ber.high ?? theory.upperBound;
  if (limit === null) return [];
  // Rounded up, so that it stays a limit.
  const unit = 10 ** Math.floor(Math.log10(limit));
  const label = `<${(Math.ceil(limit / unit) * unit).toExponential(0)}`;
  return [{ kind: 'limit', exponent: null, label, text: `below ${formatNumber(limit)}` }];
}

/** The error rate over two swept numbers, with a panel for each of the other settings. */
export function heatMap(entries: readonly Entry[], xKey: string, yKey: string): Figure[] {
  const inPlane = entries.filter(({ settings }) =>
    [xKey, yKey].every((key) => Number.isFinite(settings[key])),
  );
  const [xs, ys] = [xKey, yKey].map((key) =>
    evenlyPicked(
      numbersOf(inPlane, key).sort((a, b) => a - b),
      MOST_CELLS_ACROSS,
    ),
  );
  const [across, up] = [xKey, yKey].map((key) => {
    const { title, per } = inReadableUnit(titleAlong(inPlane, key));
    return { title, nameOf: (value: number) => settingText(value / per) };
  });
  const maps = evenlyPicked([...curvesAlong(inPlane, [xKey, yKey])], MOST_MAPS);
  const rows = maps.flatMap(([panel, own]) =>
    own.flatMap(({ point, settings }) => {
      const [x, y] = [Number(settings[xKey]), Number(settings[yKey])];
      if (!xs.includes(x) || !ys.includes(y)) return [];
      const place = { panel, x: across.nameOf(x), y: up.nameOf(y) };
      return cellOf(point).map((cell) => ({ ...place, ...cell }));
    }),
  );
  if (rows.length === 0) return [];

  const simulated = inPlane.some(({ point }) => point.ber.method !== 'theory');
  const key = [
    simulated ? 'Colour: simulation.' : 'Colour: exact theory.',
    rows.some(({ label }) => label.endsWith('*'))
      ? '*: exact theory, where no error was seen.'
      : '',
    rows.some(({ kind }) => kind === 'limit')
      ? 'Grey with < or ↓: only an upper limit is known.'
      : '',
    rows.some(({ kind }) => kind === 'zero') ? 'Grey with 0: exactly 0, by theory.' : '',
  ];
  const heading = {
    name: 'ber-map',
    title: `${rateTitle(inPlane)} over ${nameAlong(inPlane, xKey)} and ${nameAlong(inPlane, yKey)}`,
    caption: [
      sharedSettings(inPlane.map((entry) => offAxes(entry, [xKey, yKey]))),
      thresholdNote(maps.map(([, own]) => own)),
      ...leftOutNote(rows.length, entries.length),
      key.filter(Boolean).join(' '),
    ],
  };
  const x = { title: across.title, names: xs.map(across.nameOf) };
  const y = { title: up.title, names: ys.map(up.nameOf) };
  return [mapChart({ ...heading, cells: rows, x, y })];
}
