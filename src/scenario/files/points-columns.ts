// What the title of a column of points means, and how its numbers become a scenario's.
import { InputError } from '../../errors.js';
import { log10, pow } from '../../math/portable.js';
import { shortName } from '../points/parameters.js';
import { QUANTITIES } from '../keys/quantities.js';
import { SERIES_COLUMNS } from './points-series.js';
import { plainName } from './table.js';
import { excerpt } from './text.js';

/** The key of a number that the file does not name. It is whatever the chart is drawn against. */
export const OWN_AXIS = 'x';

const SETTINGS = new Map(Object.entries(QUANTITIES).map(([key, entry]) => [shortName(key), entry]));

/** Each column's other spellings. */
const SPELLINGS: Record<string, readonly string[]> = {
  ...Object.fromEntries(
    [...SETTINGS].map(([key, { name, aliases = [] }]) => [key, [name, ...aliases]]),
  ),
  ...Object.fromEntries(SERIES_COLUMNS.map((key) => [key, []])),
  low: ['ber low', 'lower'],
  high: ['ber high', 'upper'],
  series: ['label', 'name', 'source'],
  code: [],
};
// Where two settings share a name, the first has it; and a key always means itself.
const BY_NAME = new Map([
  ...Object.entries(SPELLINGS)
    .reverse()
    .flatMap(([key, names]) => names.map((name) => [plainName(name), key] as const)),
  ...Object.keys(SPELLINGS).map((key) => [plainName(key), key] as const),
]);

/** What papers and instruments call some settings. The first that fits counts. */
const BY_MEANING = Object.entries({
  averageDbm: /\b(average|mean)\b.*\bpower\b/i,
  launchDbm: /\b(launch\w*|transmit\w*|tx)\b.*\bpower\b/i,
  powerDbm: /\b(receive[dr]|rx|effective)\b.*\bpower\b|^(rop|p ?(r|rx|sr))$/i,
  users: /^(?!.*interfer).*\b(users|subscribers|onus)\b/i,
  lengthKm: /\b(fib(re|er)|link|span|transmission) length\b|\b(distance|reach)\b/i,
  bitRate: /\b(bit|data|line) ?rate\b/i,
  load: /\boffered\b/i,
});
const RATE =
  /\b(be[rp]|(bit[ -])?error[ -](rate|ratio|probability)|probability of (bit )?error|p ?[eb])\b/i;
const OTHER_FIGURE = /\b(packet|frame|word|symbol|std|dev\w*|interval|target|limit)\b/i;
const LOGARITHM = /([-−]\s*)?\b(log|lg)\s*(10|₁₀)?(\s+of)?\b/i;
/** Such as (dBm), [km], or a last word after a comma, a slash or "in". */
const UNIT =
  /\s*[([]([^([]*)[)\]]$|(?:[,/]\s*|\sin\s|\s)(dB[mW]|[mµu]?W|k?m|[kMGT]?b(?:ps|(?:it)?\/s))$/;

const PREFIXES: Record<string, number> = {
  p: 1e-12,
  n: 1e-9,
  u: 1e-6,
  µ: 1e-6,
  μ: 1e-6,
  m: 1e-3,
  '': 1,
  k: 1e3,
  K: 1e3,
  M: 1e6,
  G: 1e9,
  g: 1e9,
  T: 1e12,
};
const SI_UNIT = /^(.?)(bit\/s|chip\/s|Hz|A|W|m|K|Ω)$/;

function nameOf(title: string): string {
  return title.slice(0, 200).replaceAll('_', ' ').replace(UNIT, '');
}

function isRate(title: string): boolean {
  const words = title
    .slice(0, 200)
    .replaceAll('_', ' ')
    .replace(/^(log\d*)(?=ber)/i, '$1 ');
  return (RATE.test(words) || plainName(title) === 'biterrorrate') && !OTHER_FIGURE.test(words);
}

/** What is left of a rate's title to name its series, such as "Prime" in "log BER (Prime)". */
export function seriesIn(title: string): string {
  return title
    .replaceAll('_', ' ')
    .replace(LOGARITHM, '')
    .replace(RATE, '')
    .replace(/[([]\s*%?\s*[)\]]|%|^[xy]$/gi, '')
    .replace(/^[\s:,-]+|[\s:,-]+$/g, '')
    .replace(/^\((.*)\)$/, '$1');
}

/** Each title's key; undefined for a column that is passed over. */
export function keysOf(titles: readonly string[]): (string | undefined)[] {
  const exact = titles.map((title) =>
    BY_NAME.get(plainName(nameOf(title).replace(/^(noise|fibre|traffic)\./, ''))),
  );
  const keys = titles.map((title, column) => {
    if (exact[column] === undefined && isRate(title)) return 'ber';
    const meant = BY_MEANING.find(([, pattern]) => pattern.test(nameOf(title)))?.[0];
    return exact[column] ?? (exact.includes(meant) ? undefined : meant);
  });
  const [hasSetting, hasRate] = [keys.some(isSetting), keys.includes('ber')];
  return keys.map((key, column) => {
    const letter = plainName(titles[column]);
    if (letter === 'x' && !hasSetting) return OWN_AXIS;
    return letter === 'y' && !hasRate ? 'ber' : key;
  });
}

export function isSetting(key: string | undefined): key is string {
  return key === OWN_AXIS || SETTINGS.has(key ?? '');
}

function inSi(unit: string): { base: string; size: number } | null {
  const spelt = unit.replace(/b(ps|(its?)?\/s)$/i, 'bit/s').replace(/ohms?$/i, 'Ω');
  const [, prefix, base] = SI_UNIT.exec(spelt) ?? [];
  return base && prefix in PREFIXES ? { base, size: PREFIXES[prefix] } : null;
}

/** From a number in the column to the same in a scenario's units. */
export function conversionOf(key: string, title: string): (value: number) => number {
  const refuse = (): never => {
    throw new InputError(
      `the column ${excerpt(title)} is not in the units of a scenario's ${key}. Convert it, and name it ${key}.`,
    );
  };
  const found = UNIT.exec(title.replaceAll('_', ' '));
  const unit = (found?.[1] ?? found?.[2])?.trim();
  if (key === 'ber') {
    const logarithm = LOGARITHM.exec(
      title.replaceAll('_', ' ').replace(/(?<=log\d*)(?=ber)/i, ' '),
    );
    if (logarithm) return (value) => Number(pow(10, logarithm[1] ? -value : value).toPrecision(12));
    if (title.includes('%')) return (value) => value / 100;
    return /\bln\b/i.test(title) || /^(ppm|db)$|\b10\W|e-\d/i.test(unit ?? '') ? refuse() : Number;
  }
  const own = SETTINGS.get(key)?.unit ?? '';
  if (!unit || unit.toLowerCase() === own.toLowerCase()) return Number;
  const [from, to] = [inSi(unit), inSi(own)];
  if (own === 'dBm' && from?.base === 'W') return (value) => 10 * log10(1000 * from.size * value);
  if (own === 'dBm' && /^dbw$/i.test(unit)) return (value) => value + 30;
  if (to && from?.base === to.base)
    return (value) => Number(((value * from.size) / to.size).toPrecision(12));
  // In brackets after a count there is a symbol, as in "Users (K)".
  return to || own === 'dBm' || (own === 'chips' && unit !== 'chip') ? refuse() : Number;
}
