// The paper's tables and figures, each made afresh and set beside what the paper states.
import { buildCode } from '../../codes/build.js';
import { construct } from '../../codes/catalogue.js';
import type { PulseCode } from '../../codes/code.js';
import { constructionMap } from '../../codes/survey.js';
import { verifyCode } from '../../codes/verify/verify.js';
import { earlierCodes, proposedCodes, type PaperClaim } from '../../study/codes/paper-tables.js';
import { profilePhaseCode } from '../../study/phase/profile.js';
import { paperExamples, phaseSubject } from '../../study/phase/subject.js';
import type { Chart } from '../charts/theme.js';
import { phaseProfileChart } from '../phase/charts.js';
import { formatNumber } from '../text-table.js';
import { codewordChart, mapChart } from './charts.js';
import { mapLetters } from './text.js';

export interface PaperSection {
  readonly title: string;
  readonly claims: readonly PaperClaim[];
  readonly chart?: Chart;
  /** Errata and limits that no one example shows. */
  readonly notes?: readonly string[];
}

function same(subject: string, stated: string, found: string): PaperClaim {
  return { subject, stated, found, agrees: stated === found };
}

function mapSection(): PaperSection {
  const map = constructionMap();
  const cell = map.cells.find(({ wavelengths, slots }) => wavelengths === 3 && slots === 5)!;
  const filled = new Set(
    map.cells.filter(({ families }) => families.length > 0).map(({ slots }) => slots),
  );
  const empty = new Set(map.cells.map(({ slots }) => slots).filter((slots) => !filled.has(slots)));
  return {
    title: 'Figure 2: the constructions that fit each grid',
    claims: [
      same('Λ = 3, T = 5', 'AFHI', mapLetters(map, cell.families)),
      same('The empty rows', 'T = 21, 25, 27', `T = ${[...empty].join(', ')}`),
    ],
    chart: { ...mapChart(map), name: 'figure-2' },
    notes: ['R1 also works with Λ = T, so F stands in some cells that the paper leaves out.'],
  };
}

function polarizedSection(): PaperSection {
  const parameters = { polarizations: 2, wavelengths: 3, slots: 7, weight: 6, kappa: 1 };
  const code = buildCode(construct('searched', parameters)) as PulseCode;
  const { weight, maxAutocorrelation, maxCrossCorrelation } = verifyCode(code);
  const found = `ω = ${weight}, κ = ${Math.max(maxAutocorrelation, maxCrossCorrelation)}`;
  return {
    title: 'Figure 3: a code on two polarizations',
    claims: [same('3 × 14, folded to 2 × 3 × 7', 'ω = 6, κ = 1', found)],
    chart: { ...codewordChart(code, 'A (2 × 3 × 7, 6, 1) code'), name: 'figure-3' },
    notes: ["The text does not list the figure's codewords. These come from a search."],
  };
}

/** The paper gives each peak only as it looks on the chart, so within this part of it is agreement. */
const READ_BY_EYE = 0.2;
const PHASE_FIGURES = [
  { about: 30 },
  { about: 15 },
  {
    about: 20,
    notes: [
      'Erratum: the example needs s = 3, not 2. It gives no c₁ and c₂, which are 1 and 2 here.',
      "Erratum: the theorem's first condition must sum over k < s. Over k < K it admits functions that are not bent.",
    ],
  },
];

function phaseSections(): PaperSection[] {
  return paperExamples().map((subject, index) => {
    const { about, notes } = PHASE_FIGURES[index];
    const profile = profilePhaseCode(subject);
    const { peak, modes, curves } = profile;
    const samples = curves.grid.filter(({ delay }) => subject.bent || delay === 0);
    const values = new Set(samples.map(({ power }) => Number(power.toFixed(6))));
    const sampled = subject.bent ? 'at every whole chip' : 'at τ = 0';
    return {
      title: `Figure ${5 + index}: interference of ${subject.name}`,
      claims: [
        {
          subject: 'The peak of |Θ|²',
          stated: `about ${about}`,
          found: formatNumber(peak, 5),
          agrees: Math.abs(peak / about - 1) < READ_BY_EYE,
        },
        same(`|Θ|² ${sampled}`, String(subject.bent ? modes : 0), [...values].join(', ')),
      ],
      chart: phaseProfileChart(profile, `figure-${5 + index}`),
      notes,
    };
  });
}

function betweenChipsSection(): PaperSection {
  return {
    title: 'Cubic sequences between whole chips',
    claims: [7, 127].map((modes) => {
      const { pmepr } = profilePhaseCode(phaseSubject({ family: 'cubic', modes }));
      return {
        subject: `The worst pair's |Θ|², K = ${modes}`,
        stated: 'about K at any delay',
        found: `up to ${formatNumber(pmepr, 2)} K`,
        agrees: pmepr < 1.5,
        erratum: 'That holds only at whole chips.',
      };
    }),
    notes: ['Erratum: the paper divides the peak by K² for the PMEPR. The mean power is K.'],
  };
}

export function paperSections(): PaperSection[] {
  return [
    {
      title: 'Table I: earlier codes',
      claims: earlierCodes(),
      notes: [
        "The paper only sketches these, so their authors' codewords may differ. Φ, s and t are the sizes of optimal 1-D codes.",
      ],
    },
    {
      title: 'Table II: the nine constructions',
      claims: proposedCodes(),
      notes: [
        "q is the size of the field, and J is Johnson's bound on a constant-weight code of length Λ.",
        'Erratum: CP1 and CR1 also need ω ≤ T.',
      ],
    },
    mapSection(),
    polarizedSection(),
    ...phaseSections(),
    betweenChipsSection(),
  ];
}
