// Each number that a scenario can sweep: its name, unit, range and default, all in one entry.
import { z } from 'zod';
import { IMPAIRMENT_ENTRIES } from '../channel/impairments.js';
import type { Photodiode } from '../channel/link.js';
import { LIMITS } from '../limits.js';
import type { Fibre } from './fibre.js';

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

export const PHOTODIODE: Readonly<Record<keyof Photodiode, Quantity>> = {
  powerDbm: {
    name: 'Received power',
    unit: 'dBm',
    symbol: 'power',
    aliases: ['power', 'received pulse power', 'dBm'],
    about:
      "One pulse's power at the photodiode, in dBm. For a spectral-amplitude code, one user's with every bin open.",
    range: [-90, 40],
  },
  bitRate: { name: 'Bit rate', unit: 'bit/s', range: [1, 1e14] },
  responsivity: { name: 'Responsivity', unit: 'A/W', range: [0.001, 10], default: 1 },
  gain: {
    name: 'Avalanche gain',
    about: 'The avalanche gain; 1 for a PIN diode.',
    range: [1, 1e6],
    default: 1,
  },
  excessNoise: {
    name: 'Excess noise factor',
    about: "The avalanche's excess noise factor.",
    range: [1, 1000],
    rangeUnit: '(a factor, not dB)',
    default: 1,
  },
  darkCurrent: { name: 'Dark current', unit: 'A', range: [0, 1], default: 5e-9 },
  temperature: { name: 'Temperature', unit: 'K', range: [0, 2000], default: 298.15 },
  loadResistance: { name: 'Load resistance', unit: 'Ω', range: [0.001, 1e12], default: 50 },
};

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

/** By column. Of two swept as finely, the earlier goes across a chart. */
export const QUANTITIES: Readonly<Record<string, Quantity>> = {
  load: {
    name: 'Offered load',
    unit: 'packets per packet time',
    symbol: 'load',
    aliases: ['offered load'],
  },
  powerDbm: PHOTODIODE.powerDbm,
  lengthKm: FIBRE.lengthKm,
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
