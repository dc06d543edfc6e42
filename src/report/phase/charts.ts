import type { PhaseProfile } from '../../study/phase/profile.js';
import type { PhaseValidation } from '../../study/phase/validate.js';
import { curveChart } from '../charts/curves.js';
import {
  approximationReading,
  estimateReading,
  lineReading,
  marksAt,
  type Kind,
  type Mark,
} from '../charts/marks.js';
import type { Chart } from '../charts/theme.js';
import { formatNumber } from '../text-table.js';

type Curve = readonly { readonly delay: number; readonly power: number }[];

const OVER_DELAY = { xTitle: 'Delay τ (chips)', log: false };
/** The axis stops at this many times the interference's peak, or the laser would flatten it. */
const HEADROOM = 6;

function marksOf(series: string, kind: Kind, curve: Curve, per = 1): Mark[] {
  return curve.flatMap(({ delay, power }) =>
    marksAt({ panel: '', series, x: delay }, [lineReading(kind, power / per, series)]),
  );
}

/** |Θ(τ)|² beside the laser's pulse, with the samples at whole chips marked. */
export function phaseProfileChart(profile: PhaseProfile, name = 'profile'): Chart {
  const { modes, peak, pair, curves } = profile;
  const isCut = modes ** 2 > HEADROOM * peak;
  const laser = `Laser pulse${isCut ? ` (its peak of ${modes ** 2} is cut off)` : ''}`;
  return curveChart(
    {
      name,
      title: `${profile.name}: sequences ${pair.join(' and ')}`,
      caption: [
        `Peak ${formatNumber(peak, 5)}, which is ${formatNumber(peak / modes)} K. Circles mark whole chips.`,
      ],
      marks: [
        ...marksOf('Interference |Θ|²', 'exact', curves.interference),
        ...marksOf('Interference |Θ|²', 'estimate', curves.grid),
        ...marksOf(laser, 'formula', curves.laser),
      ],
      yTitle: 'Power at the detector',
      ...OVER_DELAY,
    },
    isCut ? { yLimits: [0, 1.25 * peak] } : {},
  );
}

export function phaseValidationCharts({ profiles, losses, loads }: PhaseValidation): Chart[] {
  return [
    ...profiles.map((profile, at) => phaseProfileChart(profile, `profile-${at + 1}`)),
    lossChart(losses),
    loadChart(loads),
  ];
}

function lossChart(losses: PhaseValidation['losses']): Chart {
  const mean = [0, 1].map((delay) => ({ delay, power: 1 }));
  return curveChart({
    name: 'walsh-synchrony',
    title: 'Walsh sequences out of step',
    caption: [],
    marks: [
      ...losses.flatMap(({ subject, modes, curve }) => marksOf(subject, 'exact', curve, modes)),
      ...marksOf('Mean of any pair', 'formula', mean),
    ],
    yTitle: 'Worst pair’s |Θ|² / K',
    ...OVER_DELAY,
  });
}

function loadChart(loads: PhaseValidation['loads']): Chart {
  const marks = loads.flatMap(({ subject, points }) =>
    points.flatMap(({ users, simulated, exact, gaussian }) =>
      marksAt({ panel: '', series: subject, x: users }, [
        ...(simulated.estimate > 0 ? estimateReading(simulated) : []),
        lineReading('exact', exact, 'exact theory'),
        approximationReading(gaussian, 'Gaussian approximation'),
      ]),
    ),
  );
  return curveChart({
    name: 'error-rate',
    title: 'Error rate against load',
    caption: [],
    key: { estimate: 'Points: simulation, with 95% intervals.', exact: 'Lines: exact theory.' },
    marks,
    xTitle: 'Users',
    yTitle: 'Bit error rate',
    log: true,
  });
}
