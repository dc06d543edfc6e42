import { shortName, type Parameters } from '../../scenario/parameters.js';

interface Quantity {
  readonly name: string;
  readonly unit?: string;
  /** Stands for the name where it is written beside a value. */
  readonly symbol?: string;
}

/** The numbers that can be an axis. Of two swept as finely, the earlier goes across. */
const QUANTITIES: Readonly<Record<string, Quantity>> = {
  load: { name: 'Offered load', unit: 'packets per packet time', symbol: 'load' },
  powerDbm: { name: 'Received pulse power', unit: 'dBm', symbol: 'power' },
  users: { name: 'Active users' },
  requestedThreshold: { name: 'Threshold', symbol: 'threshold' },
  jitter: { name: 'Timing jitter', unit: 'chips', symbol: 'jitter' },
  sigma: { name: 'Noise σ', symbol: 'σ' },
  powerSpreadDb: { name: 'Power spread', unit: 'dB' },
  extinctionDb: { name: 'Extinction ratio', unit: 'dB' },
  bitRate: { name: 'Bit rate', unit: 'bit/s' },
  gain: { name: 'Avalanche gain' },
  excessNoise: { name: 'Excess noise factor' },
  responsivity: { name: 'Responsivity', unit: 'A/W' },
  darkCurrent: { name: 'Dark current', unit: 'A' },
  temperature: { name: 'Temperature', unit: 'K' },
  loadResistance: { name: 'Load resistance', unit: 'Ω' },
  carrierRatio: { name: 'Carrier frequency', unit: 'mode spacings' },
  packetBits: { name: 'Packet length', unit: 'bits', symbol: 'packets of' },
  limit: { name: 'Sensing limit', unit: 'packets', symbol: 'limit' },
  queueLimit: { name: 'Queue limit', unit: 'packets' },
  correctable: { name: 'Correctable errors', unit: 'bits' },
  retries: { name: 'Retries' },
  backoff: { name: 'Mean back-off', unit: 'packet times' },
  slots: { name: 'Time slots T', symbol: 'T =' },
  wavelengths: { name: 'Wavelengths Λ', symbol: 'Λ =' },
  weight: { name: 'Code weight ω', symbol: 'ω =' },
  modes: { name: 'Modes K', symbol: 'K =' },
  kappa: { name: 'Correlation limit κ', symbol: 'κ =' },
};

export const AXIS_KEYS = Object.keys(QUANTITIES);

export function axisTitle(key: string, unit = QUANTITIES[key].unit): string {
  return unit ? `${QUANTITIES[key].name} (${unit})` : QUANTITIES[key].name;
}

/** The quantity's name inside a sentence. */
export function quantityName(key: string): string {
  return QUANTITIES[key].name.replace(/^./, (first) => first.toLowerCase());
}

/** A setting's value in full, but without the dust of a range's arithmetic. */
export function settingText(value: number): string {
  const rounded = Number(value.toPrecision(10));
  const size = Math.abs(rounded);
  const text = size >= 1e6 || (size > 0 && size < 1e-3) ? rounded.toExponential() : `${rounded}`;
  return text.replace('+', '').replace(/^-/, '−');
}

/** A setting in words, such as "power −20 dBm". Empty where it does not apply. */
export function phrase(key: string, value: Parameters[string] | undefined): string {
  if (value === null || value === undefined) return '';
  if (typeof value === 'boolean') return value ? 'beat noise' : 'no beat noise';
  if (key === 'users' || key === 'polarizations')
    return `${value} ${value === 1 ? key.slice(0, -1) : key}`;
  if (key === 'repeats') return value === 1 ? '1 draw' : `mean of ${value} draws`;
  if (typeof value === 'number') {
    const { name, symbol, unit } = QUANTITIES[key] ?? { name: key };
    const shownUnit = key === 'load' ? '' : value === 1 ? unit?.replace(/(?<=\w\w)s$/, '') : unit;
    return [symbol ?? name.toLowerCase(), settingText(value), shownUnit].filter(Boolean).join(' ');
  }
  // These two only announce a number that has a key of its own.
  if ((key === 'offsets' && value === 'jitter') || (key === 'carrier' && value === 'ratio'))
    return '';
  if (key === 'receiver' && value === 'and') return 'AND receiver';
  const speaksForItself = ['run', 'code', 'offsets', 'receiver', 'access'].includes(key);
  return speaksForItself ? value : `${value} ${shortName(key)}`;
}

/** Such as "power −30 to −20 dBm". */
export function rangePhrase(key: string, least: number, most: number): string {
  return phrase(key, most).replace(settingText(most), (last) => `${settingText(least)} to ${last}`);
}
