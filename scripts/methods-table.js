// Writes the tables of "What serves what" in docs/methods.md from the tables of methods themselves.
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format } from 'prettier';
import * as features from '../dist/channel/features.js';
import { IMPAIRMENT_ENTRIES } from '../dist/channel/impairments.js';
import { choose } from '../dist/channel/method.js';
import { RECEIVERS } from '../dist/channel/pulse/optics.js';
import { ALIGNMENT_COUNTING } from '../dist/correction/alignments.js';
import { HELD_RECEIVERS } from '../dist/correction/sampling/slow-state.js';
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
  'Exact rates after decoding': [ALIGNMENT_COUNTING],
  'Held slow states': HELD_RECEIVERS,
  'Network decider': DECIDERS,
  'Design: lower bound': LOWER_BOUNDS,
  'Design: screen': SCREENS,
};

const PULSE = { family: 'P1', wavelengths: 3, slots: 7, kappa: 2 };
const PHASE = { family: 'cubic', modes: 11 };
const SYSTEMS = [
  ...RECEIVERS.map((receiver) => [`\`${receiver}\``, { codes: PULSE, receiver }]),
  ['Phase', { codes: PHASE }],
];
const OFFSETS = {
  whole: 'chip-synchronous',
  asynchronous: 'asynchronous',
  other: { jitter: 0.3 },
};
const AMPLIFIER = { gainDb: 30, noiseFigureDb: 5, bandwidthGHz: 50 };
const SETTINGS = [
  ['Ideal', {}],
  ['Gaussian noise', { noise: { sigma: 0.1 } }],
  ['`amplifier`', { noise: { powerDbm: -30, bitRate: 1e9, amplifier: AMPLIFIER } }],
  ['`photons`', { noise: { photons: 10 } }],
  ...IMPAIRMENT_ENTRIES.map(([key, { range }]) => [
    `\`${key}\``,
    { [key]: range ? Math.min(1, range[1]) : true },
  ]),
  ['`activity`', { activity: 0.5 }],
  ['`fading`', { fading: { rytov: 0.2 } }],
  ['`fading`, shared', { fading: { rytov: 0.2, shared: true } }],
  ['`keying`, M = 2', { keying: { codeShift: 2 } }],
  ['`keying`, M > 2', { keying: { codeShift: 4 } }],
  ['`carrier`, shared', { carrier: { ratio: 100 } }],
];

/** What the tables choose for a small link with these settings. */
function cellFor(scenario) {
  // Beside a code that it fits, a setting that does not fit this one only skips the point.
  const codes = [scenario.codes, PULSE, PHASE];
  const { points } = planScenario(parseScenario({ ...scenario, codes, users: 2 }));
  const { settings, assignments } = points[0];
  if (settings.code.family !== scenario.codes.family) return '–';
  const link = linkOf(settings, assignments[0].codeFor(2));
  if ('carrier' in scenario && !('carrier' in link)) return '–';
  const exact = choose(theory.EXACT_RATES, link) ? 'E+' : '';
  return exact + (choose(IMPORTANCE_SAMPLERS, link) ? 'IS' : 'S');
}

function table(header, rows) {
  return [header, header.map(() => '-'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');
}

function summary() {
  const columns = SYSTEMS.flatMap(([system, scenario]) => {
    // Offsets that are served alike share a column.
    const alike = new Map();
    for (const [name, offsets] of Object.entries(OFFSETS)) {
      const cells = SETTINGS.map(([, settings]) => cellFor({ ...scenario, offsets, ...settings }));
      alike.set(cells.join(), [...(alike.get(cells.join()) ?? []), name]);
    }
    return [...alike].map(([cells, names]) => ({
      heading: alike.size === 1 ? system : `${system}, ${names.join(' or ')}`,
      cells: cells.split(','),
    }));
  });
  const rows = SETTINGS.map(([name], row) => [name, ...columns.map(({ cells }) => cells[row])]);
  return table(['Setting', ...columns.map(({ heading }) => heading)], rows);
}

/** Sets of features that are named as one, the wider before the narrower. */
const SHORTHANDS = {
  pulse: features.PULSES,
  'built-in receivers': features.CLASSIC_RECEIVERS,
  'any offsets': features.DELAYS,
  'whole chips': features.WHOLE_CHIP_DELAYS,
  'any detector': [...features.DETECTOR_NOISE, 'amplifier', 'counting'],
  'Gaussian noise': features.DETECTOR_NOISE,
  'any classes': features.USER_CLASSES,
};

function inShort(handles) {
  return Object.entries(SHORTHANDS).reduce((names, [short, set]) => {
    if (!set.every((name) => names.includes(name))) return names;
    return [...new Set(names.map((name) => (set.includes(name) ? short : name)))];
  }, [handles].flat());
}

function everyMethod() {
  const lists = Object.entries(TABLES).map(([job, methods]) => {
    const items = methods.map(
      ({ name, handles }) => `- **${name}**: ${inShort(handles).join(', ')}`,
    );
    return `${job}\n\n${items.join('\n')}`;
  });
  const summary =
    '<summary>Every method, in the order of choice, with the features that it handles</summary>';
  return `<details>\n${summary}\n\n${lists.join('\n\n')}\n\n</details>`;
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
