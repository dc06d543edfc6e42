// What someone who typed an unknown key may have meant.
import { orList, suggestName } from '../../suggest.js';
import { formsAt, formsInside, keysOf, looseName, type Form } from './forms.js';
import { QUANTITIES } from '../keys/quantities.js';

/** The literature's symbols, and other programs' words. λ is a wavelength or a correlation. */
const OTHER_NAMES: Readonly<Record<string, string>> = {
  wavelengths: 'lambda lambdas λ l m nw wl channels colours colors',
  kappa: 'lambda λ k lambdac lambdaa λc λa correlation crosscorrelation',
  slots: 't n length codelength chips timechips period',
  weight: 'w ω omega codeweight pulses',
  modes: 'k n length',
  bins: 'n length',
  users: 'k m n numusers nusers interferers',
  family: 'type construction code',
  file: 'path filename',
  label: 'name title',
  name: 'title',
  seed: 'rng randomseed randomstate',
  offsets: 'delays timing sync',
  receiver: 'detector rx decoder',
  noise: 'snr awgn',
  bitRate: 'rate datarate rb b',
  powerDbm: 'p pr psr prx',
  responsivity: 'r',
  gain: 'm g apd',
  excessNoise: 'f',
  gainDb: 'gain g',
  noiseFigureDb: 'nf noisefigure',
  bandwidthGHz: 'bandwidth bo',
  quantumEfficiency: 'eta η qe',
  darkCurrent: 'id',
  temperature: 't tn',
  loadResistance: 'r rl resistance',
  trials: 'n bits samples iterations',
  precision: 'tolerance tol accuracy',
  from: 'start min first begin',
  to: 'stop end max last until',
  step: 'by stride increment delta',
  factor: 'times ratio multiplier',
};

function isNameFor(key: string, typed: string): boolean {
  const { name = '', aliases = [] } = QUANTITIES[key] ?? {};
  const names = [name, ...aliases, ...(OTHER_NAMES[key]?.split(' ') ?? [])];
  return names.some((other) => other !== '' && looseName(other) === looseName(typed));
}

/** Each other place that takes this key, such as "noise: { sigma: … }". */
function homesOf(typed: string): string[] {
  const root = formsAt([]);
  const keyIn = (forms: readonly Form[]): string | undefined =>
    keysOf(forms).find((key) => looseName(key) === looseName(typed));
  if (keyIn(root)) return ['at the top level, with no indent'];
  const within = (forms: readonly Form[], path: string[]): string[] => {
    const key = keyIn(forms);
    if (key === undefined)
      return keysOf(forms).flatMap((name) => within(formsInside(forms, name), [...path, name]));
    return ['from', 'to', 'step', 'factor'].includes(key)
      ? []
      : [`in ${path.join('.')}: { ${key}: … }`];
  };
  return within(root, []);
}

export function adviceOnKey(typed: string, known: readonly string[]): string {
  if (/^\d+$/.test(typed))
    return 'A comma ends a value here: write 0.5 and 1000, not 0,5 and 1,000.';
  if (typed.includes(':')) return 'Put a space after the colon.';
  const meant = known.filter((key) => isNameFor(key, typed));
  if (meant.length > 0) return `Did you mean ${orList(meant)}?`;
  const homes = homesOf(typed);
  return homes.length > 0 ? `It belongs ${orList(homes)}.` : suggestName(typed, known);
}
