// Each number that a scenario can sweep: its name, unit, range and default, all in one entry.
import { z } from 'zod';
import { IMPAIRMENT_ENTRIES } from '../../channel/impairments.js';
import { LIMITS } from '../../limits.js';
import {
  AMPLIFIER,
  COUNTER,
  PHOTODIODE,
  PHOTODIODE_ALTERNATIVES,
  PHOTON_COUNTS,
} from './detector-quantities.js';
import type { Fibre } from './fibre.js';
import type { FreeSpace } from './free-space.js';

export interface Quantity {
  readonly name: string;
  readonly unit?: string;
  /** Stands for the name where it is written beside a value. */
  readonly symbol?: string;
  /** Other headings for it in a table of measured points. */
  readonly aliases?: readonly string[];
  /** For editors, in the scenario's schema. */
  readonly about?: string;
  readonly range?: readonly [number, number];
  /** What a refusal says after the range, if not the unit. */
  readonly rangeUnit?: string;
  readonly default?: number;
  readonly whole?: boolean;
}

export const FADING = {
  scintillation: {
    name: 'Scintillation index',
    about: 'The variance of a lognormal fade.',
    range: [0, 100],
  },
  alpha: {
    name: 'Gamma-gamma α',
    symbol: 'α =',
    about: 'With beta, a gamma-gamma fade.',
    range: [0.2, 1e9],
  },
  beta: {
    name: 'Gamma-gamma β',
    symbol: 'β =',
    about: 'With alpha, a gamma-gamma fade.',
    range: [0.2, 1e9],
  },
  rytov: {
    name: 'Rytov variance',
    about: 'For the gamma-gamma fade of a plane wave.',
    range: [0, 1e6],
  },
} satisfies Record<string, Quantity>;

export const FIBRE: Readonly<Record<keyof Fibre, Quantity>> = {
  lengthKm: {
    name: 'Fibre length',
    unit: 'km',
    symbol: 'fibre',
    aliases: ['length', 'distance'],
    range: [0, 1e5],
  },
  launchDbm: {
    name: 'Launched power',
    unit: 'dBm',
    symbol: 'launch',
    range: [-90, 40],
    default: 0,
  },
  ports: {
    name: 'Star size',
    unit: 'ports',
    symbol: 'star of',
    about: "The star's ports. The default is the number of users.",
    range: [1, 1e6],
    whole: true,
  },
  lossDbPerKm: { name: 'Fibre loss', unit: 'dB/km', range: [0, 1e4], default: 0.2 },
  insertionLossDb: {
    name: 'Insertion loss',
    unit: 'dB',
    about: 'Of coders and connectors together, in dB.',
    range: [0, 130],
    default: 0,
  },
  dispersion: { name: 'Dispersion', unit: 'ps/(nm·km)', range: [-1e4, 1e4], default: 17 },
  compensation: {
    name: 'Compensation',
    about: 'The share of the dispersion that is undone.',
    range: [0, 1],
    rangeUnit: '(a share, not a percentage)',
    default: 0,
  },
  spacingGHz: {
    name: 'Wavelength spacing',
    unit: 'GHz',
    symbol: 'spacing',
    range: [0.001, 1e5],
    default: 100,
  },
};

export const FREE_SPACE: Readonly<Record<keyof FreeSpace, Quantity>> = {
  lengthKm: { ...FIBRE.lengthKm, name: 'Distance', symbol: 'distance' },
  launchDbm: FIBRE.launchDbm,
  ports: FIBRE.ports,
  visibilityKm: {
    name: 'Visibility',
    unit: 'km',
    about: "In km, for Kim's model of the loss; 23 by default.",
    range: [0.001, 1000],
  },
  lossDbPerKm: {
    name: 'Air loss',
    unit: 'dB/km',
    about: 'In dB/km, in place of visibilityKm.',
    range: [0, 1e4],
  },
  insertionLossDb: FIBRE.insertionLossDb,
  divergenceMrad: {
    name: 'Beam divergence',
    unit: 'mrad',
    about: 'The full angle, in mrad.',
    range: [0, 3000],
    default: 1,
  },
  transmitterM: { name: 'Transmitter diameter', unit: 'm', range: [1e-6, 100], default: 0.05 },
  receiverM: { name: 'Receiver diameter', unit: 'm', range: [1e-6, 100], default: 0.2 },
  cn2: {
    name: 'Turbulence Cn²',
    unit: 'm^(−2/3)',
    symbol: 'Cn² =',
    about: 'The strength of the turbulence, in m^(−2/3), which sets the fading.',
    range: [0, 1e-10],
  },
};

export const CORRECTION = {
  n: {
    name: 'Word length n',
    symbol: 'n =',
    about: 'The symbols in a word of the Reed–Solomon code.',
    range: [1, 65_535],
    whole: true,
  },
  k: {
    name: 'Data symbols k',
    symbol: 'k =',
    about: 'Those that carry data. With k = n nothing is mended, and a word is a packet.',
    range: [1, 1e6],
    whole: true,
  },
  symbolBits: {
    name: 'Code symbol',
    unit: 'bits',
    symbol: 'symbols of',
    about: 'The bits in a symbol; 8 by default.',
    range: [1, 16],
    whole: true,
    default: 8,
  },
  holdSymbols: {
    name: 'Hold',
    unit: 'symbols',
    symbol: 'held for',
    about:
      'The symbols for which delays, powers and fades last: n by default, 1 if ideally interleaved.',
    range: [1, 1e6],
    whole: true,
  },
} satisfies Record<string, Quantity>;

/** A nested key's column has its dotted name. */
export function dotted<Value>(
  outer: string,
  inner: Readonly<Record<string, Value>>,
): Record<string, Value> {
  return Object.fromEntries(
    Object.entries(inner).map(([key, value]) => [`${outer}.${key}`, value]),
  );
}

/** By column. Of two swept as finely, the earlier goes across a chart. */
export const QUANTITIES: Readonly<Record<string, Quantity>> = {
  load: {
    name: 'Offered load',
    unit: 'packets per packet time',
    symbol: 'load',
    aliases: ['offered load'],
  },
  powerDbm: PHOTODIODE.powerDbm,
  averageDbm: PHOTODIODE_ALTERNATIVES.averageDbm,
  photons: PHOTON_COUNTS.photons,
  lengthKm: FIBRE.lengthKm,
  'freeSpace.lengthKm': FREE_SPACE.lengthKm,
  launchDbm: FIBRE.launchDbm,
  users: {
    name: 'Active users',
    aliases: ['user', 'active users', 'simultaneous users', 'number of users'],
  },
  requestedThreshold: {
    name: 'Threshold',
    symbol: 'threshold',
    range: [1e-6, 1e12],
    rangeUnit: "in the detector's units (pulses, lit bins, or |field|² for phase codes)",
  },
  jitter: {
    name: 'Timing jitter',
    unit: 'chips',
    symbol: 'jitter',
    aliases: ['timing jitter'],
    range: [0, LIMITS.slots],
  },
  sigma: {
    name: 'Noise σ',
    symbol: 'σ',
    aliases: ['σ', 'noise σ'],
    about: "Gaussian noise, in the threshold's units.",
    range: [0, 1e12],
    rangeUnit: "in the threshold's units",
  },
  ...Object.fromEntries(IMPAIRMENT_ENTRIES.filter(([, { range }]) => range)),
  ...Object.fromEntries(
    (['bitRate', 'gain', 'excessNoise'] as const).map((key) => [key, PHOTODIODE[key]]),
  ),
  ...(PHOTODIODE as Record<string, Quantity>),
  ...(FIBRE as Record<string, Quantity>),
  ...(PHOTODIODE_ALTERNATIVES as Record<string, Quantity>),
  background: PHOTON_COUNTS.background,
  ...dotted<Quantity>('amplifier', AMPLIFIER),
  ...dotted<Quantity>('counter', COUNTER),
  ...dotted('freeSpace', FREE_SPACE),
  ...dotted<Quantity>('fading', FADING),
  activity: {
    name: 'Activity',
    about: 'The chance that each other user transmits.',
    range: [0, 1],
    rangeUnit: '(a share, not a percentage)',
  },
  ...dotted<Quantity>('correction', CORRECTION),
  outageBer: {
    name: 'Outage threshold',
    symbol: 'outage above',
    about: 'Finds the chance that delays, powers and fades give a raw rate above this one.',
    range: [1e-20, 0.4],
    rangeUnit: '(a bit error rate)',
  },
  wavelengthNm: { name: 'Wavelength', unit: 'nm', range: [100, 20_000], default: 1550 },
  carrierRatio: {
    name: 'Carrier frequency',
    unit: 'mode spacings',
    range: [0, 1e9],
    rangeUnit: '(the carrier frequency over the spacing of the modes)',
  },
  sourceWidthGHz: { name: 'Source width', unit: 'GHz', range: [1, 1e6] },
  packetBits: { name: 'Packet length', unit: 'bits', symbol: 'packets of' },
  limit: { name: 'Sensing limit', unit: 'packets', symbol: 'limit' },
  queueLimit: { name: 'Queue limit', unit: 'packets' },
  correctable: { name: 'Correctable errors', unit: 'bits' },
  retries: { name: 'Retries' },
  backoff: { name: 'Mean back-off', unit: 'packet times' },
  slots: { name: 'Time slots T', symbol: 'T =', aliases: ['time slots'] },
  wavelengths: { name: 'Wavelengths Λ', symbol: 'Λ =' },
  weight: { name: 'Code weight ω', symbol: 'ω =' },
  modes: { name: 'Modes K', symbol: 'K =' },
  bins: { name: 'Spectral bins N', symbol: 'N =' },
  kappa: { name: 'Correlation limit κ', symbol: 'κ =', aliases: ['κ'] },
};

/** One value of a quantity. A refusal names its range and its unit. */
export function valueOf({
  range,
  unit = '',
  rangeUnit = unit,
  whole,
}: Omit<Quantity, 'name'>): z.ZodNumber {
  if (range === undefined) return z.number();
  const [least, most] = range.map((value) =>
    Math.abs(value) >= 1e6 ? value.toExponential().replace('+', '') : String(value),
  );
  const span = `from ${least} to ${most} ${rangeUnit}`.trim();
  const error = (issue: { input: unknown }): string =>
    `${String(issue.input)} is out of range. Give a value ${span}.`;
  return (whole ? z.int() : z.number()).min(range[0], { error }).max(range[1], { error });
}

/** The setting with its quantities' defaults filled in, and its keys in their order. */
export function withDefaults<Setting extends object>(
  setting: Setting,
  quantities: Readonly<Record<string, Quantity>>,
): Setting {
  const defaults = Object.entries(quantities)
    .filter(([key, entry]) => key in setting || entry.default !== undefined)
    .map(([key, entry]) => [key, entry.default]);
  return { ...Object.fromEntries(defaults), ...setting } as Setting;
}
