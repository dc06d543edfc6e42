// A paragraph for a paper's methods section. It says what ran, which is not always what was asked for.
import { LINK_KINDS } from '../../channel/kinds.js';
import { FADINGS } from '../../channel/path/fading.js';
import { kindDescribedBy } from '../../codes/kinds.js';
import type { PointResult, Result } from '../../run/result.js';
import { parametersOf } from '../../scenario/points/parameters.js';
import { targetsOf } from '../../scenario/keys/solve.js';
import { solvedColumn } from '../../scenario/points/solved-column.js';
import { scientific } from '../charts/text.js';
import { partialWarning } from '../figures.js';
import { goalOf } from '../solve/answers.js';
import {
  describe,
  detectorOf,
  distinct,
  entriesOf,
  groupBy,
  numbersOf,
  offAxes,
  sharedSettings,
  varyingKeys,
  without,
  type Entry,
} from '../sweep/entries.js';
import { phrase, quantityName, rangePhrase } from '../sweep/quantities.js';
import { counted, formatDigits } from '../text-table.js';

const MOST_NAMED = 6;
/** These have sentences of their own. */
const SAID_APART = ['run', 'code', 'seed', 'requestedMethod', 'keying', 'detector'];

const ESTIMATORS: Readonly<Record<string, string>> = {
  plain: 'by counting errors in independent Monte Carlo trials, with Clopper–Pearson intervals',
  importance:
    'by importance sampling, with Gaussian intervals from the variance of the weighted trials',
  splitting:
    'by multilevel splitting, with intervals from the scatter between independent populations',
  network:
    'by discrete-event simulation of the packet traffic, with intervals from the scatter between independent replications',
};

const STOP_RULES: Readonly<Record<string, (value: number) => string>> = {
  precision: (share) =>
    `its 95% interval was within ±${Number((100 * share).toPrecision(6))}% of the estimate`,
  errors: (count) => `${scientific(count)} errors were seen`,
  below: (rate) => `the interval lay below ${scientific(rate)}`,
  trials: (count) => `${scientific(count)} trials had run`,
  packets: (count) => `at least ${scientific(count)} packets had been sent`,
  maxTrials: (count) => `${scientific(count)} trials had run`,
  maxPackets: (count) => `${scientific(count)} packets had been sent`,
};

function listOf(items: readonly string[], last = 'and'): string {
  const named =
    items.length > MOST_NAMED
      ? [...items.slice(0, MOST_NAMED - 1), `${items.length - MOST_NAMED + 1} more`]
      : items;
  return named.length < 2
    ? named.join('')
    : `${named.slice(0, -1).join(', ')} ${last} ${named.at(-1)}`;
}

/** Such as "8 to 24 users", or "correlator or hard-limiter". */
function sweepOf(entries: readonly Entry[], key: string): string {
  const numbers = numbersOf(entries, key).sort((a, b) => a - b);
  const named = entries.filter(
    ({ settings }) => numbers.length < 2 || typeof settings[key] !== 'number',
  );
  const span = numbers.length > 1 ? rangePhrase(key, numbers[0], numbers[numbers.length - 1]) : '';
  return listOf(
    distinct([span, ...named.map((entry) => describe(entry, [key]))]).filter(Boolean),
    'or',
  );
}

/** The code's name, which may be the user's own, with what a reader needs to build it again. */
function codeText({ code }: PointResult): string {
  const facts = [
    code.label.startsWith(code.family) ? '' : code.family,
    code.wavelengths && counted(code.wavelengths, 'wavelength'),
    code.slots && counted(code.slots, 'slot'),
    code.polarizations === 2 && '2 polarizations',
    code.bins && counted(code.bins, 'bin'),
    code.modes && counted(code.modes, 'mode'),
    code.weight && `weight ${code.weight}`,
    code.kappa !== null && `correlation at most ${code.kappa}`,
    `${formatDigits(code.size, { longest: 9, decimals: 2 })} codewords`,
  ];
  return `${code.label} (${facts.filter(Boolean).join(', ')})`;
}

function fadingOf({ fading, derived }: PointResult): string | undefined {
  if (derived?.rytov !== undefined) return 'gamma-gamma';
  return fading && (fading.name ?? FADINGS.find(({ keys }) => keys[0] in fading)?.name);
}

/** What the stages of the links that ran assume, beyond their settings' values. */
function stageSentences({ points, scenario: { plugins = [] } }: Result): string[] {
  const named = (words: (point: PointResult) => string | null | undefined): string =>
    listOf(distinct(points.flatMap((point) => words(point) ?? [])), 'or');
  const [detectors, fadings] = [named(detectorOf), named(fadingOf)];
  const files = plugins.map(({ file, hash }) => `${file} (hash ${hash.slice(0, 12)})`);
  return [
    points.some(({ keying }) => keying) &&
      'With several words to a user, the largest of their levels decides, with no threshold.',
    points.some(({ activity }) => activity !== undefined) &&
      'Each other user transmits with the chance given as its activity.',
    fadings && `Powers undergo ${fadings} fading, which lasts a whole trial.`,
    detectors && `Detection is modelled with ${detectors}.`,
    points.some(({ corrected }) => corrected) &&
      'A decoder mends up to (n − k)/2 symbols of a word.',
    // In the network, each word's wrong symbols are counted.
    points.some(({ corrected, network }) => corrected && !network) &&
      'Delays, powers and fades are held for a whole word unless a shorter hold is given, and errors are independent while they are.',
    files.length > 0 && `The plug-in${files.length > 1 ? 's were' : ' was'} ${listOf(files)}.`,
  ].filter((sentence) => sentence !== false);
}

function settingSentences(result: Result): string[] {
  const entries = entriesOf([result]).map((entry) => offAxes(entry, []));
  const codes = distinct(entries.map(({ point }) => codeText(point)));
  const others = entries.map((entry) => without(entry, ['code']));
  const { solve } = result.scenario;
  const solved = solve ? solvedColumn(solve.for, result.points[0]) : null;
  const swept = varyingKeys(others).filter((key) => !SAID_APART.includes(key) && key !== solved);
  // A setting that only some points have, such as a sensing limit, has one value and is no sweep.
  const valuesOf = (key: string): string[] =>
    distinct(others.map((entry) => describe(entry, [key]))).filter(Boolean);
  const sweeps = swept.filter((key) => valuesOf(key).length > 1).map((key) => sweepOf(others, key));
  const partial = swept
    .map(valuesOf)
    .filter(({ length }) => length === 1)
    .flat();
  const assigned = entries.every(({ settings }) => settings.assignment === 'random')
    ? ', from which codewords were drawn at random'
    : '';
  const shared = sharedSettings(others, { detailed: true });
  return [
    `The code${codes.length > 1 ? 's were' : ' was'} ${listOf(codes)}${assigned}.`,
    shared && `Settings: ${shared}.`,
    partial.length > 0 ? `Where it applies: ${partial.join(', ')}.` : '',
    sweeps.length > 0 ? `Swept: ${sweeps.join('; ')}.` : '',
    solve && solved
      ? `The value of ${quantityName(solved)} at which the ${goalOf(result).replace(/^an? /, '')}${solve.class ? ` of the class ${solve.class}` : ''} crosses ${listOf(targetsOf(solve).map(scientific), 'or')} was searched for, over ${rangePhrase(solved, solve.from, solve.to)}.`
      : '',
  ];
}

function methodSentences({ points, scenario }: Result): string[] {
  const share = (own: readonly PointResult[]): string =>
    own.length < points.length ? ` at ${own.length} of the ${points.length} points` : '';
  const exact = points.filter(({ theory }) => theory.exact !== null);
  const simulated = points.filter(({ ber }) => ber.method !== 'theory');
  const byMethod = groupBy(simulated, ({ network, ber }) => (network ? 'network' : ber.method));
  const ways = [...byMethod].map(
    ([method, own]) => `${share(own)} ${ESTIMATORS[method] ?? `by ${method} sampling`}`,
  );
  const rules = Object.entries(STOP_RULES).flatMap(([key, words]) => {
    const value = (scenario.stop as Record<string, number | undefined>)[key];
    return value === undefined ? [] : words(value);
  });
  const short = simulated.filter(({ ber }) => /^max|unscored/.test(ber.stoppedBy ?? ''));
  const proved = simulated.filter(({ ber }) => ber.estimate === 0);
  const decoded = points.filter(({ corrected }) => corrected);
  const rate = decoded.length > 0 ? 'The raw error rate' : 'The error rate';
  const decodedBy = groupBy(decoded, ({ corrected }) =>
    corrected!.ber.method !== 'theory'
      ? 'estimated by simulation'
      : corrected!.ber.estimate === null
        ? 'not found'
        : 'computed exactly',
  );
  const decodings = [...decodedBy].map(([how, own]) => how + share(own));
  return [
    exact.length > 0
      ? `${rate} was computed exactly from the assigned codewords${share(exact)}.`
      : '',
    ways.length > 0
      ? `${rate} was ${exact.length > 0 ? 'also ' : ''}estimated${ways.join('; and')}. All intervals are at 95%.`
      : '',
    decoded.length > 0 ? `The rates after decoding were ${listOf(decodings)}.` : '',
    ways.length > 0
      ? `Each ${scenario.solve ? 'final ' : ''}simulation ran until ${listOf(rules, 'or')}.`
      : '',
    short.length > 0 ? `${short.length} of them ended short of the precision asked for.` : '',
    proved.length > 0 ? `Theory shows that no error can occur${share(proved)}.` : '',
  ];
}

export function methodsParagraph(result: Result): string {
  const { points, version } = result;
  const warning = partialWarning([result]) ?? '';
  if (points.length === 0) return warning;
  const models = distinct(
    points.map(({ code }) => LINK_KINDS[kindDescribedBy(code).name].modelInWords),
  );
  const keyings = distinct(points.map((point) => phrase('keying', parametersOf(point).keying)));
  const seeds = distinct(points.map(({ seed }) => String(seed)));
  return [
    `Results were obtained with ocdma-sim ${version}, with seed${seeds.length > 1 ? 's' : ''} ${listOf(seeds)}.`,
    `Users send independent, equally likely bits by ${listOf(keyings, 'or')} through a passive star, and the bit error rate is the mean over their receivers.`,
    ...models,
    ...stageSentences(result),
    ...settingSentences(result),
    ...methodSentences(result),
    warning,
  ]
    .filter(Boolean)
    .join(' ');
}
