// Writes the tables of "What serves what" in docs/methods.md from the tables of methods themselves.
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format } from 'prettier';
import { IMPAIRMENT_ENTRIES } from '../dist/channel/impairments.js';
import { choose } from '../dist/channel/method.js';
import { RECEIVERS } from '../dist/channel/pulse/optics.js';
import { IMPORTANCE_SAMPLERS, PLAIN_SAMPLERS } from '../dist/montecarlo/samplers.js';
import { PARTICLES } from '../dist/montecarlo/splitting/particles.js';
import { SURVEYS } from '../dist/montecarlo/surveys.js';
import { DECIDERS } from '../dist/network/decisions/deciders.js';
import { parseScenario } from '../dist/scenario/parse.js';
import { planScenario } from '../dist/scenario/plan.js';
import { linkOf } from '../dist/scenario/point.js';
import { LOWER_BOUNDS } from '../dist/study/design/lower-bounds.js';
import { SCREENS } from '../dist/study/design/screen.js';
import * as theory from '../dist/theory/predict.js';

export const PAGE = fileURLToPath(new URL('../docs/methods.md', import.meta.url));
const GENERATED = /(?<=<!-- From `npm run docs`. -->\n)[^]*(?=<!-- End. -->)/;

const TABLES = {
  'Exact rate': theory.EXACT_RATES,
  'Proof of no error': theory.ERROR_FREE_PROOFS,
  'Upper bound': theory.UPPER_BOUNDS,
  'Gaussian rate': theory.GAUSSIAN_RATES,
  'Textbook rate': theory.TEXTBOOK_RATES,
  "MAI's statistics": theory.MAI_THEORIES,
  'Plain sampler': PLAIN_SAMPLERS,
  'Importance sampler': IMPORTANCE_SAMPLERS,
  "Splitting's particles": PARTICLES,
  'Survey of thresholds': SURVEYS,
  'Network decider': DECIDERS,
  'Design: lower bound': LOWER_BOUNDS,
  'Design: screen': SCREENS,
};

const PULSE = { family: 'P1', wavelengths: 3, slots: 7, kappa: 1 };
const PHASE = { family: 'cubic', modes: 7 };
const SYSTEMS = [
  ...RECEIVERS.map((receiver) => [`\`${receiver}\``, { codes: PULSE, receiver }]),
  ['Phase', { codes: PHASE }],
  ['Phase, `carrier: { ratio }`', { codes: PHASE, carrier: { ratio: 100 } }],
];
const OFFSETS = {
  'whole chips': 'chip-synchronous',
  asynchronous: 'asynchronous',
  other: { jitter: 0.3 },
};
const IMPAIRED = [
  ['Ideal', {}],
  ['`noise`', { noise: { sigma: 0.1 } }],
  ...IMPAIRMENT_ENTRIES.map(([key, { range }]) => [
    `\`${key}\``,
    { [key]: range ? Math.min(1, range[1]) : true },
  ]),
];

/** What the tables choose for a small link with these settings. */
function cellFor(scenario) {
  // A pulse code beside it turns a setting that does not fit into a skipped point.
  const { points } = planScenario(
    parseScenario({ ...scenario, codes: [scenario.codes, PULSE], users: 3 }),
  );
  const { settings, assignments } = points[0];
  if (settings.code.family !== scenario.codes.family) return '–';
  const link = linkOf(settings, assignments[0].codeFor(3));
  const served = [
    choose(theory.EXACT_RATES, link) && 'exact',
    choose(IMPORTANCE_SAMPLERS, link) ? 'IS' : choose(PARTICLES, link) && 'splitting',
  ];
  return served.filter(Boolean).join(', ') || 'neither';
}

function table(header, rows) {
  return [header, header.map(() => '-'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');
}

function summary() {
  const rows = SYSTEMS.flatMap(([system, scenario]) => {
    const byOffsets = Object.entries(OFFSETS).map(([name, offsets]) => [
      name,
      ...IMPAIRED.map(([, settings]) => cellFor({ ...scenario, offsets, ...settings })),
    ]);
    const isAlike = new Set(byOffsets.map((row) => row.slice(1).join('|'))).size === 1;
    return (isAlike ? [['all', ...byOffsets[0].slice(1)]] : byOffsets).map((row) => [
      system,
      ...row,
    ]);
  });
  return table(['Receiver', 'Offsets', ...IMPAIRED.map(([name]) => name)], rows);
}

function everyMethod() {
  const rows = Object.entries(TABLES).flatMap(([job, methods]) =>
    methods.map(({ name, handles }) => [job, name, [handles].flat().join(', ')]),
  );
  const summary =
    '<summary>Every method, in the order of choice, with the features that it handles</summary>';
  return `<details>\n${summary}\n\n${table(['Job', 'Method', 'Handles'], rows)}\n\n</details>`;
}

export function freshPage() {
  const page = readFileSync(PAGE, 'utf8');
  if (!GENERATED.test(page)) throw new Error(`${PAGE} has lost the marks around its tables.`);
  const tables = `\n${summary()}\n\n${everyMethod()}\n\n`;
  return format(
    page.replace(GENERATED, () => tables),
    { filepath: PAGE },
  );
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(PAGE, await freshPage());
