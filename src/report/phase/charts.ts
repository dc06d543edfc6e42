import type { PhaseProfile } from '../../study/phase/profile.js';
import type { PhaseValidation } from '../../study/phase/validate.js';
import { logAxis } from '../charts/axes.js';
import { COLOURS, DASHES, THEME, type Chart } from '../charts/theme.js';
import { formatNumber } from '../text-table.js';

const FRAME = { width: 560, height: 320, config: THEME };
const DELAY = {
  field: 'delay',
  type: 'quantitative',
  title: 'Delay τ (chips)',
  scale: { nice: false, zero: false },
} as const;
const LEGEND = { title: null, orient: 'bottom', direction: 'vertical' } as const;

/** The axis stops at this many times the interference's peak, or the laser would flatten it. */
const HEADROOM = 6;

/** |Θ(τ)|² beside the laser's pulse, with the samples at whole chips marked. */
export function phaseProfileChart(profile: PhaseProfile, name = 'profile'): Chart {
  const { modes, peak, pair, curves } = profile;
  const isCut = modes ** 2 > HEADROOM * peak;
  const labels = ['Interference |Θ|²', 'Laser pulse', 'Whole chips'];
  if (isCut) labels[1] += ` (its peak of ${modes ** 2} is cut off)`;
  const [interference, laser, grid] = [curves.interference, curves.laser, curves.grid].map(
    (curve, at) => ({ values: curve.map((point) => ({ ...point, series: labels[at] })) }),
  );
  const isDense = curves.grid.length > 40;
  const line = { type: 'line', clip: true, strokeWidth: isDense ? 1 : 2 } as const;
  return {
    name,
    spec: {
      ...FRAME,
      title: {
        text: `${profile.name}: sequences ${pair.join(' and ')}`,
        subtitle: `Peak ${formatNumber(peak, 5)}, which is ${formatNumber(peak / modes)} K. Circles mark whole chips.`,
      },
      encoding: {
        x: { ...DELAY, axis: { tickMinStep: 1 } },
        y: {
          field: 'power',
          type: 'quantitative',
          title: 'Power at the detector',
          scale: { domain: [0, isCut ? 1.25 * peak : 1.05 * modes ** 2], nice: false },
        },
        color: {
          field: 'series',
          scale: { domain: labels, range: [COLOURS[0], COLOURS[1], 'black'] },
          legend: { ...LEGEND, symbolType: 'stroke', symbolSize: 400, values: labels.slice(0, 2) },
        },
        strokeDash: {
          field: 'series',
          scale: { domain: labels, range: [DASHES[0], DASHES[1], DASHES[0]] },
          legend: { ...LEGEND, values: labels.slice(0, 2) },
        },
      },
      layer: [
        { data: laser, mark: line },
        { data: interference, mark: line },
        { data: grid, mark: { type: 'point', size: isDense ? 8 : 50, opacity: 1 } },
      ],
    },
  };
}

export function phaseValidationCharts({ profiles, losses, loads }: PhaseValidation): Chart[] {
  return [
    ...profiles.map((profile, at) => phaseProfileChart(profile, `profile-${at + 1}`)),
    lossChart(losses),
    loadChart(loads),
  ];
}

function lossChart(losses: PhaseValidation['losses']): Chart {
  const values = losses.flatMap(({ subject, modes, curve }) =>
    curve.map(({ delay, power }) => ({ series: subject, delay, power: power / modes })),
  );
  const bent = [0, 1].map((delay) => ({ series: 'Mean of any pair', delay, power: 1 }));
  return {
    name: 'walsh-synchrony',
    spec: {
      ...FRAME,
      title: 'Walsh sequences out of step',
      data: { values: [...values, ...bent] },
      mark: 'line',
      encoding: {
        x: DELAY,
        y: { field: 'power', type: 'quantitative', title: 'Worst pair’s |Θ|² / K' },
        color: { field: 'series', sort: null, legend: LEGEND },
        strokeDash: { field: 'series', sort: null, legend: LEGEND },
      },
    },
  };
}

/** Rates of 0 have no place on a logarithmic axis, and are left out. */
function loadChart(loads: PhaseValidation['loads']): Chart {
  const rows = loads.flatMap(({ subject, points }) =>
    points.map((point) => ({ subject, ...point })),
  );
  const theory = rows
    .flatMap(({ subject, users, exact, gaussian }) => [
      { subject, users, rate: exact, method: 'Exact' },
      { subject, users, rate: gaussian, method: 'Gaussian approximation' },
    ])
    .filter(({ rate }) => rate !== null && rate > 1e-13);
  const simulated = rows
    .map(({ subject, users, simulated: { estimate: rate, low, high } }) => {
      return { subject, users, rate, low, high };
    })
    .filter(({ rate }) => rate > 0);
  const shown = [
    ...theory.map(({ rate }) => rate!),
    ...simulated.flatMap(({ low, high }) => [low, high]),
  ];
  const { encoding } = logAxis(Math.min(0.01, ...shown), Math.max(0.01, ...shown), false);
  const rate = {
    ...encoding,
    field: 'rate',
    type: 'quantitative',
    title: 'Bit error rate',
  } as const;
  return {
    name: 'error-rate',
    spec: {
      ...FRAME,
      title: {
        text: 'Error rate against load',
        subtitle: 'Points are simulated, with 95% intervals',
      },
      encoding: {
        x: { field: 'users', type: 'quantitative', title: 'Users', axis: { tickMinStep: 1 } },
        color: { field: 'subject', sort: null, legend: { title: null } },
      },
      layer: [
        {
          data: { values: theory },
          mark: 'line',
          encoding: { y: rate, strokeDash: { field: 'method', legend: { title: null } } },
        },
        {
          data: { values: simulated },
          mark: 'rule',
          encoding: { y: { ...rate, field: 'low' }, y2: { field: 'high' } },
        },
        {
          data: { values: simulated },
          mark: { type: 'point', filled: true, size: 50, opacity: 1 },
          encoding: { y: rate, shape: { field: 'subject', sort: null, legend: { title: null } } },
        },
      ],
    },
  };
}
